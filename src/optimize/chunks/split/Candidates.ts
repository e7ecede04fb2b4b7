import type { Chunk } from "../../../graph/Chunk";
import type { Module } from "../../../graph/Module";
import { PriorityQueue } from "../PriorityQueue";
import type { CacheGroup } from "./cache-groups";
import type { ChunkSet } from "./ChunkSets";
import { type Sizes, addModuleSizes, hasAnyType, sumOf, typesBelow } from "./sizes";

/** A chunk that could be made: these modules, taken out of these chunks. */
export interface Candidate {
  /** What tells it from the other candidates of its cache group. */
  readonly key: string | ChunkSet;
  readonly group: CacheGroup;
  readonly name: string | undefined;
  readonly modules: Set<Module>;
  readonly chunks: Set<Chunk>;
  readonly sizes: Sizes;
  readonly sources: Set<ChunkSet>;
  /** Its current place in the queue; any other entry for it there is stale. */
  entry?: QueueEntry;
  isDiscarded?: boolean;
}

interface QueueEntry {
  candidate: Candidate;
  /** Compared from the left; higher is better. */
  rank: number[];
}

/** The candidates that are large enough, the best first. */
export class Candidates {
  private readonly byGroupIndex = new Map<number, Map<Candidate["key"], Candidate>>();
  private readonly byModule = new Map<Module, Candidate[]>();
  private readonly changed = new Set<Candidate>();
  private readonly queue = new PriorityQueue<QueueEntry>((a, b) => {
    const at = a.rank.findIndex((value, index) => value !== b.rank[index]);
    return at < 0 ? 0 : b.rank[at] - a.rank[at];
  });
  private queuedCount = 0;

  /** Modules given the same name share a candidate, whichever chunks they come from. */
  offer(group: CacheGroup, name: string | undefined, source: ChunkSet, module: Module): void {
    const key = name ?? source;
    let candidate = this.ofGroup(group).get(key);
    if (!candidate) {
      candidate = { key, group, name, modules: new Set(), chunks: new Set(), sizes: {}, sources: new Set() };
      this.ofGroup(group).set(key, candidate);
    }
    if (!candidate.sources.has(source)) {
      candidate.sources.add(source);
      for (const chunk of source.chunks) candidate.chunks.add(chunk);
    }
    if (!candidate.modules.has(module)) {
      candidate.modules.add(module);
      addModuleSizes(candidate.sizes, module);
      if (this.byModule.has(module)) this.byModule.get(module)!.push(candidate);
      else this.byModule.set(module, [candidate]);
    }
    this.changed.add(candidate);
  }

  takeBest(): Candidate | undefined {
    for (const candidate of this.changed) this.requeue(candidate);
    this.changed.clear();
    for (let entry = this.queue.pop(); entry; entry = this.queue.pop()) {
      if (entry.candidate.entry !== entry) continue;
      this.discard(entry.candidate);
      return entry.candidate;
    }
    return undefined;
  }

  /** The module has left `chunks`, so the candidates that would take it from one of those lose it. */
  withdraw(module: Module, chunks: ReadonlySet<Chunk>): void {
    for (const candidate of this.byModule.get(module) ?? []) {
      if (candidate.isDiscarded || !candidate.modules.has(module) || !overlap(candidate.chunks, chunks)) {
        continue;
      }
      removeModule(candidate, module);
      this.changed.add(candidate);
    }
  }

  private requeue(candidate: Candidate): void {
    const { group, modules, chunks, sizes } = candidate;
    const tooSmall = typesBelow(sizes, group.minSize);
    for (const module of tooSmall.length > 0 ? modules : []) {
      if (hasAnyType(module, tooSmall)) removeModule(candidate, module);
    }
    const savesTooLittle = typesBelow(sizes, group.minSizeReduction, chunks.size).length > 0;
    if (modules.size === 0 || savesTooLittle) return this.discard(candidate);
    const saving = sumOf(sizes) * (chunks.size - 1);
    const rank = [group.priority, chunks.size, saving, -group.index, modules.size, -this.queuedCount++];
    candidate.entry = { candidate, rank };
    this.queue.push(candidate.entry);
  }

  private discard(candidate: Candidate): void {
    candidate.entry = undefined;
    candidate.isDiscarded = true;
    this.ofGroup(candidate.group).delete(candidate.key);
  }

  private ofGroup({ index }: CacheGroup): Map<Candidate["key"], Candidate> {
    let candidates = this.byGroupIndex.get(index);
    if (!candidates) this.byGroupIndex.set(index, (candidates = new Map()));
    return candidates;
  }
}

function removeModule(candidate: Candidate, module: Module): void {
  candidate.modules.delete(module);
  addModuleSizes(candidate.sizes, module, -1);
}

function overlap(a: ReadonlySet<Chunk>, b: ReadonlySet<Chunk>): boolean {
  if (a.size > b.size) return overlap(b, a);
  for (const chunk of a) if (b.has(chunk)) return true;
  return false;
}
