/** The shape of `stats.toJson()`. Which members are present depends on the options; plugins may add others. */
import type { ResourceHint } from "../config/types";
import type { LogType } from "../diagnostics/logging/Logger";
import type { AssetInfo } from "../graph/asset";
import type { OpenRecord } from "../support/foreign";
import type { NativeTally } from "../native/record";

type Id = string | number;

export interface StatsCompilation extends OpenRecord {
  name?: string;
  hash?: string;
  version?: string;
  time?: number;
  builtAt?: number;
  publicPath?: string;
  outputPath?: string;
  assetsByChunkName?: Record<string, string[]>;
  assets?: StatsAsset[];
  filteredAssets?: number;
  chunks?: StatsChunk[];
  modules?: StatsModule[];
  filteredModules?: number;
  entrypoints?: Record<string, StatsChunkGroup>;
  namedChunkGroups?: Record<string, StatsChunkGroup>;
  errors?: StatsError[];
  errorsCount?: number;
  warnings?: StatsError[];
  warningsCount?: number;
  hints?: StatsError[];
  hintsCount?: number;
  logging?: Record<string, StatsLogging>;
  children?: StatsCompilation[];
  /** What `--native` replaced, and what it did not. */
  native?: NativeTally[];
}

export interface StatsAsset extends OpenRecord {
  /** "asset", or for a related asset the relation, such as "sourceMap". */
  type: string;
  name: string;
  size: number;
  info: AssetInfo;
  emitted: boolean;
  comparedForEmit: boolean;
  cached: boolean;
  chunkNames: string[];
  auxiliaryChunkNames: string[];
  /** For the text only: the requests that load a chunk with no name. */
  importedAs?: string[];
  chunks?: Id[];
  related?: StatsAsset[];
  isOverSizeLimit?: boolean;
}

/** Stands in a list of assets, modules or reasons for those that a `group...` option put together. */
export interface StatsGroup extends Record<string, unknown> {
  /** Such as "assets by path". */
  type: string;
  size?: number;
  children?: unknown[];
  /** How many of its items are left out. */
  filteredChildren?: number;
}

export interface StatsChunk extends OpenRecord {
  id?: Id | null;
  names: string[];
  files: string[];
  size: number;
  initial: boolean;
  entry: boolean;
  parents?: Id[];
  children?: Id[];
  siblings?: Id[];
  modules?: StatsModule[];
  filteredModules?: number;
  origins?: StatsChunkOrigin[];
}

export interface StatsChunkOrigin extends OpenRecord {
  moduleName: string;
  loc: string;
  request: string;
}

export interface StatsChunkGroup extends OpenRecord {
  name?: string | null;
  chunks?: Id[];
  assets: { name: string; size: number }[];
  assetsSize: number;
  auxiliaryAssets?: { name: string; size: number }[];
  children?: Record<string, StatsChunkGroup[]>;
  childAssets?: Record<string, string[]>;
  resourceHints?: ResourceHint[];
  isOverSizeLimit?: boolean;
}

export interface StatsModule extends OpenRecord {
  identifier: string;
  name: string;
  size: number;
  id?: Id | null;
  chunks?: Id[];
  reasons?: StatsModuleReason[];
  usedExports?: string[] | boolean | null;
  providedExports?: string[] | null;
  optimizationBailout?: string[];
  /** The modules that scope hoisting merged into this one. */
  modules?: StatsModule[];
  source?: string;
}

export interface StatsModuleReason extends OpenRecord {
  moduleName: string | null;
  type: string | null;
  active: boolean;
  userRequest: string | null;
  loc?: string;
}

export interface StatsError extends OpenRecord {
  message: string;
  /** The heading of the problem's entry in docs/errors.md. */
  code?: string;
  /** The advice that `message` ends with. */
  fix?: string;
  /** Where to look in the original file. Lines and columns count from 1, as in editors. */
  position?: { file: string; line: number; column?: number; isAfterLoaders?: boolean };
  frame?: string;
  moduleName?: string;
  /** Where in the text that the loaders produced; columns count from 0. */
  loc?: string;
  file?: string;
  chunkName?: string | null;
  moduleTrace?: StatsModuleTraceItem[];
  details?: string;
  stack?: string;
  cause?: StatsError;
  errors?: StatsError[];
  compilerPath?: string;
}

export interface StatsModuleTraceItem extends OpenRecord {
  originName: string;
  moduleName: string;
  dependencies: { loc: string }[];
}

export interface StatsLogging {
  entries: StatsLoggingEntry[];
  filteredEntries: number;
  debug: boolean;
}

export interface StatsLoggingEntry {
  type: LogType;
  message?: string;
  trace?: string[];
  children?: StatsLoggingEntry[];
}
