import type { Compilation } from "../../compiler/Compilation";
import type { Chunk } from "../../graph/Chunk";
import { type Id, IdPool } from "./IdPool";
import type { ContextOption } from "./module-ids";
import { fullChunkName, longModuleName, readableChunkName, shortModuleName } from "./names";

/** The chunks that have no id yet. */
function chunkIdPool(compilation: Compilation): IdPool<Chunk> {
  const chunks = [...compilation.chunks];
  const taken: Id[] = [...(compilation.usedChunkIds ?? []), ...chunks.flatMap((chunk) => chunk.id ?? [])];
  const pending = chunks.filter((chunk) => chunk.id === null);
  return new IdPool(pending, taken, (chunk, id) => {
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
  const { context = compilation.compiler.context, delimiter = "-" } = options;
  const { chunkGraph } = compilation;
  chunkIdPool(compilation).assignNames(
    (chunk) => readableChunkName(chunk, chunkGraph, delimiter, (module) => shortModuleName(module, context)),
    (chunk) => readableChunkName(chunk, chunkGraph, delimiter, (module) => longModuleName(module, context)),
    (chunk) => fullChunkName(chunk, chunkGraph, context),
  );
}

export function deterministicChunkIds(
  compilation: Compilation,
  options: ContextOption & { maxLength?: number } = {},
): void {
  const { context = compilation.compiler.context, maxLength = 3 } = options;
  const nameOf = (chunk: Chunk) => fullChunkName(chunk, compilation.chunkGraph, context);
  chunkIdPool(compilation).assignHashedNumbers(nameOf, { range: 10 ** maxLength });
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
