import {
  AsyncParallelHook,
  AsyncSeriesBailHook,
  AsyncSeriesHook,
  HookMap,
  SyncBailHook,
  SyncHook,
  SyncWaterfallHook,
} from "tapable";
import type { EntryOptions, PathData } from "../config/types";
import type { LogEntry } from "../diagnostics/logging/Logger";
import type { WebpackError } from "../diagnostics/WebpackError";
import type { AssetInfo } from "../graph/asset";
import type { Chunk } from "../graph/Chunk";
import type { ChunkGraph } from "../graph/ChunkGraph";
import type { ChunkGroup } from "../graph/ChunkGroup";
import type { Dependency, ExportPath, ReferencedExport } from "../graph/Dependency";
import type { Module } from "../graph/Module";
import type { ModuleGraph } from "../graph/ModuleGraph";
import type { RuntimeSpec } from "../graph/runtime";
import { NormalModule } from "../make/NormalModule";
import type { CodeGenerationResults } from "../render/CodeGenerationResults";
import type { RenderManifestEntry, RenderManifestOptions } from "../render/create-assets";
import type { RuntimeModule } from "../render/RuntimeModule";
import type { RuntimeTemplate } from "../render/RuntimeTemplate";
import type { StatsFactory } from "../stats/StatsFactory";
import type { StatsPrinter } from "../stats/StatsPrinter";
import type { OpenRecord } from "../support/foreign";
import type { Hash } from "../support/hash";
import type { Compilation } from "./Compilation";
import type { Compiler } from "./Compiler";
import { createAssetHooks } from "./process-assets";

export interface RuntimeRequirementsContext {
  chunkGraph: ChunkGraph;
  codeGenerationResults: CodeGenerationResults;
}

export interface ChunkHashContext extends RuntimeRequirementsContext {
  moduleGraph: ModuleGraph;
  runtimeTemplate: RuntimeTemplate;
}

type Modules = Set<Module>;
type Chunks = Set<Chunk>;
type Requirements<Holder> = [Holder, Set<string>, RuntimeRequirementsContext];

const signal = () => new SyncHook<[]>([]);
const question = () => new SyncBailHook<[], boolean | void>([]);
const withModule = () => new SyncHook<[Module]>(["module"]);
const withModules = () => new SyncHook<[Modules]>(["modules"]);
const withChunks = () => new SyncHook<[Chunks]>(["chunks"]);
const withRecords = <Items>() => new SyncHook<[Items, OpenRecord]>(["items", "records"]);
const addsRequirements = <Holder>() => new SyncHook<Requirements<Holder>>(["holder", "set", "context"]);
const byRequirement = <Holder>() =>
  new HookMap(() => new SyncBailHook<Requirements<Holder>, unknown>(["holder", "set", "context"]));

export type CompilationHooks = ReturnType<typeof createCompilationHooks>;

/** In the order in which they fire: see pipeline.ts. */
export function createCompilationHooks(compilation: Compilation) {
  return {
    addEntry: new SyncHook<[Dependency, EntryOptions]>(["entry", "options"]),
    buildModule: withModule(),
    rebuildModule: withModule(),
    failedModule: new SyncHook<[Module, WebpackError]>(["module", "error"]),
    succeedModule: withModule(),
    stillValidModule: withModule(),
    finishRebuildingModule: new AsyncSeriesHook<[Module]>(["module"]),
    prepareModuleExecution: new AsyncParallelHook<[OpenRecord, OpenRecord]>(["options", "context"]),
    executeModule: new SyncHook<[OpenRecord, OpenRecord]>(["options", "context"]),
    failedEntry: new SyncHook<[Dependency, EntryOptions, Error]>(["entry", "options", "error"]),
    succeedEntry: new SyncHook<[Dependency, EntryOptions, Module]>(["entry", "options", "module"]),
    finishModules: new AsyncSeriesHook<[Modules]>(["modules"]),

    seal: signal(),
    optimizeDependencies: new SyncBailHook<[Modules], boolean | void>(["modules"]),
    dependencyReferencedExports: new SyncWaterfallHook<
      [(ExportPath | ReferencedExport)[], Dependency, RuntimeSpec]
    >(["referencedExports", "dependency", "runtime"]),
    afterOptimizeDependencies: withModules(),
    beforeChunks: signal(),
    afterChunks: withChunks(),

    optimize: signal(),
    optimizeModules: new SyncBailHook<[Modules], boolean | void>(["modules"]),
    afterOptimizeModules: withModules(),
    optimizeChunks: new SyncBailHook<[Chunks, ChunkGroup[]], boolean | void>(["chunks", "chunkGroups"]),
    afterOptimizeChunks: new SyncHook<[Chunks, ChunkGroup[]]>(["chunks", "chunkGroups"]),
    optimizeTree: new AsyncSeriesHook<[Chunks, Modules]>(["chunks", "modules"]),
    afterOptimizeTree: new SyncHook<[Chunks, Modules]>(["chunks", "modules"]),
    optimizeChunkModules: new AsyncSeriesBailHook<[Chunks, Modules], void>(["chunks", "modules"]),
    afterOptimizeChunkModules: new SyncHook<[Chunks, Modules]>(["chunks", "modules"]),

    shouldRecord: question(),
    reviveModules: withRecords<Modules>(),
    beforeModuleIds: withModules(),
    moduleIds: withModules(),
    optimizeModuleIds: withModules(),
    afterOptimizeModuleIds: withModules(),
    reviveChunks: withRecords<Chunks>(),
    beforeChunkIds: withChunks(),
    chunkIds: withChunks(),
    optimizeChunkIds: withChunks(),
    afterOptimizeChunkIds: withChunks(),
    recordModules: withRecords<Modules>(),
    recordChunks: withRecords<Chunks>(),

    optimizeCodeGeneration: withModules(),
    beforeModuleHash: signal(),
    afterModuleHash: signal(),
    beforeCodeGeneration: signal(),
    afterCodeGeneration: signal(),
    beforeRuntimeRequirements: signal(),
    additionalModuleRuntimeRequirements: addsRequirements<Module>(),
    runtimeRequirementInModule: byRequirement<Module>(),
    additionalChunkRuntimeRequirements: addsRequirements<Chunk>(),
    runtimeRequirementInChunk: byRequirement<Chunk>(),
    additionalTreeRuntimeRequirements: addsRequirements<Chunk>(),
    runtimeRequirementInTree: byRequirement<Chunk>(),
    runtimeModule: new SyncHook<[RuntimeModule, Chunk]>(["module", "chunk"]),
    afterRuntimeRequirements: signal(),

    beforeHash: signal(),
    chunkHashDependencies: new SyncHook<[Chunk, Chunks]>(["chunk", "dependencies"]),
    chunkHash: new SyncHook<[Chunk, Hash, ChunkHashContext]>(["chunk", "hash", "context"]),
    contentHash: new SyncHook<[Chunk]>(["chunk"]),
    fullHash: new SyncHook<[Hash]>(["hash"]),
    afterHash: signal(),
    recordHash: new SyncHook<[OpenRecord]>(["records"]),

    beforeModuleAssets: signal(),
    moduleAsset: new SyncHook<[Module, string]>(["module", "filename"]),
    shouldGenerateChunkAssets: question(),
    beforeChunkAssets: signal(),
    renderManifest: new SyncWaterfallHook<[RenderManifestEntry[], RenderManifestOptions]>([
      "result",
      "options",
    ]),
    assetPath: new SyncWaterfallHook<[string, PathData, AssetInfo | undefined]>([
      "path",
      "data",
      "assetInfo",
    ]),
    chunkAsset: new SyncHook<[Chunk, string]>(["chunk", "filename"]),
    ...createAssetHooks(compilation),

    record: withRecords<Compilation>(),
    needAdditionalSeal: question(),
    unseal: signal(),
    afterSeal: new AsyncSeriesHook<[]>([]),
    needAdditionalPass: question(),

    childCompiler: new SyncHook<[Compiler, string, number]>(["childCompiler", "name", "index"]),
    log: new SyncBailHook<[string, LogEntry], boolean | void>(["origin", "entry"]),
    processWarnings: new SyncWaterfallHook<[WebpackError[]]>(["warnings"]),
    processErrors: new SyncWaterfallHook<[WebpackError[]]>(["errors"]),
    statsPreset: new HookMap(() => new SyncHook<[OpenRecord, OpenRecord]>(["options", "context"])),
    statsNormalize: new SyncHook<[OpenRecord, OpenRecord]>(["options", "context"]),
    statsFactory: new SyncHook<[StatsFactory, OpenRecord]>(["statsFactory", "options"]),
    statsPrinter: new SyncHook<[StatsPrinter, OpenRecord]>(["statsPrinter", "options"]),

    get normalModuleLoader() {
      return NormalModule.getCompilationHooks(compilation).loader;
    },
  };
}
