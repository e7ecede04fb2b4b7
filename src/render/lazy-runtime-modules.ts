// Runtime modules whose class is loaded on demand. Requirement hooks are synchronous, so they are added afterwards.
import type { Compilation } from "../compiler/Compilation";
import type { Chunk } from "../graph/Chunk";
import type { ChunkGraph } from "../graph/ChunkGraph";
import type { RuntimeModule } from "./RuntimeModule";

export type LazyRuntimeModule<Loaded> = [
  chunk: Chunk,
  load: () => Promise<Loaded>,
  create: (loaded: Loaded) => RuntimeModule,
  chunkGraph?: ChunkGraph,
];

const queues = new WeakMap<ChunkGraph, LazyRuntimeModule<unknown>[]>();

export function queueRuntimeModule<Loaded>(compilation: Compilation, lazy: LazyRuntimeModule<Loaded>): void {
  const [, , , chunkGraph = compilation.chunkGraph] = lazy;
  queues.set(chunkGraph, [...(queues.get(chunkGraph) ?? []), lazy as LazyRuntimeModule<unknown>]);
}

export async function addQueuedRuntimeModules(
  compilation: Compilation,
  chunkGraph: ChunkGraph,
): Promise<void> {
  for (const [chunk, load, create] of queues.get(chunkGraph) ?? []) {
    try {
      compilation.addRuntimeModule(chunk, create(await load()), chunkGraph);
    } catch (error) {
      compilation.errors.push(error as Error);
    }
  }
  queues.delete(chunkGraph);
}
