import type { RuntimeModule } from "../render/RuntimeModule";
import { compareModulesByIdentifier } from "../support/compare";
import type { Chunk } from "./Chunk";
import type { ChunkGroup, Copies } from "./ChunkGroup";
import type { Entrypoint } from "./Entrypoint";
import type { Module } from "./Module";

type Comparator<Item> = (a: Item, b: Item) => number;

class ChunkMembers {
  modules = new Set<Module>();
  /** `modules` belongs to an earlier graph, and is copied before it changes. */
  isBorrowed = false;
  entryModules = new Map<Module, Entrypoint | undefined>();
  runtimeModules = new Set<RuntimeModule>();
  fullHashModules: Set<RuntimeModule> | undefined = undefined;
  dependentHashModules: Set<RuntimeModule> | undefined = undefined;
  sourceTypeOverrides: Map<Module, ReadonlySet<string>> | undefined = undefined;
  /** Views of `modules`, made on demand and dropped when it changes. */
  views: MemberViews | undefined = undefined;
}

interface MemberViews {
  bySourceType?: Map<string, Set<Module>>;
  byIdentifier?: Module[];
  sizes?: Record<string, number>;
  summaries?: Map<string, unknown>;
}

const NO_CHUNKS: ReadonlySet<Chunk> = new Set();

/** The half of the ChunkGraph that knows which modules are in which chunks, from both sides. */
export class ChunkMembership {
  private membersByChunk = new Map<Chunk, ChunkMembers>();
  private chunksByModule = new Map<Module, Set<Chunk>>();
  private entryChunksByModule = new Map<Module, Set<Chunk>>();
  private runtimeChunksByModule = new Map<Module, Set<Chunk>>();
  private hasSourceTypeOverrides = false;
  /** The chunks that a module has in an earlier graph, as this graph's. */
  private inheritedChunksOf?: (module: Module) => Set<Chunk> | undefined;

  /** Starts as a copy of `base` without its runtime modules. It costs by the chunk, not by the module. */
  protected inheritMembers(base: ChunkMembership, chunks: Iterable<Chunk>, copies: Copies): void {
    this.hasSourceTypeOverrides = base.hasSourceTypeOverrides;
    this.inheritedChunksOf = (module) => {
      const inherited = base.chunksByModule.get(module);
      return inherited && new Set(Array.from(inherited, copies.chunk));
    };
    for (const chunk of chunks) {
      const { modules, runtimeModules, entryModules, sourceTypeOverrides } = base.membersOf(chunk);
      const copy = copies.chunk(chunk);
      const members = this.membersOf(copy);
      members.sourceTypeOverrides = sourceTypeOverrides && new Map(sourceTypeOverrides);
      for (const [module, entrypoint] of entryModules) {
        this.connectChunkAndEntryModule(copy, module, entrypoint && copies.group(entrypoint));
      }
      members.modules = modules;
      members.isBorrowed = true;
      members.views = base.viewsOf(chunk);
      for (const module of runtimeModules) this.changeModules(copy).delete(module);
    }
  }

  private changeModules(chunk: Chunk): Set<Module> {
    const members = this.membersOf(chunk);
    if (members.isBorrowed) members.modules = new Set(members.modules);
    members.isBorrowed = false;
    members.views = undefined;
    return members.modules;
  }

  private chunksOf(module: Module): Set<Chunk> | undefined {
    let chunks = this.chunksByModule.get(module);
    if (chunks || !this.inheritedChunksOf) return chunks;
    chunks = this.inheritedChunksOf(module);
    if (chunks) this.chunksByModule.set(module, chunks);
    return chunks;
  }

  /**
   * Something that follows from the chunk's modules and their code, such as a hash of them all. It is computed once,
   * and a patched build takes it over unless one of those modules has changed.
   */
  summarize<Summary>(chunk: Chunk, name: string, compute: () => Summary): Summary {
    const summaries = (this.viewsOf(chunk).summaries ??= new Map());
    if (!summaries.has(name)) summaries.set(name, compute());
    return summaries.get(name) as Summary;
  }

  /** For a module whose code or hash has changed. */
  forgetSummariesWith(module: Module): void {
    for (const chunk of this.getModuleChunksIterable(module)) {
      const members = this.membersOf(chunk);
      const { bySourceType, byIdentifier } = members.views ?? {};
      members.views = { bySourceType, byIdentifier };
    }
  }

  private membersOf(chunk: Chunk): ChunkMembers {
    let members = this.membersByChunk.get(chunk);
    if (!members) this.membersByChunk.set(chunk, (members = new ChunkMembers()));
    return members;
  }

  private viewsOf(chunk: Chunk): MemberViews {
    return (this.membersOf(chunk).views ??= {});
  }

  connectChunkAndModule(chunk: Chunk, module: Module): void {
    this.changeModules(chunk).add(module);
    const chunks = this.chunksOf(module);
    if (chunks) chunks.add(chunk);
    else this.chunksByModule.set(module, new Set<Chunk>().add(chunk));
  }

  disconnectChunkAndModule(chunk: Chunk, module: Module): void {
    this.changeModules(chunk).delete(module);
    this.membersOf(chunk).sourceTypeOverrides?.delete(module);
    this.chunksOf(module)?.delete(chunk);
  }

  disconnectChunk(chunk: Chunk): void {
    for (const module of this.getChunkModules(chunk)) this.disconnectChunkAndModule(chunk, module);
    chunk.disconnectFromGroups();
  }

  /** Lists modules in a chunk without telling the modules: for chunks outside the graph, as hot updates are. */
  attachModules(chunk: Chunk, modules: Iterable<Module>): void {
    const members = this.changeModules(chunk);
    for (const module of modules) members.add(module);
  }

  attachRuntimeModules(chunk: Chunk, modules: Iterable<RuntimeModule>): void {
    for (const module of modules) this.membersOf(chunk).runtimeModules.add(module);
  }

  attachFullHashModules(chunk: Chunk, modules: Iterable<RuntimeModule>): void {
    for (const module of modules) this.addFullHashModuleToChunk(chunk, module);
  }

  attachDependentHashModules(chunk: Chunk, modules: Iterable<RuntimeModule>): void {
    for (const module of modules) this.addDependentHashModuleToChunk(chunk, module);
  }

  replaceModule(oldModule: Module, newModule: Module): void {
    for (const chunk of this.getModuleChunks(oldModule)) {
      this.disconnectChunkAndModule(chunk, oldModule);
      this.connectChunkAndModule(chunk, newModule);
    }
    for (const chunk of this.entryChunksByModule.get(oldModule) ?? []) {
      // Entry modules run in order, so the new one takes the old one's place.
      const members = this.membersOf(chunk);
      const entries = [...members.entryModules];
      members.entryModules = new Map(
        entries.map(([module, entrypoint]) => [module === oldModule ? newModule : module, entrypoint]),
      );
      link(this.entryChunksByModule, newModule, chunk);
    }
    this.entryChunksByModule.delete(oldModule);
    for (const chunk of this.runtimeChunksByModule.get(oldModule) ?? []) {
      const { runtimeModules, fullHashModules, dependentHashModules } = this.membersOf(chunk);
      for (const set of [runtimeModules, fullHashModules, dependentHashModules]) {
        if (set?.delete(oldModule as RuntimeModule)) set.add(newModule as RuntimeModule);
      }
      link(this.runtimeChunksByModule, newModule, chunk);
    }
    this.runtimeChunksByModule.delete(oldModule);
  }

  isModuleInChunk(module: Module, chunk: Chunk): boolean {
    return this.membersOf(chunk).modules.has(module);
  }

  isModuleInChunkGroup(module: Module, group: ChunkGroup): boolean {
    return group.chunks.some((chunk) => this.isModuleInChunk(module, chunk));
  }

  getModuleChunksIterable(module: Module): ReadonlySet<Chunk> {
    return this.chunksOf(module) ?? NO_CHUNKS;
  }

  getOrderedModuleChunksIterable(module: Module, comparator: Comparator<Chunk>): Chunk[] {
    return this.getModuleChunks(module).sort(comparator);
  }

  getModuleChunks(module: Module): Chunk[] {
    return [...this.getModuleChunksIterable(module)];
  }

  getNumberOfModuleChunks(module: Module): number {
    return this.getModuleChunksIterable(module).size;
  }

  getNumberOfChunkModules(chunk: Chunk): number {
    return this.membersOf(chunk).modules.size;
  }

  getChunkModulesIterable(chunk: Chunk): ReadonlySet<Module> {
    return this.membersOf(chunk).modules;
  }

  getChunkModules(chunk: Chunk): Module[] {
    return [...this.membersOf(chunk).modules];
  }

  getOrderedChunkModules(chunk: Chunk, comparator: Comparator<Module>): Module[] {
    return [...this.getOrderedChunkModulesIterable(chunk, comparator)];
  }

  getOrderedChunkModulesIterable(chunk: Chunk, comparator: Comparator<Module>): readonly Module[] {
    // Only this order can be kept: others depend on ids and indices, which change without notice.
    if (comparator !== compareModulesByIdentifier) return this.getChunkModules(chunk).sort(comparator);
    return (this.viewsOf(chunk).byIdentifier ??= this.getChunkModules(chunk).sort(comparator));
  }

  getChunkModulesIterableBySourceType(chunk: Chunk, sourceType: string): ReadonlySet<Module> | undefined {
    const views = this.viewsOf(chunk);
    if (!views.bySourceType) {
      const bySourceType = new Map<string, Set<Module>>();
      for (const module of this.membersOf(chunk).modules) {
        for (const type of this.getChunkModuleSourceTypes(chunk, module)) link(bySourceType, type, module);
      }
      views.bySourceType = bySourceType;
    }
    return views.bySourceType.get(sourceType);
  }

  getOrderedChunkModulesIterableBySourceType(
    chunk: Chunk,
    sourceType: string,
    comparator: Comparator<Module>,
  ): Module[] | undefined {
    const modules = this.getChunkModulesIterableBySourceType(chunk, sourceType);
    return modules && [...modules].sort(comparator);
  }

  /** Limits what the module contributes to this chunk, as when its JavaScript is hoisted and its CSS stays. */
  setChunkModuleSourceTypes(chunk: Chunk, module: Module, sourceTypes: ReadonlySet<string>): void {
    const members = this.membersOf(chunk);
    this.hasSourceTypeOverrides = true;
    (members.sourceTypeOverrides ??= new Map()).set(module, sourceTypes);
    members.views = undefined;
  }

  getChunkModuleSourceTypes(chunk: Chunk, module: Module): ReadonlySet<string> {
    return this.membersOf(chunk).sourceTypeOverrides?.get(module) ?? module.getSourceTypes();
  }

  getModuleSourceTypes(module: Module): ReadonlySet<string> {
    if (!this.hasSourceTypeOverrides) return module.getSourceTypes();
    const chunks = this.getModuleChunks(module);
    if (!chunks.some((chunk) => this.membersOf(chunk).sourceTypeOverrides?.has(module))) {
      return module.getSourceTypes();
    }
    return new Set(chunks.flatMap((chunk) => [...this.getChunkModuleSourceTypes(chunk, module)]));
  }

  /** Bytes by source type. */
  getChunkModulesSizes(chunk: Chunk): Record<string, number> {
    const views = this.viewsOf(chunk);
    if (views.sizes) return views.sizes;
    const sizes: Record<string, number> = {};
    for (const module of this.membersOf(chunk).modules) {
      for (const type of module.getSourceTypes()) sizes[type] = (sizes[type] ?? 0) + module.size(type);
    }
    return (views.sizes = sizes);
  }

  getChunkModulesSize(chunk: Chunk): number {
    return Object.values(this.getChunkModulesSizes(chunk)).reduce((sum, size) => sum + size, 0);
  }

  connectChunkAndEntryModule(chunk: Chunk, module: Module, entrypoint?: Entrypoint): void {
    this.membersOf(chunk).entryModules.set(module, entrypoint);
    link(this.entryChunksByModule, module, chunk);
  }

  disconnectChunkAndEntryModule(chunk: Chunk, module: Module): void {
    this.membersOf(chunk).entryModules.delete(module);
    this.entryChunksByModule.get(module)?.delete(chunk);
  }

  disconnectEntryModule(module: Module): void {
    for (const chunk of this.entryChunksByModule.get(module) ?? []) {
      this.disconnectChunkAndEntryModule(chunk, module);
    }
  }

  disconnectEntries(chunk: Chunk): void {
    for (const module of this.getChunkEntryModulesIterable(chunk)) {
      this.disconnectChunkAndEntryModule(chunk, module);
    }
  }

  isEntryModule(module: Module): boolean {
    return Boolean(this.entryChunksByModule.get(module)?.size);
  }

  isEntryModuleInChunk(module: Module, chunk: Chunk): boolean {
    return this.membersOf(chunk).entryModules.has(module);
  }

  getNumberOfEntryModules(chunk: Chunk): number {
    return this.membersOf(chunk).entryModules.size;
  }

  getChunkEntryModulesIterable(chunk: Chunk): Iterable<Module> {
    return this.membersOf(chunk).entryModules.keys();
  }

  getChunkEntryModulesWithChunkGroupIterable(chunk: Chunk): ReadonlyMap<Module, Entrypoint | undefined> {
    return this.membersOf(chunk).entryModules;
  }

  connectChunkAndRuntimeModule(chunk: Chunk, module: RuntimeModule): void {
    this.membersOf(chunk).runtimeModules.add(module);
    link(this.runtimeChunksByModule, module, chunk);
  }

  disconnectChunkAndRuntimeModule(chunk: Chunk, module: RuntimeModule): void {
    this.membersOf(chunk).runtimeModules.delete(module);
    this.runtimeChunksByModule.get(module)?.delete(chunk);
  }

  getNumberOfRuntimeModules(chunk: Chunk): number {
    return this.membersOf(chunk).runtimeModules.size;
  }

  getChunkRuntimeModulesIterable(chunk: Chunk): ReadonlySet<RuntimeModule> {
    return this.membersOf(chunk).runtimeModules;
  }

  getChunkRuntimeModulesInOrder(chunk: Chunk): RuntimeModule[] {
    const modules = [...this.membersOf(chunk).runtimeModules];
    return modules.sort((a, b) => a.stage - b.stage || compareModulesByIdentifier(a, b));
  }

  addFullHashModuleToChunk(chunk: Chunk, module: RuntimeModule): void {
    (this.membersOf(chunk).fullHashModules ??= new Set()).add(module);
  }

  addDependentHashModuleToChunk(chunk: Chunk, module: RuntimeModule): void {
    (this.membersOf(chunk).dependentHashModules ??= new Set()).add(module);
  }

  upgradeDependentToFullHashModules(chunk: Chunk): void {
    const members = this.membersOf(chunk);
    this.attachFullHashModules(chunk, members.dependentHashModules ?? []);
    members.dependentHashModules = undefined;
  }

  getNumberOfChunkFullHashModules(chunk: Chunk): number {
    return this.membersOf(chunk).fullHashModules?.size ?? 0;
  }

  getChunkFullHashModulesIterable(chunk: Chunk): ReadonlySet<RuntimeModule> | undefined {
    return this.membersOf(chunk).fullHashModules;
  }

  getChunkFullHashModulesSet(chunk: Chunk): ReadonlySet<RuntimeModule> | undefined {
    return this.membersOf(chunk).fullHashModules;
  }

  getChunkDependentHashModulesIterable(chunk: Chunk): ReadonlySet<RuntimeModule> | undefined {
    return this.membersOf(chunk).dependentHashModules;
  }
}

function link<Key, Item>(sets: Map<Key, Set<Item>>, key: Key, item: Item): void {
  const set = sets.get(key);
  if (set) set.add(item);
  else sets.set(key, new Set<Item>().add(item));
}
