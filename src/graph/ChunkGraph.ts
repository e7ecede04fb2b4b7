import { compareModulesByIdentifier } from "../support/compare";
import { fingerprint } from "../support/hash";
import type { AsyncDependenciesBlock } from "./AsyncDependenciesBlock";
import type { Chunk, ChunkFilter, ChunkId } from "./Chunk";
import * as merging from "./chunk-merging";
import type { ChunkGroup, Copies } from "./ChunkGroup";
import { ChunkMembership } from "./ChunkMembership";
import type { Module } from "./Module";
import type { ModuleGraph } from "./ModuleGraph";
import { type RuntimeSpec, getRuntimeKey } from "./runtime";

export type ModuleId = string | number;
export type { ChunkSizeOptions } from "./chunk-merging";
type ModuleFilter = (module: Module) => boolean;

/** A value for each module and runtime. One set for the runtime `undefined` holds for all runtimes. */
class PerModuleAndRuntime<Value> {
  private byRuntime = new Map<string, Map<Module, Value>>();

  of(runtime: RuntimeSpec): Map<Module, Value> {
    const key = getRuntimeKey(runtime);
    let values = this.byRuntime.get(key);
    if (!values) this.byRuntime.set(key, (values = new Map()));
    return values;
  }

  get(module: Module, runtime: RuntimeSpec): Value | undefined {
    return this.of(runtime).get(module) ?? this.of(undefined).get(module);
  }
}

const NO_REQUIREMENTS: ReadonlySet<string> = new Set();
const graphOf = new WeakMap<Module | Chunk, ChunkGraph>();

/** All that sealing decides about modules and chunks: membership, ids, hashes and runtime requirements. */
export class ChunkGraph extends ChunkMembership {
  moduleGraph: ModuleGraph;
  buildTimeExecution = false;
  /** Computes a module's hash on first use. Rendering replaces it once code is generated. */
  hashModule = (module: Module, runtime: RuntimeSpec): string => this.getModuleGraphHash(module, runtime);
  /** `output.hashDigestLength`. */
  renderedHashLength = 20;
  private groupByBlock = new Map<AsyncDependenciesBlock, ChunkGroup>();
  private moduleIds = new Map<Module, ModuleId>();
  private runtimeIds = new Map<string, ChunkId>();
  private hashes = new PerModuleAndRuntime<string>();
  private renderedHashes = new PerModuleAndRuntime<string>();
  private moduleRequirements = new PerModuleAndRuntime<ReadonlySet<string>>();
  private chunkRequirements = new Map<Chunk, Set<string>>();
  private treeRequirements = new Map<Chunk, Set<string>>();
  /** The graph of an earlier build, which has the ids and the requirements of the modules that this one lacks. */
  private base?: ChunkGraph;
  /** The latest graph that was laid over this one. */
  successor?: ChunkGraph;

  constructor(moduleGraph: ModuleGraph) {
    super();
    this.moduleGraph = moduleGraph;
  }

  /** Starts as a copy of `base` at the time when it had given all ids. `base` never changes. */
  layOver(base: ChunkGraph, chunks: Iterable<Chunk>, copies: Copies): void {
    this.base = base;
    base.successor = this;
    this.inheritMembers(base, chunks, copies);
    this.runtimeIds = new Map(base.runtimeIds);
    for (const [block, group] of base.groupByBlock) {
      this.groupByBlock.set(copies.block(block), copies.group(group));
    }
  }

  getBlockChunkGroup(block: AsyncDependenciesBlock): ChunkGroup | undefined {
    return this.groupByBlock.get(block);
  }

  connectBlockAndChunkGroup(block: AsyncDependenciesBlock, group: ChunkGroup): void {
    this.groupByBlock.set(block, group);
    group.addBlock(block);
  }

  disconnectChunkGroup(group: ChunkGroup): void {
    for (const block of group.blocksIterable) this.groupByBlock.delete(block);
    group.blocksIterable.clear();
  }

  getModuleId(module: Module): ModuleId | null {
    return this.moduleIds.get(module) ?? this.base?.moduleIds.get(module) ?? null;
  }

  setModuleId(module: Module, id: ModuleId): void {
    this.moduleIds.set(module, id);
  }

  getRuntimeId(runtime: string): ChunkId {
    return this.runtimeIds.get(runtime) ?? runtime;
  }

  setRuntimeId(runtime: string, id: ChunkId): void {
    this.runtimeIds.set(runtime, id);
  }

  /** The distinct runtimes of the module's chunks. */
  getModuleRuntimes(module: Module): Set<RuntimeSpec> {
    const byKey = new Map<string, RuntimeSpec>();
    for (const { runtime } of this.getModuleChunksIterable(module)) {
      byKey.set(getRuntimeKey(runtime), runtime);
    }
    return new Set(byKey.values());
  }

  /** The same as a list, which is cheaper to make. */
  listModuleRuntimes(module: Module): RuntimeSpec[] {
    const runtimes: RuntimeSpec[] = [];
    for (const { runtime } of this.getModuleChunksIterable(module)) {
      if (runtimes.length === 0) runtimes.push(runtime);
      else if (runtime !== runtimes[0]) return [...this.getModuleRuntimes(module)];
    }
    return runtimes;
  }

  hasModuleHashes(module: Module, runtime: RuntimeSpec): boolean {
    return this.hashes.of(runtime).has(module);
  }

  getModuleHash(module: Module, runtime: RuntimeSpec): string {
    const hashes = this.hashes.of(runtime);
    let hash = hashes.get(module);
    if (hash === undefined) hashes.set(module, (hash = this.hashModule(module, runtime)));
    return hash;
  }

  getRenderedModuleHash(module: Module, runtime: RuntimeSpec): string {
    const rendered = this.renderedHashes.of(runtime).get(module);
    return rendered ?? this.getModuleHash(module, runtime).slice(0, this.renderedHashLength);
  }

  setModuleHashes(module: Module, runtime: RuntimeSpec, hash: string, renderedHash: string): void {
    this.hashes.of(runtime).set(module, hash);
    this.renderedHashes.of(runtime).set(module, renderedHash);
    this.forgetSummariesWith(module);
  }

  /** A hash of the module's place in the graphs: its id and, with connections, the ids that it imports. */
  getModuleGraphHash(module: Module, runtime: RuntimeSpec, withConnections = true): string {
    const parts: unknown[] = [this.getModuleId(module), this.moduleGraph.isAsync(module)];
    for (const connection of withConnections ? this.moduleGraph.getOutgoingConnections(module) : []) {
      if (connection.module && connection.isTargetActive(runtime)) {
        parts.push(this.getModuleId(connection.module));
      }
    }
    return fingerprint(JSON.stringify(parts));
  }

  getModuleGraphHashBigInt(module: Module, runtime: RuntimeSpec, withConnections = true): bigint {
    const hash = this.getModuleGraphHash(module, runtime, withConnections);
    return BigInt(`0x${Buffer.from(hash).toString("hex")}`);
  }

  addModuleRuntimeRequirements(module: Module, runtime: RuntimeSpec, items: Iterable<string>): void {
    this.adoptModuleRuntimeRequirements(module, runtime, new Set(items));
  }

  /** Keeps `items` itself where it can, and never changes it. */
  adoptModuleRuntimeRequirements(module: Module, runtime: RuntimeSpec, items: ReadonlySet<string>): void {
    const byModule = this.moduleRequirements.of(runtime);
    const known = byModule.get(module);
    byModule.set(module, known ? new Set([...known, ...items]) : items);
  }

  getModuleRuntimeRequirements(module: Module, runtime: RuntimeSpec): ReadonlySet<string> {
    const own = this.moduleRequirements.get(module, runtime);
    return own ?? this.base?.moduleRequirements.get(module, runtime) ?? NO_REQUIREMENTS;
  }

  addChunkRuntimeRequirements(chunk: Chunk, items: Iterable<string>): void {
    addAll(this.chunkRequirements, chunk, items);
  }

  getChunkRuntimeRequirements(chunk: Chunk): ReadonlySet<string> {
    return this.chunkRequirements.get(chunk) ?? NO_REQUIREMENTS;
  }

  addTreeRuntimeRequirements(chunk: Chunk, items: Iterable<string>): void {
    addAll(this.treeRequirements, chunk, items);
  }

  getTreeRuntimeRequirements(chunk: Chunk): ReadonlySet<string> {
    return this.treeRequirements.get(chunk) ?? NO_REQUIREMENTS;
  }

  /** The chunks that must have loaded before this one's entry modules run, runtime chunks aside. */
  getChunkEntryDependentChunksIterable(chunk: Chunk): Set<Chunk> {
    const groups = [...chunk.groupsIterable].filter((group) => group.isEntrypoint());
    const siblings = groups.flatMap((group) =>
      group.chunks.filter((other) => other !== group.getEntrypointChunk()),
    );
    return new Set(siblings.filter((other) => other !== chunk && !other.hasRuntime()));
  }

  /** The same for the entries that run in this runtime chunk through `dependOn`: chunks that they share. */
  getRuntimeChunkDependentChunksIterable(chunk: Chunk): Set<Chunk> {
    const entrypoints = new Set([...chunk.groupsIterable].filter((group) => group.isEntrypoint()));
    const dependents = new Set<Chunk>();
    for (const entrypoint of entrypoints) {
      const children = entrypoint.getChildren().filter((child) => child.isEntrypoint());
      for (const child of children) entrypoints.add(child);
      if (children.length === 0) continue;
      for (const other of entrypoint.chunks) {
        if (other !== chunk && other !== entrypoint.getEntrypointChunk()) dependents.add(other);
      }
    }
    return dependents;
  }

  hasChunkEntryDependentChunks(chunk: Chunk): boolean {
    const entrypoints = [...this.getChunkEntryModulesWithChunkGroupIterable(chunk).values()];
    return entrypoints.some((entrypoint) => entrypoint?.chunks.some((other) => other !== chunk));
  }

  getChunkModuleIdMap(chunk: Chunk, filter: ModuleFilter, includeAll = false): Record<ChunkId, ModuleId[]> {
    return this.mapLoadableChunks(chunk, filter, includeAll, (modules) =>
      modules.map((module) => this.getModuleId(module)!),
    );
  }

  getChunkModuleRenderedHashMap(
    chunk: Chunk,
    filter: ModuleFilter,
    hashLength = 0,
    includeAll = false,
  ): Record<ChunkId, Record<ModuleId, string>> {
    return this.mapLoadableChunks(chunk, filter, includeAll, (modules, { runtime }) => {
      const hashOf = (module: Module) =>
        this.getRenderedModuleHash(module, runtime).slice(0, hashLength || undefined);
      return Object.fromEntries(modules.map((module) => [this.getModuleId(module), hashOf(module)]));
    });
  }

  private mapLoadableChunks<Value>(
    start: Chunk,
    filter: ModuleFilter,
    includeAll: boolean,
    describe: (modules: Module[], chunk: Chunk) => Value,
  ): Record<ChunkId, Value> {
    const values: Record<ChunkId, Value> = {};
    for (const chunk of includeAll ? start.getAllReferencedChunks() : start.getAllAsyncChunks()) {
      const modules = this.getChunkModules(chunk).filter(filter).sort(compareModulesByIdentifier);
      if (modules.length > 0) values[chunk.id!] = describe(modules, chunk);
    }
    return values;
  }

  getChunkConditionMap(start: Chunk, filter: ChunkFilter): Record<ChunkId, boolean> {
    const chunks = [...start.getAllReferencedChunks()];
    return Object.fromEntries(chunks.map((chunk) => [chunk.id, filter(chunk, this)]));
  }

  hasModuleInGraph(start: Chunk, filter: ModuleFilter, chunkFilter?: ChunkFilter): boolean {
    return [...start.getAllReferencedChunks()].some(
      (chunk) => (!chunkFilter || chunkFilter(chunk, this)) && this.getChunkModules(chunk).some(filter),
    );
  }

  /** An order by content: more modules first, then by their identifiers. */
  compareChunks(a: Chunk, b: Chunk): number {
    let order = Math.sign(this.getNumberOfChunkModules(b) - this.getNumberOfChunkModules(a));
    if (order !== 0) return order;
    const ofA = this.getOrderedChunkModulesIterable(a, compareModulesByIdentifier);
    const ofB = this.getOrderedChunkModulesIterable(b, compareModulesByIdentifier);
    for (let index = 0; order === 0 && index < ofA.length; index++) {
      order = compareModulesByIdentifier(ofA[index], ofB[index]);
    }
    return order;
  }

  /** The modules that no other in the chunk imports, and one for each cycle that none of those reaches. */
  getChunkRootModules(chunk: Chunk): Module[] {
    const modules = this.getChunkModulesIterable(chunk);
    const forEachImport = (module: Module, passed: Set<Module>, visit: (target: Module) => void) => {
      for (const connection of this.moduleGraph.getOutgoingConnections(module)) {
        const target = connection.module;
        const isNew = target !== module && modules.has(target) && !passed.has(target);
        if (isNew && connection.isTargetActive(undefined)) visit(target);
      }
    };
    const imported = new Set<Module>();
    for (const module of modules) forEachImport(module, imported, (target) => imported.add(target));
    const unimported = [...modules].filter((module) => !imported.has(module));
    const reached = new Set<Module>();
    const roots: Module[] = [];
    for (const candidate of [...unimported, ...modules]) {
      if (reached.has(candidate)) continue;
      roots.push(candidate);
      reached.add(candidate);
      // Once all are reached, there is no need to look at the edges of the rest.
      for (const pending = [candidate]; pending.length > 0 && reached.size < modules.size;) {
        forEachImport(pending.pop()!, reached, (target) => {
          reached.add(target);
          pending.push(target);
        });
      }
    }
    return roots.sort(compareModulesByIdentifier);
  }

  getChunkSize(chunk: Chunk, options: merging.ChunkSizeOptions = {}): number {
    return merging.weightedSize(this.getChunkModulesSize(chunk), chunk.canBeInitial(), options);
  }

  getIntegratedChunksSize(a: Chunk, b: Chunk, options: merging.ChunkSizeOptions = {}): number {
    return merging.weightedSize(merging.unionSize(this, a, b), a.canBeInitial() || b.canBeInitial(), options);
  }

  canChunksBeIntegrated(a: Chunk, b: Chunk): boolean {
    return merging.canMerge(this, a, b);
  }

  /** Moves all of `b` into `a`. The caller removes `b` from the compilation. */
  integrateChunks(a: Chunk, b: Chunk, namedChunks?: Map<string, Chunk>): void {
    merging.merge(this, a, b, namedChunks);
  }

  // The members that webpack 4 had on modules and chunks find their graph through these.
  static getChunkGraphForModule(module: Module): ChunkGraph {
    const graph = graphOf.get(module)!;
    return graph?.successor ?? graph;
  }

  static setChunkGraphForModule(module: Module, chunkGraph: ChunkGraph): void {
    graphOf.set(module, chunkGraph);
  }

  static clearChunkGraphForModule(module: Module): void {
    graphOf.delete(module);
  }

  static getChunkGraphForChunk(chunk: Chunk): ChunkGraph {
    return graphOf.get(chunk)!;
  }

  static setChunkGraphForChunk(chunk: Chunk, chunkGraph: ChunkGraph): void {
    graphOf.set(chunk, chunkGraph);
  }

  static clearChunkGraphForChunk(chunk: Chunk): void {
    graphOf.delete(chunk);
  }
}

function addAll<Key>(sets: Map<Key, Set<string>>, key: Key, items: Iterable<string>): void {
  const set = sets.get(key);
  if (!set) sets.set(key, new Set(items));
  else for (const item of items) set.add(item);
}
