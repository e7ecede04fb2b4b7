import { ConcatSource, type Source } from "webpack-sources";
import type { Chunk } from "../../graph/Chunk";
import type { ChunkGraph } from "../../graph/ChunkGraph";
import type { Module } from "../../graph/Module";
import { compareIds } from "../../support/compare";
import { idKey } from "../lookup-code";

export function javascriptModules(chunk: Chunk, chunkGraph: ChunkGraph): Module[] {
  return [...(chunkGraph.getChunkModulesIterableBySourceType(chunk, "javascript") ?? [])];
}

export function chunkHasJs(chunk: Chunk, chunkGraph: ChunkGraph): boolean {
  if (chunkGraph.getNumberOfEntryModules(chunk) > 0) return true;
  return chunkGraph.getChunkModulesIterableBySourceType(chunk, "javascript") !== undefined;
}

export function sortedById(modules: Module[], chunkGraph: ChunkGraph): Module[] {
  return modules
    .map((module) => ({ module, id: chunkGraph.getModuleId(module) }))
    .sort((a, b) => compareIds(a.id, b.id))
    .map(({ module }) => module);
}

/** An object of module functions by id. Null if there are no modules. */
export function renderModuleTable(
  chunkGraph: ChunkGraph,
  modules: Module[],
  render: (module: Module) => Source | null,
): Source | null {
  if (modules.length === 0) return null;
  const table = new ConcatSource("{");
  for (const module of sortedById(modules, chunkGraph)) {
    table.add(`\n\n${idKey(chunkGraph.getModuleId(module) ?? "null")}: `);
    table.add(render(module) ?? "false");
    table.add(",");
  }
  table.add("\n\n}");
  return table;
}
