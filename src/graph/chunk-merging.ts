/** Whether two chunks can become one, what that would weigh, and doing it. */
import { compareStrings } from "../support/compare";
import type { Chunk } from "./Chunk";
import type { ChunkGraph } from "./ChunkGraph";
import type { Module } from "./Module";
import { mergeRuntime } from "./runtime";

export interface ChunkSizeOptions {
  /** What one more request costs, in bytes. */
  chunkOverhead?: number;
  /** How many times more a byte costs when it is loaded at the start. */
  entryChunkMultiplicator?: number;
}

export function weightedSize(bytes: number, isInitial: boolean, options: ChunkSizeOptions): number {
  const { chunkOverhead = 10000, entryChunkMultiplicator = 10 } = options;
  return chunkOverhead + bytes * (isInitial ? entryChunkMultiplicator : 1);
}

export function totalSize(module: Module): number {
  let size = 0;
  for (const type of module.getSourceTypes()) size += module.size(type);
  return size;
}

export function unionSize(chunkGraph: ChunkGraph, a: Chunk, b: Chunk): number {
  let size = chunkGraph.getChunkModulesSize(a);
  for (const module of chunkGraph.getChunkModulesIterable(b)) {
    if (!chunkGraph.isModuleInChunk(module, a)) size += totalSize(module);
  }
  return size;
}

export function canMerge(chunkGraph: ChunkGraph, a: Chunk, b: Chunk): boolean {
  if (a.preventIntegration || b.preventIntegration) return false;
  // A runtime chunk cannot be loaded on demand, so it only takes in chunks that always come after it.
  if (a.hasRuntime() !== b.hasRuntime()) return a.hasRuntime() ? alwaysPrecedes(a, b) : alwaysPrecedes(b, a);
  return chunkGraph.getNumberOfEntryModules(a) === 0 && chunkGraph.getNumberOfEntryModules(b) === 0;
}

function alwaysPrecedes(earlier: Chunk, later: Chunk): boolean {
  const groups = new Set(later.groupsIterable);
  for (const group of groups) {
    if (earlier.isInGroup(group)) continue;
    if (group.isEntrypoint()) return false;
    for (const parent of group.parentsIterable) groups.add(parent);
  }
  return true;
}

export function merge(
  chunkGraph: ChunkGraph,
  into: Chunk,
  from: Chunk,
  namedChunks?: Map<string, Chunk>,
): void {
  const names = [into.name, from.name];
  into.name = mergedName(chunkGraph, into, from);
  for (const name of names) if (name && namedChunks?.get(name) === from) namedChunks.set(name, into);
  for (const hint of from.idNameHints) into.idNameHints.add(hint);
  into.runtime = mergeRuntime(into.runtime, from.runtime);

  for (const module of chunkGraph.getChunkModules(from)) {
    chunkGraph.disconnectChunkAndModule(from, module);
    chunkGraph.connectChunkAndModule(into, module);
  }
  for (const [module, entrypoint] of chunkGraph.getChunkEntryModulesWithChunkGroupIterable(from)) {
    chunkGraph.disconnectChunkAndEntryModule(from, module);
    chunkGraph.connectChunkAndEntryModule(into, module, entrypoint);
  }
  for (const group of from.groupsIterable) {
    group.replaceChunk(from, into);
    into.addGroup(group);
    from.removeGroup(group);
  }
}

/** An entry's name wins, since pages refer to its file; otherwise the shorter one does. */
function mergedName(chunkGraph: ChunkGraph, a: Chunk, b: Chunk): Chunk["name"] {
  if (!a.name || !b.name) return a.name || b.name;
  const isEntry = (chunk: Chunk) => Number(chunkGraph.getNumberOfEntryModules(chunk) > 0);
  const order = isEntry(b) - isEntry(a) || a.name.length - b.name.length || compareStrings(a.name, b.name);
  return order <= 0 ? a.name : b.name;
}
