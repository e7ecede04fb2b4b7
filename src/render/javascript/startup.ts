/** The code that runs a chunk's entry modules and leaves the last one's exports in `__webpack_exports__`. */
import type { Chunk } from "../../graph/Chunk";
import type { ChunkGraph } from "../../graph/ChunkGraph";
import type { ChunkGroup } from "../../graph/ChunkGroup";
import type { Entrypoint } from "../../graph/Entrypoint";
import type { Module } from "../../graph/Module";
import { valueLiteral } from "../runtime/templates";
import { RuntimeGlobals } from "../RuntimeGlobals";
import type { BootstrapContext } from "./hooks";

/** How an entry gets the other chunks that it needs: it waits for them, loads them, or has them already. */
export type ChunkArrival = "awaited" | "loaded" | "present";

/** The entry modules that can run, in order. A stylesheet can be an entry too, but not one of these. */
export function entryModulesOf(chunk: Chunk, chunkGraph: ChunkGraph): Module[] {
  const modules = [...chunkGraph.getChunkEntryModulesIterable(chunk)];
  return modules.filter((module) => chunkGraph.getModuleSourceTypes(module).has("javascript"));
}

export function entrypointsOf(chunk: Chunk, chunkGraph: ChunkGraph): Entrypoint[] {
  const entrypoints = new Set(chunkGraph.getChunkEntryModulesWithChunkGroupIterable(chunk).values());
  return [...entrypoints].filter((entrypoint) => entrypoint !== undefined);
}

/** The chunks, apart from the runtime's, that must be there before the chunk's entry modules run. */
export function chunksBeforeStartup(chunk: Chunk, chunkGraph: ChunkGraph): Chunk[] {
  const entrypoints = entrypointsOf(chunk, chunkGraph);
  const runtimeChunks = entrypoints.map((entrypoint) => entrypoint.getRuntimeChunk()!);
  return [...chunksOfEntrypoints(entrypoints, [chunk, ...runtimeChunks])];
}

/** The chunks of the entry points and of those that they depend on, which come first. */
export function chunksOfEntrypoints(entrypoints: Entrypoint[], excluded: Chunk[]): Set<Chunk> {
  const groups = new Set<ChunkGroup>(entrypoints);
  for (const group of groups) {
    if (!group.isInitial()) continue;
    for (const parent of group.parentsIterable) if (parent.isEntrypoint()) groups.add(parent);
  }
  const chunks = new Set([...groups].reverse().flatMap((group) => group.chunks));
  for (const chunk of excluded) chunks.delete(chunk);
  return chunks;
}

/** Runs what waits for the entry to have started, such as prefetching. */
export function renderAfterStartup(chunk: Chunk, chunkGraph: ChunkGraph): string {
  const waits = chunkGraph.getChunkRuntimeRequirements(chunk).has(RuntimeGlobals.onChunksLoaded);
  return waits ? `${RuntimeGlobals.onChunksLoaded}();\n` : "";
}

export function renderStartup(
  { chunk, chunkGraph, runtimeTemplate }: BootstrapContext,
  arrival: ChunkArrival,
): string {
  const runtimeChunk = entrypointsOf(chunk, chunkGraph)[0]?.getRuntimeChunk() ?? chunk;
  const marksEntry = chunkGraph.getTreeRuntimeRequirements(runtimeChunk).has(RuntimeGlobals.entryModuleId);
  const calls = entryModulesOf(chunk, chunkGraph).map((module) => {
    const id = valueLiteral(chunkGraph.getModuleId(module));
    return `__webpack_require__(${marksEntry ? `${RuntimeGlobals.entryModuleId} = ${id}` : id})`;
  });
  const declareExports = (value: string) => `var ${RuntimeGlobals.exports} = ${value};\n`;

  const chunkIds = chunksBeforeStartup(chunk, chunkGraph).map((other) => other.id);
  if (arrival === "present" || calls.length === 0 || (arrival === "loaded" && chunkIds.length === 0)) {
    const last = calls.pop() ?? "{}";
    return (
      calls.map((call) => `${call};\n`).join("") +
      declareExports(last) +
      renderAfterStartup(chunk, chunkGraph)
    );
  }
  const parameters = `0, ${valueLiteral(chunkIds)}, ${runtimeTemplate.returningFunction(calls.join(", "))}`;
  if (arrival === "loaded") return declareExports(`${RuntimeGlobals.startupEntrypoint}(${parameters})`);
  return `${RuntimeGlobals.onChunksLoaded}(${parameters});\n${declareExports(`${RuntimeGlobals.onChunksLoaded}()`)}`;
}
