import type { Foreign } from "../../support/foreign";
import {
  type Infer,
  type Schema,
  absolutePath,
  array,
  boolean,
  fn,
  instance,
  lazy,
  literal,
  number,
  object,
  off,
  oneOrMany,
  regexp,
  string,
  union,
} from "../schema";

const filter = oneOrMany(union(regexp, string, fn<(value: Foreign, ...details: Foreign[]) => boolean>()));
const logLevel = literal("none", "error", "warn", "info", "log", "verbose");
const preset = literal(
  "none",
  "summary",
  "errors-only",
  "errors-warnings",
  "minimal",
  "normal",
  "detailed",
  "verbose",
);

const properties = {
  /** The set of defaults that the other options change, such as "minimal" or "verbose". */
  preset: union(boolean, string),
  /** The folder that printed paths are relative to. */
  context: absolutePath,
  /** Prints in colour. An object replaces the escape codes. */
  colors: union(
    boolean,
    object({
      /** The escape code for bold text. */
      bold: string,
      /** The escape code for cyan. */
      cyan: string,
      /** The escape code for green. */
      green: string,
      /** The escape code for magenta. */
      magenta: string,
      /** The escape code for red. */
      red: string,
      /** The escape code for yellow. */
      yellow: string,
    }),
  ),
  /** The value of every switch that is not set. */
  all: boolean,
  /** Shows when the build finished. */
  builtAt: boolean,
  /** Shows the values of `--env`. */
  env: boolean,
  /** Shows the hash of the whole build. */
  hash: boolean,
  /** Shows the ids of modules and chunks. */
  ids: boolean,
  /** Shows the folder that was written to. */
  outputPath: boolean,
  /** Marks files and entries that are over the size limits. */
  performance: boolean,
  /** Shows `output.publicPath`. */
  publicPath: boolean,
  /** Shows how long the build took. */
  timings: boolean,
  /** Shows the bundler's version. */
  version: boolean,
  /** Lists the output files. */
  assets: boolean,
  /** Also lists files that did not have to be written again. */
  cachedAssets: boolean,
  /** Also lists files that belong to another, such as source maps. */
  relatedAssets: boolean,
  /** Groups files by their chunk. */
  groupAssetsByChunk: boolean,
  /** Groups files by whether they were written. */
  groupAssetsByEmitStatus: boolean,
  /** Groups files by their extension. */
  groupAssetsByExtension: boolean,
  /** Groups files by their asset info, such as `immutable`. */
  groupAssetsByInfo: boolean,
  /** Groups files by their folder. */
  groupAssetsByPath: boolean,
  /** Lists the chunks. */
  chunks: boolean,
  /** Lists the modules of each chunk. */
  chunkModules: boolean,
  /** Shows the entry or `import()` that each chunk comes from. */
  chunkOrigins: boolean,
  /** Shows each chunk's parents, children and siblings. */
  chunkRelations: boolean,
  /** Lists the named chunk groups with their files. */
  chunkGroups: boolean,
  /** Also lists a group's other files, such as images. */
  chunkGroupAuxiliary: boolean,
  /** Also lists what a group prefetches or preloads. */
  chunkGroupChildren: boolean,
  /** Also lists the resource hints of each entry. */
  chunkGroupResourceHints: boolean,
  /** Lists the modules. */
  modules: boolean,
  /** The older name of `cachedModules`. */
  cached: boolean,
  /** Also lists modules that did not have to be built again. */
  cachedModules: boolean,
  /** Also lists the modules of a chunk that others in it import. */
  dependentModules: boolean,
  /** Shows how many imports lie between an entry and each module. */
  depth: boolean,
  /** Shows the files that each module emitted. */
  moduleAssets: boolean,
  /** Lists the modules inside a concatenated one. */
  nestedModules: boolean,
  /** Shows why a module was not concatenated or dropped. */
  optimizationBailout: boolean,
  /** Also lists modules that are in no chunk. */
  orphanModules: boolean,
  /** Shows what each module exports. */
  providedExports: boolean,
  /** Shows what imports each module. */
  reasons: boolean,
  /** The older name of `runtimeModules`. */
  runtime: boolean,
  /** Also lists the runtime's helpers. */
  runtimeModules: boolean,
  /** Puts each module's source into the JSON. */
  source: boolean,
  /** Shows which exports of each module are used. */
  usedExports: boolean,
  /** Groups modules by marks such as errors and warnings. */
  groupModulesByAttributes: boolean,
  /** Groups modules by whether they were built or reused. */
  groupModulesByCacheStatus: boolean,
  /** Groups modules by their extension. */
  groupModulesByExtension: boolean,
  /** Groups modules by their layer. */
  groupModulesByLayer: boolean,
  /** Groups modules by their folder. */
  groupModulesByPath: boolean,
  /** Groups modules by their module type. */
  groupModulesByType: boolean,
  /** Groups a module's reasons by the importer. */
  groupReasonsByOrigin: boolean,
  /** Prints the errors. */
  errors: boolean,
  /** Shows how many errors there are. */
  errorsCount: boolean,
  /** Includes the stack trace of each error. */
  errorStack: boolean,
  /** Shows the chain of imports that leads to each problem. */
  moduleTrace: boolean,
  /** Prints the warnings. */
  warnings: boolean,
  /** Shows how many warnings there are. */
  warningsCount: boolean,
  /** Prints the findings of `performance.hints: "stats"`. */
  hints: boolean,
  /** Shows how many such findings there are. */
  hintsCount: boolean,
  /** Includes stack traces with logged errors and warnings. */
  loggingTrace: boolean,
  /**
   * Lists the files that each entry loads. "auto" does so only where the list of assets does not make it
   * plain.
   */
  entrypoints: union(literal("auto"), boolean),
  /** Includes the `cause` of each error. */
  errorCause: union(literal("auto"), boolean),
  /**
   * Includes details such as the paths that the resolver tried. "auto" does so when there are few errors.
   */
  errorDetails: union(literal("auto"), boolean),
  /** Includes the errors inside an AggregateError. */
  errorErrors: union(literal("auto"), boolean),
  /** The most files to list. */
  assetsSpace: number,
  /** The most files to list for one chunk group. */
  chunkGroupMaxAssets: number,
  /** The most modules to list for one chunk. */
  chunkModulesSpace: number,
  /** The most lines to spend on errors. */
  errorsSpace: number,
  /** The most modules to list. */
  modulesSpace: number,
  /** The most modules to list inside a concatenated one. */
  nestedModulesSpace: number,
  /** The most reasons to list for one module. */
  reasonsSpace: number,
  /** The most lines to spend on warnings. */
  warningsSpace: number,
  /** The field to sort files by, such as "size". A leading `!` reverses the order. */
  assetsSort: union(off, string),
  /** The field to sort chunks by. A leading `!` reverses the order. */
  chunksSort: union(off, string),
  /** The field to sort modules by. A leading `!` reverses the order. */
  modulesSort: union(off, string),
  /** Files to leave out of the lists. */
  excludeAssets: filter,
  /** The older form of the top-level `ignoreWarnings`. */
  warningsFilter: filter,
  /** The older name of `excludeModules`. */
  exclude: union(boolean, filter),
  /** Modules to leave out of the lists. */
  excludeModules: union(boolean, filter),
  /** The loggers whose debug messages are shown, by name. */
  loggingDebug: union(boolean, filter),
  /** The least important level to show of what loaders and plugins log. */
  logging: union(logLevel, boolean),
};

export interface StatsOptions extends Infer<ReturnType<typeof object<typeof properties>>> {
  /** Shows child compilations, or gives the stats options for them. */
  children?: StatsValue | StatsValue[];
}
export type StatsValue = boolean | Infer<typeof preset> | StatsOptions;

const childStats = lazy<StatsValue>(() => stats);
export const stats: Schema<StatsValue> = union(
  preset,
  boolean,
  object({
    ...properties,
    /** Shows child compilations, or gives the stats options for them. */
    children: union(boolean, array(childStats), childStats),
  }),
);

export const infrastructureLogging = object({
  /** The least important level of message to print. */
  level: logLevel,
  /** The loggers whose debug messages are printed, by name. */
  debug: union(boolean, filter),
  /** Never rewrites a printed line, as suits a log file. */
  appendOnly: boolean,
  /** Prints in colour. */
  colors: boolean,
  /** Shows the progress of a build. "auto" does so only on a terminal. */
  progress: union(literal("auto"), boolean),
  /** An object like `console` that gets the messages in place of `stream`. */
  console: instance<Console>(),
  /** Where messages are written, by default standard error. */
  stream: instance<NodeJS.WritableStream & { isTTY?: boolean; columns?: number; rows?: number }>(),
});
