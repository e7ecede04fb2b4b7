/**
 * The order of the stylesheets in a chunk's file. Each entry point or `import()` that loads the chunk has an
 * order of its own, that of its imports. These are merged from the end: a stylesheet can be placed once it is
 * the last one left in every list that has it. If none can, the lists contradict each other.
 */
import type { Compilation } from "../../../compiler/Compilation";
import { conflictingCssOrder } from "../../../diagnostics/catalogue/css";
import { toError } from "../../../diagnostics/WebpackError";
import type { Chunk } from "../../../graph/Chunk";
import type { Module } from "../../../graph/Module";
import { compareModulesByIdentifier } from "../../../support/compare";
import { cssHooks } from "./hooks";

export function orderModules(compilation: Compilation, chunk: Chunk): Module[] {
  const modules = compilation.chunkGraph.getOrderedChunkModulesIterableBySourceType(
    chunk,
    "css",
    compareModulesByIdentifier,
  );
  if (!modules) return [];
  const chosen = cssHooks(compilation).orderModules.call(chunk, modules, compilation);
  if (chosen) return chosen;
  const lists = [...chunk.groupsIterable].map((group) => {
    const indexOf = (module: Module) => group.getModulePostOrderIndex(module);
    return modules
      .filter((module) => indexOf(module) !== undefined)
      .sort((a, b) => indexOf(a)! - indexOf(b)!);
  });
  const merged = merge(lists, (first, second) => {
    const nameOf = (module: Module) => module.readableIdentifier(compilation.requestShortener);
    compilation.warnings.push(toError(conflictingCssOrder(nameOf(first), nameOf(second)), { chunk }));
  });
  return [...new Set([...merged, ...modules])];
}

function merge(lists: Module[][], onConflict: (first: Module, second: Module) => void): Module[] {
  const members = lists.map((list) => new Set(list));
  const placed = new Set<Module>();
  const followerOf = (module: Module) =>
    lists.find((list, at) => members[at].has(module) && list.at(-1) !== module)?.at(-1);
  for (;;) {
    for (const list of lists) while (placed.has(list.at(-1)!)) list.pop();
    const last = [...new Set(lists.flatMap((list) => list.at(-1) ?? []))].sort(compareModulesByIdentifier);
    if (last.length === 0) return [...placed].reverse();
    const next = last.findLast((module) => !followerOf(module));
    if (!next) onConflict(followerOf(last.at(-1)!)!, last.at(-1)!);
    placed.add(next ?? last.at(-1)!);
  }
}
