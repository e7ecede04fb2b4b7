import type { Compiler } from "../../compiler/Compiler";
import { outdatedSpelling } from "../../diagnostics/catalogue/compat";
import { toError } from "../../diagnostics/WebpackError";

/** Records that `old` was read as `modern`. */
export type Note = (old: string, modern: string) => void;

const notesByCompiler = new WeakMap<Compiler, Set<string>>();

/** All the translations made for one compiler are reported together, in one warning a build. */
export function noteTranslation({ root: compiler }: Compiler, old: string, modern: string): void {
  if (!notesByCompiler.has(compiler)) {
    const notes = new Set<string>();
    notesByCompiler.set(compiler, notes);
    compiler.hooks.afterCompile.tap({ name: "OutdatedSpellings", stage: Infinity }, (compilation) => {
      if (compilation.compiler === compiler) compilation.warnings.push(toError(outdatedSpelling([...notes])));
    });
  }
  notesByCompiler.get(compiler)!.add(`${old} → ${modern}`);
}
