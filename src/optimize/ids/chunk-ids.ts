import type { Compilation } from "../../compiler/Compilation";
import type { Chunk } from "../../graph/Chunk";
import { type Id, IdPool } from "./IdPool";
import type { ContextOption } from "./module-ids";
import { chunkNaming } from "./naming";

/** The chunks that have no id yet. */
function chunkIdPool(compilation: Compilation): IdPool<Chunk> {
  const chunks = [...compilation.chunks];
  const usedIds: Id[] = [...(compilation.usedChunkIds ?? []), ...chunks.flatMap((chunk) => chunk.id ?? [])];
  const pending = chunks.filter((chunk) => chunk.id === null);
  return new IdPool(pending, usedIds, (chunk, id) => {
    chunk.id = id;
    chunk.ids = [id];
  });
}

export function naturalChunkIds(compilation: Compilation): void {
  const pool = chunkIdPool(compilation);
  pool.assignAscending(pool.items);
}

export function namedChunkIds(
  compilation: Compilation,
  options: ContextOption & { delimiter?: string } = {},
): void {
  const { context = compilation.compiler.context, delimiter } = options;
  chunkIdPool(compilation).assignLabels(chunkNaming(compilation.chunkGraph, context, delimiter));
}

export function deterministicChunkIds(
  compilation: Compilation,
  options: ContextOption & { maxLength?: number } = {},
): void {
  const { context = compilation.compiler.context, maxLength = 3 } = options;
  const { key } = chunkNaming(compilation.chunkGraph, context);
  chunkIdPool(compilation).assignHashedNumbers(key, { range: 10 ** maxLength });
}

/** The shortest ids go to the chunks that are asked for most often. */
export function occurrenceChunkIds(
  compilation: Compilation,
  options: { prioritiseInitial?: boolean } = {},
): void {
  const pool = chunkIdPool(compilation);
  const counted = pool.items.map((chunk) => {
    const groups = [...chunk.groupsIterable];
    const parents = options.prioritiseInitial ? groups.flatMap((group) => group.getParents()) : [];
    const initial = parents.filter((parent) => parent.isInitial()).length;
    return { chunk, initial, total: groups.reduce((sum, group) => sum + group.getNumberOfBlocks(), 0) };
  });
  counted.sort((a, b) => b.initial - a.initial || b.total - a.total);
  pool.assignAscending(counted.map(({ chunk }) => chunk));
}
