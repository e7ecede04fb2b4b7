import type { Source } from "webpack-sources";
import type { CacheFacade } from "../cache/CacheFacade";
import { FileSystemInfo } from "../cache/FileSystemInfo";
import type {
  EntryOptions,
  FilenameTemplate,
  PathData,
  ResolvedOptions,
  ResolvedOutput,
  StatsValue,
} from "../config/types";
import { createCompilationLogger } from "../diagnostics/logging/compilation-logger";
import type { Logger, LoggerName } from "../diagnostics/logging/Logger";
import type { WebpackError } from "../diagnostics/WebpackError";
import type { Asset, AssetInfo } from "../graph/asset";
import type { Chunk } from "../graph/Chunk";
import type { ChunkGroup, ChunkGroupOptions } from "../graph/ChunkGroup";
import type { Dependency, ExportPath, ReferencedExport } from "../graph/Dependency";
import type { Entrypoint } from "../graph/Entrypoint";
import type { Module } from "../graph/Module";
import type { RuntimeSpec } from "../graph/runtime";
import { Reuse } from "../incremental/Reuse";
import type { ContextModuleFactory } from "../make/context/ContextModuleFactory";
import type { ExecuteModuleOptions, ExecuteModuleResult } from "../make/execute-module";
import { GraphBuilder } from "../make/GraphBuilder";
import type { NormalModuleFactory } from "../make/NormalModuleFactory";
import type { ResolverFactory } from "../make/resolve/ResolverFactory";
import * as groups from "../optimize/chunks/add-groups";
import {
  getRenderManifest,
  type RenderManifestEntry,
  type RenderManifestOptions,
} from "../render/create-assets";
import { type LazyRuntimeModule, queueRuntimeModule } from "../render/lazy-runtime-modules";
import { interpolatePath } from "../render/path-template";
import { addRuntimeModule } from "../render/runtime-requirements";
import type { RuntimeModule } from "../render/RuntimeModule";
import { RuntimeTemplate } from "../render/RuntimeTemplate";
import type { NormalizedStatsOptions, StatsContext } from "../stats/options";
import { Stats } from "../stats/Stats";
import type { StatsFactory } from "../stats/StatsFactory";
import type { StatsPrinter } from "../stats/StatsPrinter";
import { blameTaps } from "../support/blame-taps";
import { settle, type Callback } from "../support/callbacks";
import type { InputFileSystem } from "../support/file-system";
import type { OpenRecord } from "../support/foreign";
import type { RequestShortener } from "../support/paths";
import * as assets from "./assets";
import type { OptionalPlugin } from "./child-compiler";
import { createCompilationHooks, type CompilationHooks } from "./compilation-hooks";
import { CompilationState } from "./CompilationState";
import type { Compiler } from "./Compiler";
import { finish, seal } from "./pipeline";
import { foldPluginFailures } from "./plugin-failures";
import { withoutIgnoredWarnings } from "./problems";

export interface CompilationParams {
  normalModuleFactory: NormalModuleFactory;
  contextModuleFactory: ContextModuleFactory;
}

type BuilderMethod = Exclude<keyof GraphBuilder, "entryContexts" | "whyNotPatchable">;
type BuilderArguments<Method extends BuilderMethod> = Parameters<GraphBuilder[Method]>;

/** One build as plugins see it. Its data is in CompilationState, and the order of its work in pipeline.ts. */
export class Compilation extends CompilationState {
  readonly hooks: CompilationHooks = blameTaps("compilation", createCompilationHooks(this));
  name?: string;
  startTime?: number;
  endTime?: number;
  options: ResolvedOptions;
  outputOptions: ResolvedOutput;
  bail: boolean;
  profile: boolean;
  compilerPath: string;
  records: OpenRecord;
  resolverFactory: ResolverFactory;
  inputFileSystem: InputFileSystem;
  fileSystemInfo: FileSystemInfo;
  requestShortener: RequestShortener;
  runtimeTemplate: RuntimeTemplate;
  logger: Logger;

  readonly reuse: Reuse;
  readonly graphBuilder: GraphBuilder;

  constructor(
    public compiler: Compiler,
    public params: CompilationParams,
  ) {
    super();
    const { options } = compiler;
    this.name = compiler.name;
    this.options = options;
    this.outputOptions = options.output;
    this.bail = Boolean(options.bail);
    this.profile = Boolean(options.profile);
    this.compilerPath = compiler.compilerPath;
    this.records = compiler.records;
    this.resolverFactory = compiler.resolverFactory;
    this.inputFileSystem = compiler.inputFileSystem!;
    this.requestShortener = compiler.requestShortener;
    this.logger = this.getLogger("mypack.Compilation");
    const { managedPaths, unmanagedPaths, immutablePaths, fileTimestamps, contextTimestamps } = compiler;
    this.fileSystemInfo = new FileSystemInfo(this.inputFileSystem, {
      managedPaths,
      unmanagedPaths,
      immutablePaths,
    });
    if (fileTimestamps) this.fileSystemInfo.addFileTimestamps(fileTimestamps);
    if (contextTimestamps) this.fileSystemInfo.addContextTimestamps(contextTimestamps);
    this.runtimeTemplate = new RuntimeTemplate(this);
    this.reuse = new Reuse(this);
    this.graphBuilder = new GraphBuilder(this);
  }

  addEntry(...args: BuilderArguments<"addEntry">): void {
    this.graphBuilder.addEntry(...args);
  }

  addInclude(...args: BuilderArguments<"addInclude">): void {
    this.graphBuilder.addInclude(...args);
  }

  addModuleTree(...args: BuilderArguments<"addModuleTree">): void {
    this.graphBuilder.addModuleTree(...args);
  }

  addModuleChain(
    context: string,
    dependency: Dependency,
    callback: BuilderArguments<"addModuleTree">[1],
  ): void {
    this.addModuleTree({ context, dependency }, callback);
  }

  handleModuleCreation(...args: BuilderArguments<"handleModuleCreation">): void {
    this.graphBuilder.handleModuleCreation(...args);
  }

  factorizeModule(...args: BuilderArguments<"factorizeModule">): void {
    this.graphBuilder.factorizeModule(...args);
  }

  addModule(...args: BuilderArguments<"addModule">): void {
    this.graphBuilder.addModule(...args);
  }

  buildModule(...args: BuilderArguments<"buildModule">): void {
    this.graphBuilder.buildModule(...args);
  }

  rebuildModule(...args: BuilderArguments<"rebuildModule">): void {
    this.graphBuilder.rebuildModule(...args);
  }

  processModuleDependencies(...args: BuilderArguments<"processModuleDependencies">): void {
    this.graphBuilder.processModuleDependencies(...args);
  }

  getModule(module: Module): Module | undefined {
    return this.graphBuilder.getModule(module);
  }

  findModule(identifier: string): Module | undefined {
    return this.graphBuilder.findModule(identifier);
  }

  executeModule(
    module: Module,
    options: ExecuteModuleOptions,
    callback: Callback<ExecuteModuleResult>,
  ): void {
    const { executeModule } = require("../make/execute-module") as typeof import("../make/execute-module");
    settle(executeModule(this, module, options), callback);
  }

  finish(callback: Callback): void {
    settle(finish(this), callback);
  }

  seal(callback: Callback): void {
    settle(seal(this), callback);
  }

  unseal(): void {
    this.hooks.unseal.call();
    this.chunks.clear();
    this.entrypoints.clear();
    this.namedChunks.clear();
    this.namedChunkGroups.clear();
    this.assetsInfo.clear();
    this.chunkGroups.length = 0;
    this.asyncEntrypoints.length = 0;
    this.assets = {};
    this.moduleGraph.removeAllModuleAttributes();
  }

  getDependencyReferencedExports(
    dependency: Dependency,
    runtime: RuntimeSpec,
  ): (ExportPath | ReferencedExport)[] {
    const referenced = dependency.getReferencedExports(this.moduleGraph, runtime);
    return this.hooks.dependencyReferencedExports.call(referenced, dependency, runtime);
  }

  addChunk(name?: string | null): Chunk {
    return groups.addChunk(this, name);
  }

  addChunkInGroup(nameOrOptions: string | ChunkGroupOptions, ...origin: groups.Origin): ChunkGroup {
    return groups.addChunkInGroup(this, nameOrOptions, origin);
  }

  addAsyncEntrypoint(options: EntryOptions, ...origin: groups.Origin): Entrypoint {
    return groups.addAsyncEntrypoint(this, options, origin);
  }

  addRuntimeModule(chunk: Chunk, module: RuntimeModule, chunkGraph = this.chunkGraph): void {
    addRuntimeModule(this, chunk, module, chunkGraph);
  }

  addLazyRuntimeModule<Loaded>(...lazy: LazyRuntimeModule<Loaded>): void {
    queueRuntimeModule(this, lazy);
  }

  /** The chunks whose hashes plugins have said that the output of `chunk` holds. */
  getChunkHashDependencies(chunk: Chunk): ReadonlySet<Chunk> {
    const chunks = new Set<Chunk>();
    this.hooks.chunkHashDependencies.call(chunk, chunks);
    return chunks;
  }

  getRenderManifest(options: RenderManifestOptions): RenderManifestEntry[] {
    return getRenderManifest(this, options);
  }

  emitAsset(name: string, source: Source, info?: AssetInfo): void {
    assets.emitAsset(this, name, source, info);
  }

  updateAsset(name: string, source: assets.SourceUpdate, info?: assets.AssetInfoUpdate): void {
    assets.updateAsset(this, name, source, info);
  }

  renameAsset(name: string, newName: string): void {
    assets.renameAsset(this, name, newName);
  }

  deleteAsset(name: string): void {
    assets.deleteAsset(this, name);
  }

  getAsset(name: string): Asset | undefined {
    return assets.getAsset(this, name);
  }

  getAssets(): Asset[] {
    return Object.keys(this.assets).map((name) => this.getAsset(name)!);
  }

  /** Unlinks the assets from their chunks. */
  clearAssets(): void {
    for (const chunk of this.chunks) {
      chunk.files.clear();
      chunk.auxiliaryFiles.clear();
    }
  }

  getPath(template: FilenameTemplate, data: PathData = {}): string {
    return this.getPathWithInfo(template, data).path;
  }

  getPathWithInfo(template: FilenameTemplate, data: PathData = {}): { path: string; info: AssetInfo } {
    return this.getAssetPathWithInfo(template, data.hash ? data : { ...data, hash: this.hash });
  }

  getAssetPath(template: FilenameTemplate, data: PathData): string {
    return this.getAssetPathWithInfo(template, data).path;
  }

  getAssetPathWithInfo(template: FilenameTemplate, data: PathData): { path: string; info: AssetInfo } {
    const info: AssetInfo = {};
    const { uniqueName, hashDigest } = this.outputOptions;
    const written = typeof template === "function" ? template(data, info) : template;
    const text = this.hooks.assetPath.call(written, data, info);
    const fullHash = data.hash === this.hash ? this.fullHash : undefined;
    return { path: interpolatePath(text, { uniqueName, hashDigest, fullHash, ...data }, info), info };
  }

  /** Gathers what a watcher must watch. */
  summarizeDependencies(): void {
    const { fileDependencies, contextDependencies, missingDependencies, buildDependencies } = this;
    for (const child of this.children) {
      fileDependencies.addAll(child.fileDependencies);
      contextDependencies.addAll(child.contextDependencies);
      missingDependencies.addAll(child.missingDependencies);
      buildDependencies.addAll(child.buildDependencies);
    }
    const inputs = this.reuse.patch?.layout.index.inputs;
    if (inputs) {
      fileDependencies.addAll(inputs.fileDependencies);
      contextDependencies.addAll(inputs.contextDependencies);
      missingDependencies.addAll(inputs.missingDependencies);
      buildDependencies.addAll(inputs.buildDependencies);
      return;
    }
    for (const module of this.modules) {
      module.addCacheDependencies(
        fileDependencies,
        contextDependencies,
        missingDependencies,
        buildDependencies,
      );
    }
  }

  createChildCompiler(name: string, output?: Partial<ResolvedOutput>, plugins?: OptionalPlugin[]): Compiler {
    const index = this.childrenCounters[name] ?? 0;
    this.childrenCounters[name] = index + 1;
    return this.compiler.createChildCompiler(this, name, index, output, plugins);
  }

  getErrors(): WebpackError[] {
    return this.hooks.processErrors.call(foldPluginFailures(this, this.errors));
  }

  getWarnings(): WebpackError[] {
    return withoutIgnoredWarnings(this, this.hooks.processWarnings.call(this.warnings));
  }

  getStats(): Stats {
    return new Stats(this);
  }

  createStatsOptions(options?: StatsValue, context?: StatsContext): NormalizedStatsOptions {
    const { normalizeStatsOptions } = require("../stats/options") as typeof import("../stats/options");
    return normalizeStatsOptions(this, options, context);
  }

  createStatsFactory(options: NormalizedStatsOptions): StatsFactory {
    const factories = require("../stats/StatsFactory") as typeof import("../stats/StatsFactory");
    return factories.createStatsFactory(this, options);
  }

  createStatsPrinter(options: NormalizedStatsOptions): StatsPrinter {
    const printers = require("../stats/StatsPrinter") as typeof import("../stats/StatsPrinter");
    return printers.createStatsPrinter(this, options);
  }

  getCache(name: string): CacheFacade {
    return this.compiler.getCache(name);
  }

  getLogger(name: LoggerName): Logger {
    return createCompilationLogger(this, name);
  }
}
