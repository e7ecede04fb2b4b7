/** The chunk optimizations that take no options. */
import type { Compilation } from "../../compiler/Compilation";
import type { Chunk } from "../../graph/Chunk";
import type { ChunkGroup } from "../../graph/ChunkGroup";
import type { Module } from "../../graph/Module";
import { runtimeEqual } from "../../graph/runtime";
import { findSupersets } from "./flag-included-chunks";

export function mergeChunks(compilation: Compilation, into: Chunk, from: Chunk): void {
  compilation.chunkGraph.integrateChunks(into, from, compilation.namedChunks);
  compilation.chunks.delete(from);
}

export function removeEmptyChunks({ chunks, chunkGraph }: Compilation): void {
  for (const chunk of chunks) {
    const isEmpty =
      chunkGraph.getNumberOfChunkModules(chunk) + chunkGraph.getNumberOfEntryModules(chunk) === 0;
    if (!isEmpty || chunk.hasRuntime()) continue;
    chunkGraph.disconnectChunk(chunk);
    chunks.delete(chunk);
  }
}

export function mergeDuplicateChunks(compilation: Compilation): void {
  const { chunkGraph } = compilation;
  for (const chunk of compilation.chunks) {
    for (const other of findSupersets(chunkGraph, chunk)) {
      const isDuplicate =
        chunkGraph.getNumberOfChunkModules(other) === chunkGraph.getNumberOfChunkModules(chunk) &&
        chunk.hasRuntime() === other.hasRuntime() &&
        chunkGraph.canChunksBeIntegrated(chunk, other) &&
        isEquallyUsed(compilation, chunk, other);
      if (isDuplicate) mergeChunks(compilation, chunk, other);
    }
  }
}

/** The same modules give other code where their runtimes use other exports. */
function isEquallyUsed({ moduleGraph, chunkGraph }: Compilation, a: Chunk, b: Chunk): boolean {
  if (!moduleGraph.usageVariesByRuntime || runtimeEqual(a.runtime, b.runtime)) return true;
  return chunkGraph
    .getChunkModules(a)
    .every((module) => moduleGraph.getExportsInfo(module).isEquallyUsed(a.runtime, b.runtime));
}

/** Moves modules that refuse a chunk, as most externals refuse lazy ones, up to the nearest that they accept. */
export function ensureChunkConditions(compilation: Compilation): void {
  const { chunkGraph } = compilation;
  for (const module of compilation.modules) {
    if (!module.hasChunkCondition()) continue;
    const refused = chunkGraph
      .getModuleChunks(module)
      .filter((chunk) => !module.chunkCondition(chunk, compilation));
    const groups = new Set(refused.flatMap((chunk) => [...chunk.groupsIterable]));
    for (const chunk of refused) chunkGraph.disconnectChunkAndModule(chunk, module);
    for (const group of groups) {
      const accepted = group.chunks.find((chunk) => module.chunkCondition(chunk, compilation));
      if (accepted) chunkGraph.connectChunkAndModule(accepted, module);
      else if (group.isEntrypoint()) chunkGraph.connectChunkAndModule(group.getEntrypointChunk(), module);
      else for (const parent of group.parentsIterable) groups.add(parent);
    }
  }
}

/** Building the graph leaves out what parents have. This does it again, after plugins have moved modules. */
export function removeAvailableModules({ modules, chunkGraph }: Compilation): void {
  const isLoadedBefore = (module: Module, chunk: Chunk): boolean => {
    const holds = (group: ChunkGroup) =>
      group.chunks.some((other) => other !== chunk && chunkGraph.isModuleInChunk(module, other));
    const lacking = new Set(chunk.groupsIterable);
    for (const group of lacking) {
      const parents = group.getParents();
      // An entry waits for all its parents; any other group may be reached through any one of them.
      if (group.isInitial() && parents.some(holds)) continue;
      if (parents.length === 0) return false;
      for (const parent of parents) if (!holds(parent)) lacking.add(parent);
    }
    return true;
  };
  for (const module of modules) {
    if (chunkGraph.getNumberOfModuleChunks(module) < 2) continue;
    for (const chunk of chunkGraph.getModuleChunks(module)) {
      if (isLoadedBefore(module, chunk)) chunkGraph.disconnectChunkAndModule(chunk, module);
    }
  }
}
