/** Members that webpack's types declare and that only plugins use. docs/plugins.md lists the absent ones. */
import type { Compilation } from "../../compiler/Compilation";
import { compareLocations, type DependencyLocation } from "../../diagnostics/location";
import { AsyncDependenciesBlock } from "../../graph/AsyncDependenciesBlock";
import type { Chunk } from "../../graph/Chunk";
import { ChunkGraph } from "../../graph/ChunkGraph";
import type { ChunkGroup } from "../../graph/ChunkGroup";
import { DependenciesBlock, blocksIn } from "../../graph/DependenciesBlock";
import { Dependency } from "../../graph/Dependency";
import type { DependencyTemplates } from "../../graph/DependencyTemplate";
import { Module } from "../../graph/Module";
import type { ModuleDependency } from "../../graph/ModuleDependency";
import { ModuleGraph } from "../../graph/ModuleGraph";
import { ModuleGraphConnection } from "../../graph/ModuleGraphConnection";
import type { RuntimeSpec } from "../../graph/runtime";
import { createIgnoredModule } from "../../make/ignored-module";
import type { ConcatenatedModule } from "../../optimize/concatenate/ConcatenatedModule";
import type { RuntimeTemplate } from "../../render/RuntimeTemplate";
import type { ForeignFunction } from "../../support/foreign";

type HasKinds = Function & { KINDS: Set<string> };

/** Adds methods and accessors as a class would: they can be replaced, and `for...in` passes over them. */
function addMembers<Target extends object, Members>(
  target: Target,
  members: Members & ThisType<Target & Members>,
) {
  for (const [name, member] of Object.entries(Object.getOwnPropertyDescriptors(members))) {
    Object.defineProperty(target, name, { ...member, enumerable: false });
  }
}

for (const base of [Module, Dependency] as Function[]) {
  addMembers(base, {
    get KINDS(): Set<string> {
      return (require("./kinds") as typeof import("./kinds")).kindsOf(this);
    },
    set KINDS(value) {
      Object.defineProperty(this, "KINDS", { value, writable: true, configurable: true });
    },
  });
  addMembers(base.prototype as object, {
    is(kind: string): boolean {
      return (this.constructor as HasKinds).KINDS.has(kind);
    },
  });
}

addMembers(DependenciesBlock.prototype, {
  isAsyncBlock(): boolean {
    return this instanceof AsyncDependenciesBlock;
  },
});

/** These source types end up as JavaScript. */
const SCRIPT_TYPES = new Set(["consume-shared", "remote", "share-init"]);

addMembers(Module, {
  getSourceBasicTypes: (module: Module & { getSourceBasicTypes(): Set<string> }) =>
    module.getSourceBasicTypes(),
});

addMembers(Module.prototype, {
  getRootModule(): Module {
    return (this as Partial<ConcatenatedModule>).rootModule ?? this;
  },
  getSourceModules(): readonly Module[] {
    return this.getRootModule() === this ? [this] : (this as Partial<ConcatenatedModule>).modules!;
  },
  getSourceBasicTypes(): Set<string> {
    return new Set([...this.getSourceTypes()].map((type) => (SCRIPT_TYPES.has(type) ? "javascript" : type)));
  },
  hasReasons(moduleGraph: ModuleGraph, runtime: RuntimeSpec): boolean {
    return [...moduleGraph.getIncomingConnections(this)].some((edge) => edge.isTargetActive(runtime));
  },
  /** Whether a module that imports this one would miss it, were it taken out of `chunk`. */
  hasReasonForChunk(chunk: Chunk, moduleGraph: ModuleGraph, chunkGraph: ChunkGraph): boolean {
    const edges = [...moduleGraph.getIncomingConnections(this)];
    return edges
      .filter((edge) => edge.originModule && edge.isTargetActive(chunk.runtime))
      .flatMap((edge) => chunkGraph.getModuleChunks(edge.originModule!))
      .some((importing) => !this.isAccessibleInChunk(chunkGraph, importing, chunk));
  },
  isAccessibleInChunk(chunkGraph: ChunkGraph, chunk: Chunk, ignored?: Chunk): boolean {
    return [...chunk.groupsIterable].every((group) =>
      this.isAccessibleInChunkGroup(chunkGraph, group, ignored),
    );
  },
  /** Whether every way from an entry point to `start` passes a chunk that holds the module. */
  isAccessibleInChunkGroup(chunkGraph: ChunkGraph, start: ChunkGroup, ignored?: Chunk): boolean {
    const holds = (chunk: Chunk) => chunk !== ignored && chunkGraph.isModuleInChunk(this, chunk);
    const reached = new Set([start]);
    for (const group of reached) {
      if (group.chunks.some(holds)) continue;
      if (group.getNumberOfParents() === 0) return false;
      for (const parent of group.parentsIterable) reached.add(parent);
    }
    return true;
  },
  source(dependencyTemplates: DependencyTemplates, runtimeTemplate: RuntimeTemplate, type?: string) {
    const chunkGraph = ChunkGraph.getChunkGraphForModule(this);
    const { compilation } = runtimeTemplate;
    const { moduleGraph, codeGenerationResults } = compilation;
    const { sources } = this.codeGeneration({
      dependencyTemplates,
      runtimeTemplate,
      moduleGraph,
      chunkGraph,
      codeGenerationResults,
      compilation,
      runtime: undefined,
    });
    return sources.get(type ?? [...this.getSourceTypes()][0]);
  },
});

const TRANSITIVE = Symbol("transitive");
/** The dependencies through which a module's exports follow those of another. */
const PASSES_EXPORTS_ON = new Set(["cjs export require", "harmony export imported specifier"]);

addMembers(Dependency, {
  ESM_CATEGORY: "esm",
  EXPORTS_OBJECT_REFERENCED_MANGLEABLE: Dependency.EXPORTS_OBJECT_REFERENCED,
  TRANSITIVE,
  compareLocations: (a: Dependency, b: Dependency) => Math.sign(compareLocations(a.loc, b.loc)),
});

addMembers(Dependency.prototype, {
  get referencedSourceType(): string {
    return this.type === "css url()" ? "asset-url" : "javascript";
  },
  setLocWithIndex(loc: DependencyLocation, index: number): void {
    this.loc = { ...loc, index };
  },
  couldAffectReferencingModule(): boolean | symbol {
    return PASSES_EXPORTS_ON.has(this.type) ? TRANSITIVE : this.getResourceIdentifier() !== null;
  },
  /** How often the generated code spells the id of the module. An imported name goes through a variable. */
  getNumberOfIdOccurrences(): number {
    return this.type === "harmony import specifier" ? 0 : 1;
  },
  createIgnoredModule(context: string): Module {
    return createIgnoredModule(this as Dependency as ModuleDependency, context);
  },
});

const graphOfModule = new WeakMap<Module, ModuleGraph>();

addMembers(ModuleGraph, {
  ModuleGraphConnection,
  getModuleGraphForModule: (module: Module) =>
    graphOfModule.get(module) ?? ChunkGraph.getChunkGraphForModule(module)?.moduleGraph,
  setModuleGraphForModule: (module: Module, graph: ModuleGraph) => void graphOfModule.set(module, graph),
  clearModuleGraphForModule: (module: Module) => void graphOfModule.delete(module),
});

addMembers(ModuleGraph.prototype, {
  getParentBlockIndex(dependency: Dependency): number {
    const given = this.getMetaIfExisting(dependency)?.parentBlockIndex;
    return given ?? this.getParentBlock(dependency)?.dependencies.indexOf(dependency) ?? -1;
  },
  setParentDependenciesBlockIndex(dependency: Dependency, index: number): void {
    this.getMeta(dependency).parentBlockIndex = index;
  },
  /** Whether some `import defer` leads to the module. */
  isDeferred(module: Module): boolean {
    return [...this.getIncomingConnections(module)].some(
      (edge) => edge.originModule?.buildMeta?.defersTarget,
    );
  },
  // webpack keeps the results of these two while its graph is frozen. This graph never is.
  cached(compute: ForeignFunction, ...operands: unknown[]): unknown {
    return compute(this, ...operands);
  },
  dependencyCacheProvide(dependency: Dependency, ...rest: unknown[]): unknown {
    return (rest.pop() as ForeignFunction)(this, dependency, ...rest);
  },
});

export function addCompilationMembers(prototype: Compilation): void {
  addMembers(prototype, {
    get compilationDependencies() {
      return this.fileDependencies;
    },
    /** Tells the graph whose dependencies these are, and follows none of them. */
    processModuleDependenciesNonRecursive(module: Module): void {
      for (const block of [module, ...blocksIn(module)]) {
        for (const dependency of block.dependencies) this.moduleGraph.setParents(dependency, block, module);
      }
    },
  });
}
