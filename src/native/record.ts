/** What `--native` replaced in a compilation, and what it did not. */
import type { Compilation } from "../compiler/Compilation";
import type { Module } from "../graph/Module";
import { innerModulesOf } from "../languages/javascript/link/module-facts";
import { compareStrings } from "../support/compare";
import { perCompilation } from "../support/per-compilation";

/** What became of one tool's work on one file. */
export interface NativeOutcome {
  /** The name of its package. */
  tool: string;
  isReplaced: boolean;
  /** Why the real tool ran, or what part of it still did. */
  reason?: string;
}

export interface NativeTally extends NativeOutcome {
  files: number;
  /** The first of them by name. */
  example: string;
}

type FileOutcome = [file: string, outcome: NativeOutcome];

const assetOutcomes = perCompilation<FileOutcome[]>(() => []);

/** It is kept in `buildInfo`, so a module from either cache still has it. */
export function recordForModule(module: Module, outcome: NativeOutcome): void {
  (module.buildInfo!.nativeOutcomes ??= []).push(outcome);
}

/** Call in every compilation, also when the asset's result comes from a cache. */
export function recordForAsset(compilation: Compilation, name: string, outcome: NativeOutcome): void {
  assetOutcomes(compilation).push([name, outcome]);
}

/** A file that several of the compilations hold counts once. */
export function tallyOutcomes(compilations: Compilation[]): NativeTally[] {
  const groups = new Map<string, { outcome: NativeOutcome; files: Set<string> }>();
  for (const [file, outcome] of compilations.flatMap(outcomesOf)) {
    const key = `${outcome.tool} ${!outcome.isReplaced} ${outcome.reason ?? ""}`;
    if (!groups.has(key)) groups.set(key, { outcome, files: new Set() });
    groups.get(key)!.files.add(file);
  }
  return [...groups.keys()].sort(compareStrings).map((key) => {
    const { outcome, files } = groups.get(key)!;
    return { ...outcome, files: files.size, example: [...files].sort(compareStrings)[0] };
  });
}

function outcomesOf(compilation: Compilation): FileOutcome[] {
  const found = [...assetOutcomes(compilation)];
  for (const outer of compilation.modules) {
    // Scope hoisting puts one module in the place of several.
    for (const module of innerModulesOf(outer)) {
      for (const outcome of module.buildInfo?.nativeOutcomes ?? []) {
        const file = module.nameForCondition() ?? module.identifier();
        found.push([compilation.requestShortener.shorten(file), outcome]);
      }
    }
  }
  return found;
}
