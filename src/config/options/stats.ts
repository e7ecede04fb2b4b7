import type { Foreign } from "../../support/foreign";
import {
  type Infer,
  type Schema,
  absolutePath,
  array,
  boolean,
  each,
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
  preset: union(boolean, string),
  context: absolutePath,
  colors: union(boolean, object(each(string, "bold", "cyan", "green", "magenta", "red", "yellow"))),
  ...each(
    boolean,
    "all",
    "builtAt",
    "env",
    "hash",
    "ids",
    "outputPath",
    "performance",
    "publicPath",
    "timings",
    "version",
  ),
  ...each(
    boolean,
    "assets",
    "cachedAssets",
    "relatedAssets",
    "groupAssetsByChunk",
    "groupAssetsByEmitStatus",
    "groupAssetsByExtension",
    "groupAssetsByInfo",
    "groupAssetsByPath",
  ),
  ...each(
    boolean,
    "chunks",
    "chunkModules",
    "chunkOrigins",
    "chunkRelations",
    "chunkGroups",
    "chunkGroupAuxiliary",
    "chunkGroupChildren",
    "chunkGroupResourceHints",
  ),
  ...each(
    boolean,
    "modules",
    "cached",
    "cachedModules",
    "dependentModules",
    "depth",
    "moduleAssets",
    "nestedModules",
    "optimizationBailout",
    "orphanModules",
    "providedExports",
    "reasons",
    "runtime",
    "runtimeModules",
    "source",
    "usedExports",
    "groupModulesByAttributes",
    "groupModulesByCacheStatus",
    "groupModulesByExtension",
    "groupModulesByLayer",
    "groupModulesByPath",
    "groupModulesByType",
    "groupReasonsByOrigin",
  ),
  ...each(
    boolean,
    "errors",
    "errorsCount",
    "errorStack",
    "moduleTrace",
    "warnings",
    "warningsCount",
    "hints",
    "hintsCount",
    "loggingTrace",
  ),
  ...each(union(literal("auto"), boolean), "entrypoints", "errorCause", "errorDetails", "errorErrors"),
  ...each(
    number,
    "assetsSpace",
    "chunkGroupMaxAssets",
    "chunkModulesSpace",
    "errorsSpace",
    "modulesSpace",
    "nestedModulesSpace",
    "reasonsSpace",
    "warningsSpace",
  ),
  ...each(union(off, string), "assetsSort", "chunksSort", "modulesSort"),
  ...each(filter, "excludeAssets", "warningsFilter"),
  ...each(union(boolean, filter), "exclude", "excludeModules", "loggingDebug"),
  logging: union(logLevel, boolean),
};

export interface StatsOptions extends Infer<ReturnType<typeof object<typeof properties>>> {
  children?: StatsValue | StatsValue[];
}
export type StatsValue = boolean | Infer<typeof preset> | StatsOptions;

const childStats = lazy<StatsValue>(() => stats);
export const stats: Schema<StatsValue> = union(
  preset,
  boolean,
  object({ ...properties, children: union(boolean, array(childStats), childStats) }),
);

export const infrastructureLogging = object({
  level: logLevel,
  debug: union(boolean, filter),
  appendOnly: boolean,
  colors: boolean,
  progress: union(literal("auto"), boolean),
  console: instance<Console>(),
  stream: instance<NodeJS.WritableStream & { isTTY?: boolean; columns?: number; rows?: number }>(),
});
