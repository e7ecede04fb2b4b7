import type { Compilation } from "../compiler/Compilation";
import type { AsyncDependenciesBlock } from "../graph/AsyncDependenciesBlock";
import { Chunk } from "../graph/Chunk";
import { ChunkGraph } from "../graph/ChunkGraph";
import { ChunkGroup, type Copies } from "../graph/ChunkGroup";
import { Entrypoint } from "../graph/Entrypoint";

/**
 * Gives `to` a copy of each chunk and chunk group of `from`, as they were before they got hashes and files. A plugin
 * that keeps the earlier compilation goes on seeing its own.
 */
export function copyChunks(
  from: Compilation,
  to: Compilation,
  replacedBlocks: Map<AsyncDependenciesBlock, AsyncDependenciesBlock>,
): void {
  const chunks = new Map<Chunk, Chunk>();
  const groups = new Map<ChunkGroup, ChunkGroup>();
  const locations = new Map(Array.from(replacedBlocks, ([before, now]) => [before.loc, now.loc]));
  const copies: Copies = {
    chunk: (chunk) => chunks.get(chunk) ?? chunks.set(chunk, new Chunk(chunk.name)).get(chunk)!,
    group: <Group extends ChunkGroup>(group: Group) =>
      (groups.get(group) ?? groups.set(group, createLike(group)).get(group)) as Group,
    block: (block) => replacedBlocks.get(block) ?? block,
    origin: (origin) => ({ ...origin, loc: locations.get(origin.loc) ?? origin.loc }),
  };
  for (const chunk of from.chunks) to.chunks.add(copies.chunk(chunk));
  for (const group of from.chunkGroups) to.chunkGroups.push(copies.group(group));
  for (const group of from.asyncEntrypoints) to.asyncEntrypoints.push(copies.group(group));
  for (const [name, group] of from.entrypoints) to.entrypoints.set(name, copies.group(group));
  for (const [name, group] of from.namedChunkGroups) to.namedChunkGroups.set(name, copies.group(group));
  for (const [name, chunk] of from.namedChunks) to.namedChunks.set(name, copies.chunk(chunk));
  for (const [group, copy] of groups) copy.copyFrom(group, copies);
  for (const [chunk, copy] of chunks) {
    copy.copyFrom(chunk, copies);
    ChunkGraph.setChunkGraphForChunk(copy, to.chunkGraph);
  }
  to.chunkGraph.layOver(from.chunkGraph, from.chunks, copies);
}

function createLike(group: ChunkGroup): ChunkGroup {
  return group.isEntrypoint()
    ? new Entrypoint(group.options, group.isInitial())
    : new ChunkGroup(group.options);
}
