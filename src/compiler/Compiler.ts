import { SyncBailHook } from "tapable";
import { Cache } from "../cache/Cache";
import { CacheFacade } from "../cache/CacheFacade";
import type {
  EntryDescription,
  Platform,
  ResolvedOptions,
  ResolvedOutput,
  WatchOptions,
} from "../config/types";
import { alreadyRunning } from "../diagnostics/catalogue/compiler";
import {
  createCompilerLogger,
  type InfrastructureLogger,
} from "../diagnostics/logging/infrastructure-logger";
import type { Logger, LoggerName } from "../diagnostics/logging/Logger";
import { toError } from "../diagnostics/WebpackError";
import type { Chunk } from "../graph/Chunk";
import type { KeptBuild } from "../incremental/KeptBuild";
import { ImportBindingDependency } from "../languages/javascript/dependencies/ImportBindingDependency";
import { ImportStatementDependency } from "../languages/javascript/dependencies/ImportStatementDependency";
import {
  CommonJsRequireDependency,
  ImportDependency,
} from "../languages/javascript/dependencies/syntax-classes";
import { ContextModuleFactory } from "../make/context/ContextModuleFactory";
import { EntryDependency } from "../make/EntryDependency";
import { LoaderDependency, LoaderImportDependency } from "../make/loaders/dependencies";
import { NormalModuleFactory } from "../make/NormalModuleFactory";
import { ResolverFactory } from "../make/resolve/ResolverFactory";
import { readRecords, writeRecords } from "../optimize/ids/records";
import type { Stats } from "../stats/Stats";
import { blameTaps } from "../support/blame-taps";
import { awaitCallback, settle, type Callback } from "../support/callbacks";
import type { InputFileSystem, OutputFileSystem } from "../support/file-system";
import type { OpenRecord } from "../support/foreign";
import { RequestShortener } from "../support/paths";
import type { WatchFileSystem } from "../watch/types";
import type { Watching } from "../watch/Watching";
import { adoptChild, setUpChild, type OptionalPlugin } from "./child-compiler";
import { Compilation, type CompilationParams } from "./Compilation";
import { createCompilerHooks } from "./compiler-hooks";
import { emitAssets } from "./emit";
import { compile } from "./pipeline";
import { runOnce } from "./run";

export type Timestamps = Map<string, { safeTime?: number; timestamp?: number } | "ignore" | null>;

/** One configuration and all that outlives a single build of it. */
export class Compiler {
  readonly hooks = blameTaps("compiler", createCompilerHooks());
  /** What `EntryOptionPlugin.getHooks` gives. */
  readonly entryHooks = {
    entry: new SyncBailHook<[string, string, EntryDescription], string | undefined>([
      "context",
      "name",
      "entry",
    ]),
  };
  name?: string;
  /** The compiler at the top of a family of child compilers. */
  root: Compiler = this;
  parentCompilation?: Compilation;
  /** The names of the child compilers that lead to this one; it keeps their cache entries apart. */
  compilerPath = "";
  outputPath = "";
  platform = {} as Platform;

  inputFileSystem: InputFileSystem | null = null;
  outputFileSystem: OutputFileSystem | null = null;
  intermediateFileSystem: (InputFileSystem & OutputFileSystem) | null = null;
  watchFileSystem: WatchFileSystem | null = null;
  resolverFactory = new ResolverFactory();
  cache = new Cache();
  infrastructureLogger?: InfrastructureLogger;
  readonly requestShortener: RequestShortener;

  recordsInputPath: string | null = null;
  recordsOutputPath: string | null = null;
  records: OpenRecord = {};

  managedPaths = new Set<string | RegExp>();
  unmanagedPaths = new Set<string | RegExp>();
  immutablePaths = new Set<string | RegExp>();
  modifiedFiles?: ReadonlySet<string>;
  removedFiles?: ReadonlySet<string>;
  fileTimestamps?: Timestamps;
  contextTimestamps?: Timestamps;
  fsStartTime?: number;

  running = false;
  idle = false;
  watchMode = false;
  /** The caller promises a single build, so nothing need be prepared for a second. */
  runsOnce = false;
  watching?: Watching;
  /** What one build leaves to the next, by `compilerPath`. Only the root's is used. */
  readonly keptBuilds = new Map<string, KeptBuild>();

  constructor(
    public context: string,
    public options = {} as ResolvedOptions,
  ) {
    this.requestShortener = new RequestShortener(context);
  }

  /** The package's exports, so that a plugin need not import them. */
  get webpack(): typeof import("../index") {
    return require("../index");
  }

  run(callback: Callback<Stats>): void {
    if (this.running) return callback(toError(alreadyRunning()));
    this.running = true;
    const building = this.wake().then(() => runOnce(this));
    settle(building, (error, stats) => {
      this.cache.beginIdle();
      this.idle = true;
      this.running = false;
      if (error) this.hooks.failed.call(error);
      callback?.(error, stats);
      if (stats) this.hooks.afterDone.call(stats);
    });
  }

  private async wake(): Promise<void> {
    if (this.idle) await awaitCallback((done) => this.cache.endIdle(done));
    this.idle = false;
  }

  watch(options: WatchOptions, handler: Callback<Stats>): Watching | undefined {
    if (this.running) return void handler(toError(alreadyRunning()));
    const { Watching } = require("../watch/Watching") as typeof import("../watch/Watching");
    this.running = true;
    this.watchMode = true;
    return (this.watching = new Watching(this, options, handler));
  }

  close(callback: Callback): void {
    if (this.watching) return this.watching.close(() => this.close(callback));
    for (const kept of this.keptBuilds.values()) kept.clear();
    this.hooks.shutdown.callAsync((error) => (error ? callback(error) : this.cache.shutdown(callback)));
  }

  compile(callback: Callback<Compilation>): void {
    settle(compile(this), callback);
  }

  emitAssets(compilation: Compilation, callback: Callback): void {
    settle(emitAssets(this, compilation), callback);
  }

  readRecords(callback: Callback): void {
    const reading = readRecords(this).then(() => this.hooks.readRecords.promise());
    settle(reading, callback);
  }

  emitRecords(callback: Callback): void {
    const writing = this.hooks.emitRecords.promise().then(() => writeRecords(this));
    settle(writing, callback);
  }

  newCompilationParams(): CompilationParams {
    return {
      normalModuleFactory: this.createNormalModuleFactory(),
      contextModuleFactory: this.createContextModuleFactory(),
    };
  }

  createNormalModuleFactory(): NormalModuleFactory {
    const factory = new NormalModuleFactory(this);
    blameTaps("normalModuleFactory", factory.hooks);
    this.hooks.normalModuleFactory.call(factory);
    return factory;
  }

  createContextModuleFactory(): ContextModuleFactory {
    const factory = new ContextModuleFactory(this.resolverFactory);
    blameTaps("contextModuleFactory", factory.hooks);
    this.hooks.contextModuleFactory.call(factory);
    return factory;
  }

  createCompilation(params: CompilationParams): Compilation {
    return new Compilation(this, params);
  }

  newCompilation(params: CompilationParams): Compilation {
    const compilation = this.createCompilation(params);
    registerBuiltInFactories(compilation);
    this.hooks.thisCompilation.call(compilation, params);
    this.hooks.compilation.call(compilation, params);
    return compilation;
  }

  createChildCompiler(
    compilation: Compilation,
    name: string,
    index: number,
    output?: Partial<ResolvedOutput>,
    plugins?: OptionalPlugin[],
  ): Compiler {
    const child = new Compiler(this.context, {
      ...this.options,
      output: { ...this.options.output, ...output },
    });
    setUpChild(child, this, compilation, { name, index, plugins });
    return child;
  }

  isChild(): boolean {
    return this.parentCompilation !== undefined;
  }

  runAsChild(callback: (error: Error | null, entries?: Chunk[], compilation?: Compilation) => void): void {
    const parent = this.parentCompilation!;
    const startTime = Date.now();
    this.compile((error, compilation) => {
      if (!compilation) return callback(error!);
      Object.assign(compilation, { startTime, endTime: Date.now() });
      callback(null, adoptChild(parent, compilation), compilation);
    });
  }

  purgeInputFileSystem(): void {
    this.inputFileSystem?.purge?.();
  }

  getCache(name: string): CacheFacade {
    return new CacheFacade(this.cache, `${this.compilerPath}${name}`);
  }

  getInfrastructureLogger(name: LoggerName): Logger {
    return createCompilerLogger(this, name);
  }

  /** Checks a plugin's options against its JSON schema, unless the `validate` option is off. */
  validate(
    schema: object | (() => object),
    value: object,
    options?: object | ((value: object) => boolean),
  ): void {
    if (this.options.validate === false) return;
    if (typeof options === "function" && options(value)) return;
    const { validate } = require("schema-utils") as typeof import("schema-utils");
    const settings = typeof options === "object" ? options : {};
    validate(typeof schema === "function" ? schema() : schema, value, settings);
  }
}

const REQUESTS = [
  CommonJsRequireDependency,
  EntryDependency,
  ImportBindingDependency,
  ImportDependency,
  ImportStatementDependency,
  LoaderDependency,
  LoaderImportDependency,
];

/** Any request finds the normal factory without an entry. These are for loaders and plugins that look it up. */
export function registerBuiltInFactories({ dependencyFactories, params }: Compilation): void {
  for (const dependencyClass of REQUESTS)
    dependencyFactories.set(dependencyClass, params.normalModuleFactory);
}
