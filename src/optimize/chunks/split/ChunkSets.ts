import type { Chunk } from "../../../graph/Chunk";
import type { Module } from "../../../graph/Module";
import type { ChunkSelector, TestContext } from "./cache-groups";

/** Interned: equal sets are one object, which can key a Map. */
export interface ChunkSet {
  readonly id: number;
  readonly chunks: readonly Chunk[];
  readonly members: ReadonlySet<Chunk>;
}

/**
 * The sets of chunks that a module could be split out of. Trying every subset of its chunks would be
 * exponential, so the ones tried are each chunk alone and the subsets that are the *footprint* of some module:
 * exactly the chunks that it is in.
 */
export class ChunkSets {
  private readonly interned = new Map<string | Chunk, ChunkSet>();
  private readonly footprintsByFirstChunk = new Map<Chunk, Set<ChunkSet>>();
  private readonly wholeFootprints = new Map<Module, ChunkSet[]>();
  private readonly choices = new Map<ChunkSelector, Map<ChunkSet, ChunkSet[]>>();

  constructor(
    private readonly context: TestContext,
    modules: Iterable<Module>,
    dedupDepth: number,
  ) {
    const shared = new Set<ChunkSet>();
    for (const module of modules) {
      if (context.chunkGraph.getNumberOfModuleChunks(module) < 2) continue;
      for (const footprint of this.footprintsOf(module, false)) shared.add(footprint);
      for (const footprint of this.footprintsOf(module, true)) shared.add(footprint);
    }
    for (let round = 0; round < dedupDepth; round++) this.addIntersections(shared);
    for (const footprint of shared) {
      const [first] = footprint.chunks;
      this.footprintsByFirstChunk.set(
        first,
        (this.footprintsByFirstChunk.get(first) ?? new Set()).add(footprint),
      );
    }
  }

  of(chunks: Chunk[]): ChunkSet {
    chunks.sort((a, b) => a.debugId - b.debugId);
    const key = chunks.length === 1 ? chunks[0] : chunks.map((chunk) => chunk.debugId).join();
    let set = this.interned.get(key);
    if (!set) this.interned.set(key, (set = { id: this.interned.size, chunks, members: new Set(chunks) }));
    return set;
  }

  /** With `byUsage`, one for each version of the module's code that its runtimes need. */
  footprintsOf(module: Module, byUsage: boolean): ChunkSet[] {
    const { chunkGraph, moduleGraph } = this.context;
    let whole = this.wholeFootprints.get(module);
    if (!whole) this.wholeFootprints.set(module, (whole = [this.of(chunkGraph.getModuleChunks(module))]));
    const [{ chunks }] = whole;
    if (!byUsage || !moduleGraph.usageVariesByRuntime || chunks.length < 2) return whole;
    const exportsInfo = moduleGraph.getExportsInfo(module);
    const byKey = new Map<string, Chunk[]>();
    for (const chunk of chunks) {
      const key = exportsInfo.getUsageKey(chunk.runtime);
      if (byKey.has(key)) byKey.get(key)!.push(chunk);
      else byKey.set(key, [chunk]);
    }
    return [...byKey.values()].map((alike) => this.of(alike));
  }

  /** The subsets of `footprint` worth trying, each cut down to the selected chunks. */
  choicesFor(footprint: ChunkSet, selects: ChunkSelector): ChunkSet[] {
    let known = this.choices.get(selects);
    if (!known) this.choices.set(selects, (known = new Map()));
    let choices = known.get(footprint);
    if (!choices) known.set(footprint, (choices = this.findChoices(footprint, selects)));
    return choices;
  }

  private findChoices(footprint: ChunkSet, selects: ChunkSelector): ChunkSet[] {
    const selected = new Set(footprint.chunks.filter((chunk) => selects(chunk)));
    const subsets = footprint.chunks
      .flatMap((chunk) => [...(this.footprintsByFirstChunk.get(chunk) ?? [])])
      .filter((other) => other.chunks.every((chunk) => footprint.members.has(chunk)));
    const choices = [footprint, ...subsets]
      .map((subset) => subset.chunks.filter((chunk) => selected.has(chunk)))
      .concat([...selected].map((chunk) => [chunk]));
    return [...new Set(choices.filter((chunks) => chunks.length > 0).map((chunks) => this.of(chunks)))];
  }

  /** `dedupDepth`: what two footprints have in common is worth trying too. */
  private addIntersections(footprints: Set<ChunkSet>): void {
    const known = [...footprints];
    known.forEach((a, index) => {
      for (const b of known.slice(0, index)) {
        const common = a.chunks.filter((chunk) => b.members.has(chunk));
        if (common.length > 1) footprints.add(this.of(common));
      }
    });
  }
}
