/**
 * `optimization.splitChunks`. Each module is proposed for every cache group that it matches, once for each set of
 * chunks that it could be taken out of. Proposals for the same group and the same chunks, or the same name, make one
 * candidate. Candidates are then tried from the best down. The chunks that give modules away are called donors. If a
 * limit protects some of a candidate's donors, it is proposed again without those, and competes at its new rank.
 */
import type { Compilation } from "../../../compiler/Compilation";
import type { SplitChunksOptions } from "../../../config/types";
import { splitChunkNameTaken } from "../../../diagnostics/catalogue/chunks";
import { toError } from "../../../diagnostics/WebpackError";
import type { Chunk } from "../../../graph/Chunk";
import type { ChunkGraph } from "../../../graph/ChunkGraph";
import type { Module } from "../../../graph/Module";
import { compareStrings } from "../../../support/compare";
import { type CacheGroup, CacheGroups, type SizeLimits } from "./cache-groups";
import { type Candidate, Candidates } from "./Candidates";
import { type ChunkSet, ChunkSets } from "./ChunkSets";
import { divideLargeChunks } from "./max-size";
import { isLimit, sizesOf, typesBelow } from "./sizes";

export function splitChunks(compilation: Compilation, options: SplitChunksOptions): void {
  const groups = new CacheGroups(options);
  const splitter = new ChunkSplitter(compilation, options.dedupDepth ?? 0);
  splitter.proposeModules(groups);
  splitter.tryCandidates();
  divideLargeChunks(compilation, splitter.groupsByChunk, groups.fallback(), Boolean(options.hidePathInfo));
}

class ChunkSplitter {
  /** The cache groups that have put modules into each chunk. Their `maxSize` applies to it. */
  readonly groupsByChunk = new Map<Chunk, Set<SizeLimits>>();
  private readonly chunkGraph: ChunkGraph;
  /** In the order of their chunks, which decides between candidates of equal rank. */
  private readonly modules: Set<Module>;
  private readonly chunkSets: ChunkSets;
  private readonly chunksNamedBefore: Map<string, Chunk>;
  private readonly candidates = new Candidates();
  private readonly refusedNames = new Set<string>();
  private readonly precedesCache = new Map<string, boolean>();

  constructor(
    private readonly compilation: Compilation,
    dedupDepth: number,
  ) {
    this.chunkGraph = compilation.chunkGraph;
    this.chunksNamedBefore = new Map(compilation.namedChunks);
    const chunks = [...compilation.chunks];
    this.modules = new Set(chunks.flatMap((chunk) => this.chunkGraph.getChunkModules(chunk)));
    this.chunkSets = new ChunkSets(compilation, this.modules, dedupDepth);
  }

  proposeModules({ matchers }: CacheGroups): void {
    const { chunkGraph, moduleGraph } = this.compilation;
    const context = { chunkGraph, moduleGraph };
    for (const module of this.modules) {
      const chunkCount = chunkGraph.getNumberOfModuleChunks(module);
      for (const match of matchers) {
        for (const group of match(module, context)) {
          if (chunkCount >= group.minChunks) this.proposeEverywhere(module, group);
        }
      }
    }
  }

  tryCandidates(): void {
    for (let best; (best = this.candidates.takeBest());) this.tryCandidate(best);
  }

  private proposeEverywhere(module: Module, group: CacheGroup): void {
    for (const footprint of this.chunkSets.footprintsOf(module, group.usedExports)) {
      for (const donors of this.chunkSets.choicesFor(footprint, group.selectsChunk)) {
        this.propose(module, group, donors);
      }
    }
  }

  private propose(module: Module, group: CacheGroup, donors: ChunkSet): void {
    if (donors.chunks.length < group.minChunks) return;
    const given =
      typeof group.name === "function" ? group.name(module, [...donors.chunks], group.key) : group.name;
    const name = given || undefined;
    if (!name || this.mayUseName(name, group, donors)) this.candidates.offer(group, name, donors, module);
  }

  /** A name may be that of an entry or an `import()` only if that chunk is there whenever a donor loads. */
  private mayUseName(name: string, group: CacheGroup, donors: ChunkSet): boolean {
    const owner = this.chunksNamedBefore.get(name);
    if (!owner) return true;
    const question = `${donors.id} ${name}`;
    if (!this.precedesCache.has(question)) this.precedesCache.set(question, isOnEveryWayTo(donors, owner));
    if (this.precedesCache.get(question)) return true;
    if (!this.refusedNames.has(name)) {
      this.refusedNames.add(name);
      this.compilation.errors.push(toError(splitChunkNameTaken(group.key, name)));
    }
    return false;
  }

  private tryCandidate(candidate: Candidate): void {
    const { group, name, modules, chunks } = candidate;
    const existing = name ? this.compilation.namedChunks.get(name) : this.findReusable(candidate);
    const others = [...chunks].filter((chunk) => chunk !== existing);
    const holders = others.filter((chunk) => this.holdsAny(chunk, modules));
    const donors = isEnforced(candidate) ? holders : this.withinLimits(holders, candidate);
    if (donors.length === others.length) return this.move(candidate, donors, existing);

    const remaining = existing && chunks.has(existing) ? [...donors, existing] : donors;
    if (remaining.length === 0) return;
    const narrowed = this.chunkSets.of(remaining);
    for (const module of modules) this.propose(module, group, narrowed);
  }

  /** The donors that can afford one more request, and that would not be left with a tiny rest. */
  private withinLimits(donors: Chunk[], { group, modules, sizes }: Candidate): Chunk[] {
    const allowed = donors.filter((chunk) => canAddRequest(chunk, group));
    const { cappedSplits } = this.compilation;
    for (const chunk of donors) {
      if (!canAddRequest(chunk, group))
        cappedSplits.set(chunk, new Set(cappedSplits.get(chunk)).add(group.key));
    }
    if (donors.length !== 1 || allowed.length !== 1 || !isLimit(group.minRemainingSize)) return allowed;
    const rest = this.chunkGraph.getChunkModules(allowed[0]).filter((module) => !modules.has(module));
    const tinyTypes = typesBelow(sizesOf(rest), group.minRemainingSize);
    return tinyTypes.some((type) => sizes[type] > 0) ? [] : allowed;
  }

  private holdsAny(chunk: Chunk, modules: Set<Module>): boolean {
    for (const module of modules) if (this.chunkGraph.isModuleInChunk(module, chunk)) return true;
    return false;
  }

  /** `reuseExistingChunk`: a chunk that holds these modules and no others. One with a name is best, then a short one. */
  private findReusable({ group, modules, chunks }: Candidate): Chunk | undefined {
    if (!group.reuseExistingChunk) return undefined;
    const { chunkGraph } = this;
    const isExact = (chunk: Chunk) =>
      chunkGraph.getNumberOfChunkModules(chunk) === modules.size &&
      [...modules].every((module) => chunkGraph.isModuleInChunk(module, chunk));
    // Another chunk that loaded an entry's file would start that entry too.
    const mayBeShared = (chunk: Chunk) =>
      chunks.size === 1 || chunkGraph.getNumberOfEntryModules(chunk) === 0;
    const exact = [...chunks].filter((chunk) => isExact(chunk) && mayBeShared(chunk));
    const named = exact.filter((chunk) => chunk.name);
    named.sort((a, b) => a.name!.length - b.name!.length || compareStrings(a.name!, b.name!));
    return named[0] ?? exact[0];
  }

  private move(candidate: Candidate, donors: Chunk[], existing: Chunk | undefined): void {
    const { compilation, chunkGraph } = this;
    const { group, name, modules } = candidate;
    const target = existing ?? compilation.addChunk(name);
    const origin = `split chunk (cache group: ${group.key})`;
    if (name) target.chunkReason = `${origin} (name: ${name})`;
    else target.chunkReason = existing ? `reused as ${origin}` : origin;
    if (group.filename) target.filenameTemplate = group.filename;
    if (group.idHint) target.idNameHints.add(group.idHint);
    this.groupsByChunk.set(target, (this.groupsByChunk.get(target) ?? new Set()).add(group));

    for (const donor of donors) donor.split(target);
    for (const module of modules) {
      this.candidates.withdraw(module, candidate.chunks);
      if (!module.chunkCondition(target, compilation)) continue;
      chunkGraph.connectChunkAndModule(target, module);
      for (const donor of donors) chunkGraph.disconnectChunkAndModule(donor, module);
    }
  }
}

function isEnforced({ group, sizes }: Candidate): boolean {
  return isLimit(group.enforceSizeThreshold) && typesBelow(sizes, group.enforceSizeThreshold).length === 0;
}

/** A split adds one file to each chunk group that the donor is in. */
function canAddRequest(donor: Chunk, { maxInitialRequests, maxAsyncRequests }: CacheGroup): boolean {
  return [...donor.groupsIterable].every(
    (group) => group.chunks.length < (group.isInitial() ? maxInitialRequests : maxAsyncRequests),
  );
}

/** Whether every way from an entry to one of the donors passes a chunk group that has `chunk`. */
function isOnEveryWayTo(donors: ChunkSet, chunk: Chunk): boolean {
  const reached = new Set(donors.chunks.flatMap((donor) => [...donor.groupsIterable]));
  for (const group of reached) {
    if (chunk.isInGroup(group)) continue;
    if (group.getNumberOfParents() === 0) return false;
    for (const parent of group.parentsIterable) reached.add(parent);
  }
  return true;
}
