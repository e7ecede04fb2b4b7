import { ListSet } from "../support/ListSet";
import type { EntryOptions } from "../config/types";
import type { LogEntry } from "../diagnostics/logging/Logger";
import type { WebpackError } from "../diagnostics/WebpackError";
import { type AssetInfo, type Assets, AssetStage } from "../graph/asset";
import type { Chunk } from "../graph/Chunk";
import type { ChunkGraph } from "../graph/ChunkGraph";
import type { ChunkGroup } from "../graph/ChunkGroup";
import type { Dependency } from "../graph/Dependency";
import { DependencyTemplates, type DependencyClass } from "../graph/DependencyTemplate";
import type { Entrypoint } from "../graph/Entrypoint";
import type { Module } from "../graph/Module";
import { ModuleGraph } from "../graph/ModuleGraph";
import type { ModuleFactory } from "../make/ModuleFactory";
import type { CodeGenerationResults } from "../render/CodeGenerationResults";
import { LazySet } from "../support/LazySet";
import type { Compilation } from "./Compilation";

export interface EntryData {
  /** Evaluated at start-up, in order. */
  dependencies: Dependency[];
  /** Put in the entry's chunk but not evaluated. */
  includeDependencies: Dependency[];
  options: EntryOptions;
}

/** The data of one build, in the order in which the pipeline fills it. Compilation adds the methods. */
export abstract class CompilationState {
  static readonly PROCESS_ASSETS_STAGE_ADDITIONAL = AssetStage.ADDITIONAL;
  static readonly PROCESS_ASSETS_STAGE_PRE_PROCESS = AssetStage.PRE_PROCESS;
  static readonly PROCESS_ASSETS_STAGE_DERIVED = AssetStage.DERIVED;
  static readonly PROCESS_ASSETS_STAGE_ADDITIONS = AssetStage.ADDITIONS;
  static readonly PROCESS_ASSETS_STAGE_OPTIMIZE = AssetStage.OPTIMIZE;
  static readonly PROCESS_ASSETS_STAGE_OPTIMIZE_COUNT = AssetStage.OPTIMIZE_COUNT;
  static readonly PROCESS_ASSETS_STAGE_OPTIMIZE_COMPATIBILITY = AssetStage.OPTIMIZE_COMPATIBILITY;
  static readonly PROCESS_ASSETS_STAGE_OPTIMIZE_SIZE = AssetStage.OPTIMIZE_SIZE;
  static readonly PROCESS_ASSETS_STAGE_DEV_TOOLING = AssetStage.DEV_TOOLING;
  static readonly PROCESS_ASSETS_STAGE_OPTIMIZE_INLINE = AssetStage.OPTIMIZE_INLINE;
  static readonly PROCESS_ASSETS_STAGE_SUMMARIZE = AssetStage.SUMMARIZE;
  static readonly PROCESS_ASSETS_STAGE_OPTIMIZE_HASH = AssetStage.OPTIMIZE_HASH;
  static readonly PROCESS_ASSETS_STAGE_OPTIMIZE_TRANSFER = AssetStage.OPTIMIZE_TRANSFER;
  static readonly PROCESS_ASSETS_STAGE_ANALYSE = AssetStage.ANALYSE;
  static readonly PROCESS_ASSETS_STAGE_REPORT = AssetStage.REPORT;

  entries = new Map<string, EntryData>();
  /** What is added to every entry point. */
  globalEntry: EntryData = { dependencies: [], includeDependencies: [], options: { name: undefined } };
  modules: Set<Module> = new ListSet();
  moduleGraph = new ModuleGraph();
  dependencyFactories = new Map<DependencyClass, ModuleFactory>();
  dependencyTemplates = new DependencyTemplates();
  /** Values that modules are built from, such as DefinePlugin's. A module is rebuilt when one of its own changes. */
  valueCacheVersions = new Map<string, unknown>();
  builtModules = new WeakSet<Module>();
  codeGeneratedModules = new WeakSet<Module>();
  buildTimeExecutedModules = new WeakSet<Module>();

  /** Exists from the start of sealing. */
  chunkGraph!: ChunkGraph;
  chunks: Set<Chunk> = new ListSet();
  chunkGroups: ChunkGroup[] = [];
  entrypoints = new Map<string, Entrypoint>();
  asyncEntrypoints: Entrypoint[] = [];
  namedChunks = new Map<string, Chunk>();
  namedChunkGroups = new Map<string, ChunkGroup>();
  /** For each chunk, the cache groups that could not take modules from it because of a limit on requests. */
  cappedSplits = new Map<Chunk, Set<string>>();
  usedModuleIds: Set<string | number> | null = null;
  usedChunkIds: Set<string | number> | null = null;

  /** Exists from the start of code generation. */
  codeGenerationResults!: CodeGenerationResults;
  hash?: string;
  fullHash?: string;
  assets: Assets = {};
  assetsInfo = new Map<string, AssetInfo>();
  additionalChunkAssets: string[] = [];
  emittedAssets = new Set<string>();
  comparedForEmitAssets = new Set<string>();
  needAdditionalPass = false;

  errors: WebpackError[] = [];
  warnings: WebpackError[] = [];
  /** Advice that is shown in the stats but is not a warning. */
  hints: WebpackError[] = [];
  logging = new Map<string, LogEntry[]>();
  children: Compilation[] = [];
  childrenCounters: Record<string, number> = Object.create(null);

  fileDependencies = new LazySet<string>();
  contextDependencies = new LazySet<string>();
  missingDependencies = new LazySet<string>();
  buildDependencies = new LazySet<string>();
}
