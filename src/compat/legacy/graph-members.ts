/** Members that webpack 4 had on chunks and modules, and that webpack 5 still answers from its graphs. */
import { Chunk } from "../../graph/Chunk";
import { ChunkGraph, type ChunkSizeOptions, type ModuleId } from "../../graph/ChunkGraph";
import { ChunkGroup } from "../../graph/ChunkGroup";
import { ExportInfo } from "../../graph/ExportInfo";
import { Module } from "../../graph/Module";
import { ModuleGraph } from "../../graph/ModuleGraph";
import { finalImport } from "../../languages/javascript/link/follow-exports";
import type { Forwarder } from "../../languages/javascript/link/imports";
import { compareModulesByIdentifier } from "../../support/compare";
import { defineMethod } from "../../support/define-method";
import type { Foreign } from "../../support/foreign";

type Members<Owner> = Record<string, (graph: ChunkGraph, owner: Owner, ...args: Foreign[]) => unknown>;

const CHUNK_PROPERTIES: Members<Chunk> = {
  entryModule: (graph, chunk) => [...graph.getChunkEntryModulesIterable(chunk)].at(-1),
  modulesIterable: (graph, chunk) => graph.getOrderedChunkModules(chunk, compareModulesByIdentifier),
};

const CHUNK_METHODS: Members<Chunk> = {
  hasEntryModule: (graph, chunk) => graph.getNumberOfEntryModules(chunk) > 0,
  getModules: (graph, chunk) => graph.getChunkModules(chunk),
  getNumberOfModules: (graph, chunk) => graph.getNumberOfChunkModules(chunk),
  containsModule: (graph, chunk, module: Module) => graph.isModuleInChunk(module, chunk),
  isEmpty: (graph, chunk) => graph.getNumberOfChunkModules(chunk) === 0,
  addModule: (graph, chunk, module: Module) => connect(graph, chunk, module),
  removeModule: (graph, chunk, module: Module) => graph.disconnectChunkAndModule(chunk, module),
  moveModule(graph, chunk, module: Module, target: Chunk) {
    graph.disconnectChunkAndModule(chunk, module);
    graph.connectChunkAndModule(target, module);
  },
  remove: (graph, chunk) => graph.disconnectChunk(chunk),
  compareTo: (graph, chunk, other: Chunk) => graph.compareChunks(chunk, other),
  canBeIntegrated: (graph, chunk, other: Chunk) => graph.canChunksBeIntegrated(chunk, other),
  integrate(graph, chunk, other: Chunk) {
    const isPossible = graph.canChunksBeIntegrated(chunk, other);
    if (isPossible) graph.integrateChunks(chunk, other);
    return isPossible;
  },
  modulesSize: (graph, chunk) => graph.getChunkModulesSize(chunk),
  size: (graph, chunk, options?: ChunkSizeOptions) => graph.getChunkSize(chunk, options),
  integratedSize: (graph, chunk, other: Chunk, options) =>
    graph.getIntegratedChunksSize(chunk, other, options),
  hasModuleInGraph: (graph, chunk, filter, chunkFilter) => graph.hasModuleInGraph(chunk, filter, chunkFilter),
  getChunkModuleMaps: (graph, chunk, filter) => ({
    id: graph.getChunkModuleIdMap(chunk, filter),
    hash: Object.assign({}, ...Object.values(graph.getChunkModuleRenderedHashMap(chunk, filter))),
  }),
};

const MODULE_PROPERTIES: Members<Module> = {
  id: (graph, module) => graph.getModuleId(module),
  hash: (graph, module) => graph.getModuleHash(module, graph.getModuleChunks(module)[0]?.runtime),
  renderedHash: (graph, module) =>
    graph.getRenderedModuleHash(module, graph.getModuleChunks(module)[0]?.runtime),
  chunksIterable: (graph, module) => graph.getModuleChunksIterable(module),
  index: ({ moduleGraph }, module) => moduleGraph.getPreOrderIndex(module),
  index2: ({ moduleGraph }, module) => moduleGraph.getPostOrderIndex(module),
  depth: ({ moduleGraph }, module) => moduleGraph.getDepth(module),
  issuer: ({ moduleGraph }, module) => moduleGraph.getIssuer(module),
  usedExports: ({ moduleGraph }, module) => moduleGraph.getUsedExports(module, undefined),
  optimizationBailout: ({ moduleGraph }, module) => moduleGraph.getOptimizationBailout(module),
  profile: ({ moduleGraph }, module) => moduleGraph.getProfile(module),
  optional: ({ moduleGraph }, module) => module.isOptional(moduleGraph),
};

const MODULE_SETTERS = {
  index: "setPreOrderIndex",
  index2: "setPostOrderIndex",
  depth: "setDepth",
  issuer: "setIssuer",
  profile: "setProfile",
} as const;

const MODULE_METHODS: Members<Module> = {
  getChunks: (graph, module) => graph.getModuleChunks(module),
  getNumberOfChunks: (graph, module) => graph.getNumberOfModuleChunks(module),
  isInChunk: (graph, module, chunk: Chunk) => graph.isModuleInChunk(module, chunk),
  isEntryModule: (graph, module) => graph.isEntryModule(module),
  addChunk: (graph, module, chunk: Chunk) => connect(graph, chunk, module),
  removeChunk: (graph, module, chunk: Chunk) => graph.disconnectChunkAndModule(chunk, module),
  isProvided: ({ moduleGraph }, module, name: string) => moduleGraph.isExportProvided(module, name),
};

function connect(graph: ChunkGraph, chunk: Chunk, module: Module): boolean {
  const isNew = !graph.isModuleInChunk(module, chunk);
  graph.connectChunkAndModule(chunk, module);
  return isNew;
}

function define<Owner extends object>(
  prototype: Owner,
  graphOf: (owner: Owner) => ChunkGraph | undefined,
  properties: Members<Owner>,
  methods: Members<Owner>,
): void {
  for (const [name, read] of Object.entries(properties)) {
    Object.defineProperty(prototype, name, {
      configurable: true,
      get(this: Owner) {
        const graph = graphOf(this);
        return graph ? read(graph, this) : undefined;
      },
      // A subclass may use the name for a field of its own.
      set(this: Owner, value: unknown) {
        Object.defineProperty(this, name, { value, writable: true, enumerable: true, configurable: true });
      },
    });
  }
  for (const [name, call] of Object.entries(methods)) {
    defineMethod(prototype, name, function (this: Owner, ...args: unknown[]) {
      return call(graphOf(this)!, this, ...args);
    });
  }
}

define(Chunk.prototype, ChunkGraph.getChunkGraphForChunk, CHUNK_PROPERTIES, CHUNK_METHODS);
define(Module.prototype, ChunkGraph.getChunkGraphForModule, MODULE_PROPERTIES, MODULE_METHODS);
Object.defineProperty(Module.prototype, "id", {
  set(this: Module, id: ModuleId) {
    // The empty id is how a module says that it needs none.
    if (id === "") this.needId = false;
    else ChunkGraph.getChunkGraphForModule(this)?.setModuleId(this, id);
  },
});
for (const [name, method] of Object.entries(MODULE_SETTERS)) {
  Object.defineProperty(Module.prototype, name, {
    set(this: Module, value: unknown) {
      const moduleGraph = ChunkGraph.getChunkGraphForModule(this)?.moduleGraph;
      if (moduleGraph) moduleGraph[method](this, value as never);
      else Object.defineProperty(this, name, { value, writable: true, enumerable: true, configurable: true });
    },
  });
}
Object.assign(ChunkGroup.prototype, {
  getModuleIndex: ChunkGroup.prototype.getModulePreOrderIndex,
  getModuleIndex2: ChunkGroup.prototype.getModulePostOrderIndex,
});
Object.assign(ExportInfo.prototype, {
  /** Where a re-export finally leads. Without `export`, that is the module's namespace. */
  getTarget(this: ExportInfo, moduleGraph: ModuleGraph) {
    const first = (this.forwardedBy as Forwarder | undefined)?.importFor(moduleGraph, this.name);
    if (!first) return undefined;
    const { module, ids } = finalImport(moduleGraph, first);
    return { module, export: ids.length > 0 ? ids : undefined };
  },
});
Object.assign(ModuleGraph.prototype, {
  /** Private in webpack, and called by plugins all the same. */
  _getModuleGraphModule(this: ModuleGraph, module: Module) {
    return {
      incomingConnections: this.getIncomingConnections(module),
      outgoingConnections: this.getOutgoingConnections(module),
    };
  },
});

// Private too. Plugins read its keys, which are the modules.
Object.defineProperty(ModuleGraph.prototype, "_moduleMap", {
  get(this: ModuleGraph) {
    return this["nodes"];
  },
});
