/**
 * `optimization.splitChunks`. Every module is offered to each cache group that it matches, once for each set of
 * chunks that it could be taken from. That gives competing candidates. The best one becomes a chunk, the others
 * lose its modules, and so on until none is large enough. Last, chunks above `maxSize` are divided.
 */
import type { Compilation } from "../../../compiler/Compilation";
import type { SplitChunksOptions } from "../../../config/types";
import { splitChunkNameTaken } from "../../../diagnostics/catalogue/chunks";
import { toError } from "../../../diagnostics/WebpackError";
import type { Chunk } from "../../../graph/Chunk";
import type { ChunkGraph } from "../../../graph/ChunkGraph";
import type { Module } from "../../../graph/Module";
import { type CacheGroup, CacheGroups } from "./cache-groups";
import { type Candidate, Candidates } from "./Candidates";
import { type ChunkSet, ChunkSets } from "./ChunkSets";
import { divideLargeChunks } from "./max-size";
import { hasAnyType, isLimit, sizesOf, typesBelow } from "./sizes";

export function splitChunks(compilation: Compilation, options: SplitChunksOptions): void {
  const cacheGroups = new CacheGroups(options);
  const splitter = new Splitter(compilation, options.dedupDepth ?? 0);
  splitter.collect(cacheGroups);
  splitter.split();
  divideLargeChunks(compilation, splitter.makers, cacheGroups.fallback(), options.hidePathInfo ?? false);
}

class Splitter {
  /** The cache groups that made or filled each chunk. */
  readonly makers = new Map<Chunk, Set<CacheGroup>>();
  private readonly chunkGraph: ChunkGraph;
  /** In the order of the chunk graph, which unlike that of building does not depend on timing. */
  private readonly modules = new Set<Module>();
  private readonly chunkSets: ChunkSets;
  private readonly candidates = new Candidates();
  private readonly nameVerdicts = new Map<string, boolean>();
  private readonly reportedNames = new Set<string>();

  constructor(
    private readonly compilation: Compilation,
    dedupDepth: number,
  ) {
    this.chunkGraph = compilation.chunkGraph;
    for (const chunk of compilation.chunks) {
      for (const module of this.chunkGraph.getChunkModulesIterable(chunk)) this.modules.add(module);
    }
    this.chunkSets = new ChunkSets(compilation, this.modules, dedupDepth);
  }

  collect(cacheGroups: CacheGroups): void {
    const context = { moduleGraph: this.compilation.moduleGraph, chunkGraph: this.chunkGraph };
    for (const module of this.modules) {
      for (const groupsOf of cacheGroups.matchers) {
        for (const group of groupsOf(module, context)) this.offerFromAllSources(group, module);
      }
    }
  }

  private offerFromAllSources(group: CacheGroup, module: Module): void {
    if (this.chunkGraph.getNumberOfModuleChunks(module) < group.minChunks) return;
    for (const footprint of this.chunkSets.footprintsOf(module, group.usedExports)) {
      for (const source of this.chunkSets.choicesFor(footprint, group.selectsChunk)) {
        this.offer(group, source, module);
      }
    }
  }

  private offer(group: CacheGroup, source: ChunkSet, module: Module): void {
    if (source.chunks.length < group.minChunks) return;
    const name =
      typeof group.name === "function" ? group.name(module, [...source.chunks], group.key) : group.name;
    if (name && !this.canUseName(group, name, source)) return;
    this.candidates.offer(group, name || undefined, source, module);
  }

  /** Modules can move into a chunk of the user's only if it has always been loaded when they are needed. */
  private canUseName(group: CacheGroup, name: string, source: ChunkSet): boolean {
    const existing = this.compilation.namedChunks.get(name);
    if (!existing || this.makers.has(existing)) return true;
    const key = `${source.id} ${name}`;
    if (!this.nameVerdicts.has(key)) this.nameVerdicts.set(key, isLoadedWith(existing, source.chunks));
    if (this.nameVerdicts.get(key)) return true;
    if (!this.reportedNames.has(name)) {
      this.compilation.errors.push(toError(splitChunkNameTaken(group.key, name)));
    }
    this.reportedNames.add(name);
    return false;
  }

  split(): void {
    for (let best = this.candidates.takeBest(); best; best = this.candidates.takeBest()) this.realize(best);
  }

  /** Makes the chunk, or else offers the part of the candidate that is within the limits again. */
  private realize(candidate: Candidate): void {
    const { group, name, modules, sizes } = candidate;
    const existing = name ? this.compilation.namedChunks.get(name) : this.findReusable(candidate);
    const isEnforced =
      isLimit(group.enforceSizeThreshold) && typesBelow(sizes, group.enforceSizeThreshold).length === 0;
    const wanted = [...candidate.chunks].filter((chunk) => chunk !== existing);
    const sources = wanted.filter(
      (chunk) => this.holdsAny(chunk, modules) && (isEnforced || hasRequestToSpare(chunk, group)),
    );
    const kept = existing && candidate.chunks.has(existing) ? [...sources, existing] : sources;
    if (sources.length < wanted.length) return this.offerAgain(group, kept, modules);
    if (!isEnforced && sources.length === 1) {
      const starved = this.typesLeftTooSmall(sources[0], candidate);
      const harmless = [...modules].filter((module) => !hasAnyType(module, starved));
      if (harmless.length < modules.size) return this.offerAgain(group, kept, harmless);
    }
    const target = existing ?? this.compilation.addChunk(name);
    this.describe(target, candidate, !name && existing !== undefined);
    this.moveModules(candidate, sources, target);
  }

  private offerAgain(group: CacheGroup, chunks: Chunk[], modules: Iterable<Module>): void {
    if (chunks.length === 0) return;
    const source = this.chunkSets.of(chunks);
    for (const module of modules) this.offer(group, source, module);
  }

  private holdsAny(chunk: Chunk, modules: Set<Module>): boolean {
    for (const module of modules) if (this.chunkGraph.isModuleInChunk(module, chunk)) return true;
    return false;
  }

  /** A chunk that already is just the candidate; of several, the one with the shortest name. */
  private findReusable({ group, chunks, modules }: Candidate): Chunk | undefined {
    if (!group.reuseExistingChunk) return undefined;
    const { chunkGraph } = this;
    const reusable = [...chunks].filter(
      (chunk) =>
        chunkGraph.getNumberOfChunkModules(chunk) === modules.size &&
        (chunks.size === 1 || chunkGraph.getNumberOfEntryModules(chunk) === 0) &&
        [...modules].every((module) => chunkGraph.isModuleInChunk(module, chunk)),
    );
    const nameLength = (chunk: Chunk) => chunk.name?.length ?? Number.MAX_SAFE_INTEGER;
    return reusable.sort((a, b) => nameLength(a) - nameLength(b))[0];
  }

  private typesLeftTooSmall(chunk: Chunk, { group, modules }: Candidate): string[] {
    if (!isLimit(group.minRemainingSize)) return [];
    const remaining = this.chunkGraph.getChunkModules(chunk).filter((module) => !modules.has(module));
    return typesBelow(sizesOf(remaining), group.minRemainingSize);
  }

  private describe(chunk: Chunk, { group, name }: Candidate, isReused: boolean): void {
    const kind = isReused ? "reused as split chunk" : "split chunk";
    chunk.chunkReason = `${kind} (cache group: ${group.key})${name ? ` (name: ${name})` : ""}`;
    if (group.filename) chunk.filenameTemplate = group.filename;
    if (group.idHint) chunk.idNameHints.add(group.idHint);
    this.makers.set(chunk, (this.makers.get(chunk) ?? new Set()).add(group));
  }

  private moveModules({ modules, chunks }: Candidate, sources: Chunk[], target: Chunk): void {
    for (const chunk of sources) chunk.split(target);
    for (const module of modules) {
      this.candidates.withdraw(module, chunks);
      if (!module.chunkCondition(target, this.compilation)) continue;
      this.chunkGraph.connectChunkAndModule(target, module);
      for (const chunk of sources) this.chunkGraph.disconnectChunkAndModule(chunk, module);
    }
  }
}

function hasRequestToSpare(chunk: Chunk, { maxInitialRequests, maxAsyncRequests }: CacheGroup): boolean {
  return [...chunk.groupsIterable].every(
    (group) => group.chunks.length < (group.isInitial() ? maxInitialRequests : maxAsyncRequests),
  );
}

function isLoadedWith(parent: Chunk, chunks: readonly Chunk[]): boolean {
  const groups = new Set(chunks.flatMap((chunk) => [...chunk.groupsIterable]));
  for (const group of groups) {
    if (parent.isInGroup(group)) continue;
    if (group.getNumberOfParents() === 0) return false;
    for (const above of group.parentsIterable) groups.add(above);
  }
  return true;
}
