/** Merging chunks to meet a count or a size. Each function says whether it merged any. */
import type { Compilation } from "../../compiler/Compilation";
import type { Chunk } from "../../graph/Chunk";
import type { ChunkSizeOptions } from "../../graph/ChunkGraph";
import { PriorityQueue } from "./PriorityQueue";
import { mergeChunks } from "./tidy-chunks";

/** Compared from the left; lower is better. `undefined` rules the pair out. */
type PairCost = (a: Chunk, b: Chunk) => [number, number] | undefined;

const PLAIN_BYTES: ChunkSizeOptions = { chunkOverhead: 0, entryChunkMultiplicator: 1 };

export function limitChunkCount(
  compilation: Compilation,
  options: ChunkSizeOptions & { maxChunks: number },
): boolean {
  const { chunkGraph, chunks } = compilation;
  const { maxChunks } = options;
  const cost = (a: Chunk, b: Chunk) => savingFirst(compilation, a, b, options);
  const isDone = () => chunks.size <= maxChunks;
  // Where every lazy chunk must go, weighing pairs would only waste time.
  if (maxChunks === 1) {
    const [first, ...others] = chunks;
    for (const other of others) {
      if (chunkGraph.canChunksBeIntegrated(first, other)) mergeChunks(compilation, first, other);
    }
    return mergeCheapestPairs(compilation, cost, isDone) || chunks.size <= others.length;
  }
  return mergeCheapestPairs(compilation, cost, isDone);
}

export function mergeSmallChunks(
  compilation: Compilation,
  options: ChunkSizeOptions & { minChunkSize: number },
): boolean {
  const isSmall = (chunk: Chunk) =>
    compilation.chunkGraph.getChunkSize(chunk, PLAIN_BYTES) < options.minChunkSize;
  return mergeCheapestPairs(compilation, (a, b) =>
    isSmall(a) || isSmall(b) ? savingFirst(compilation, a, b, options) : undefined,
  );
}

/** Merges lazy chunks that are `minSizeReduce` times larger apart than together. */
export function mergeOverlappingChunks(compilation: Compilation, { minSizeReduce = 1.5 } = {}): boolean {
  const { chunkGraph } = compilation;
  return mergeCheapestPairs(compilation, (a, b) => {
    if (a.canBeInitial() || b.canBeInitial()) return undefined;
    const apart = chunkGraph.getChunkModulesSize(a) + chunkGraph.getChunkModulesSize(b);
    const ratio = apart / chunkGraph.getIntegratedChunksSize(a, b, PLAIN_BYTES);
    return ratio >= minSizeReduce ? [-ratio, 0] : undefined;
  });
}

function savingFirst(
  { chunkGraph }: Compilation,
  a: Chunk,
  b: Chunk,
  options: ChunkSizeOptions,
): [number, number] {
  const together = chunkGraph.getIntegratedChunksSize(a, b, options);
  return [together - chunkGraph.getChunkSize(a, options) - chunkGraph.getChunkSize(b, options), together];
}

/** Every pair is weighed once, and again only after one of its chunks has grown. */
function mergeCheapestPairs(compilation: Compilation, costOf: PairCost, isDone = () => false): boolean {
  if (isDone()) return false;
  const { chunks, chunkGraph } = compilation;
  const countBefore = chunks.size;
  type Pair = { a: Chunk; b: Chunk; cost: [number, number]; time: number };
  const pairs = new PriorityQueue<Pair>(
    (x, y) => x.cost[0] - y.cost[0] || x.cost[1] - y.cost[1] || x.time - y.time,
  );
  const changedAt = new Map<Chunk, number>();
  let time = 0;
  const weigh = (a: Chunk, others: Iterable<Chunk>) => {
    for (const b of others) {
      const cost = a !== b && chunkGraph.canChunksBeIntegrated(a, b) && costOf(a, b);
      if (cost) pairs.push({ a, b, cost, time: ++time });
    }
  };

  [...chunks].forEach((chunk, index, all) => weigh(chunk, all.slice(index + 1)));
  for (let pair = pairs.pop(); pair && !isDone(); pair = pairs.pop()) {
    const { a, b } = pair;
    if (Math.max(changedAt.get(a) ?? 0, changedAt.get(b) ?? 0) >= pair.time) continue;
    const [into, from] = b.hasRuntime() && !a.hasRuntime() ? [b, a] : [a, b];
    mergeChunks(compilation, into, from);
    changedAt.set(into, time).set(from, time);
    weigh(into, chunks);
  }
  return chunks.size < countBefore;
}
