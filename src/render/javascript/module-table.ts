import { ConcatSource, type Source } from "webpack-sources";
import type { Chunk } from "../../graph/Chunk";
import type { ChunkGraph } from "../../graph/ChunkGraph";
import type { Module } from "../../graph/Module";
import { compareIds, compareStrings } from "../../support/compare";
import { idKey } from "../lookup-code";
import type { RenderContext } from "./hooks";

type TableContext = Pick<RenderContext, "chunkGraph"> & Partial<Pick<RenderContext, "runtimeTemplate">>;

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

/**
 * The order of a chunk's table. Files of one folder share words, which gzip finds only when they lie close together.
 * Numeric ids would scatter them, so those modules go by their paths. Named ids are paths already.
 */
export function inTableOrder(modules: Module[], { chunkGraph, runtimeTemplate }: TableContext): Module[] {
  const entries = modules.map((module) => {
    const id = chunkGraph.getModuleId(module);
    const file = typeof id === "number" ? module.nameForCondition() : undefined;
    return { module, id, path: runtimeTemplate?.requestShortener.shorten(file) ?? "" };
  });
  entries.sort((a, b) => compareStrings(a.path, b.path) || compareIds(a.id, b.id));
  return entries.map(({ module }) => module);
}

/** An object of module functions by id. Null if there are no modules. */
export function renderModuleTable(
  context: TableContext,
  modules: Module[],
  render: (module: Module) => Source | null,
): Source | null {
  if (modules.length === 0) return null;
  const table = new ConcatSource("{");
  for (const module of inTableOrder(modules, context)) {
    table.add(`\n\n${idKey(context.chunkGraph.getModuleId(module) ?? "null")}: `);
    table.add(render(module) ?? "false");
    table.add(",");
  }
  table.add("\n\n}");
  return table;
}
