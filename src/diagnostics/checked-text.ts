/** Reads text files that are no modules, such as .env and records, and warns of bytes that are not UTF-8. */
import type { Compiler } from "../compiler/Compiler";
import { decodeText, isUnmarkedUtf16 } from "../support/decode-text";
import { type InputFileSystem, readFile } from "../support/file-system";
import { makePathsRelative } from "../support/paths";
import { invalidUtf8 } from "./catalogue/make";
import { type WebpackError, toError } from "./WebpackError";

/** By file. Most of these files are read before there is a compilation to take the warning. */
const pendingWarnings = new WeakMap<Compiler, Map<string, WebpackError>>();

export async function readCheckedText(
  compiler: Compiler,
  fs: Pick<InputFileSystem, "readFile">,
  file: string,
): Promise<string> {
  return checkedText(compiler, file, Buffer.from(await readFile(fs, file)));
}

export function checkedText(compiler: Compiler, file: string, bytes: Buffer): string {
  const { text, invalidLine } = decodeText(bytes);
  const isWide = isUnmarkedUtf16(text);
  if (invalidLine || isWide) {
    const loc = { start: { line: invalidLine ?? 1, column: 0 } };
    const warning = toError(invalidUtf8(isWide), { file: makePathsRelative(compiler.context, file), loc });
    pendingWarningsOf(compiler).set(file, warning);
  }
  return text;
}

function pendingWarningsOf(compiler: Compiler): Map<string, WebpackError> {
  const known = pendingWarnings.get(compiler);
  if (known) return known;
  const warnings = new Map<string, WebpackError>();
  pendingWarnings.set(compiler, warnings);
  compiler.hooks.afterCompile.tap("checkedText", (compilation) => {
    for (const file of [...warnings.keys()].sort()) compilation.warnings.push(warnings.get(file)!);
    warnings.clear();
  });
  return warnings;
}
