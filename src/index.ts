import type * as Api from "./api";
import type { Falsy } from "./config/schema";
import type * as Options from "./config/types";
import type * as Assets from "./graph/asset";
import type * as Loaders from "./make/loaders/LoaderContext";
import type * as Report from "./stats/types";
import type * as FileSystems from "./support/file-system";
import type { Foreign } from "./support/foreign";

type ItemOf<List> = List extends (infer Item)[] ? Item : never;

function isInstalledAsWebpack(): boolean {
  try {
    return require.resolve("webpack", { paths: [__dirname, process.cwd()] }) === __filename;
  } catch {
    return false;
  }
}

// Node then finds the main file and the usual deep paths by itself. The redirect adds the others, and webpack's version.
if (isInstalledAsWebpack()) {
  (require("./compat/redirect/require") as typeof import("./compat/redirect/require")).redirectRequire();
}

const api = require("./api") as typeof Api;

/** The `webpack` function, with every public export as a property. */
const mypack = Object.defineProperties(
  (...args: Parameters<typeof api.webpack>) => api.webpack(...args),
  Object.fromEntries(Object.keys(api).map((name) => [name, Object.getOwnPropertyDescriptor(api, name)!])),
) as typeof api.webpack & typeof Api;

declare namespace mypack {
  export type Configuration = Options.Configuration;
  export type MultiConfiguration = Options.MultiConfiguration;
  export type WebpackOptionsNormalized = Options.ResolvedOptions;
  export type WebpackPluginInstance = Options.WebpackPluginInstance;
  export type WebpackPluginFunction = Options.WebpackPluginFunction;
  export type ResolvePluginInstance = Exclude<ItemOf<Options.ResolveOptions["plugins"]>, "..." | Falsy>;
  export type Entry = Options.Configuration["entry"];
  export type EntryObject = Exclude<import("./config/options/entry").StaticEntry, string | string[]>;
  export type EntryOptions = Options.EntryOptions;
  export type Externals = Options.Externals;
  export type ExternalItem = ItemOf<Options.Externals>;
  export type ExternalItemFunction = Options.ExternalItemFunction;
  export type ExternalItemFunctionData = Options.ExternalItemFunctionData;
  export type ExternalItemValue = Options.ExternalItemValue;
  export type FileCacheOptions = Options.FileCacheOptions;
  export type MemoryCacheOptions = Options.MemoryCacheOptions;
  export type TemplatePath = import("./config/options/common").FilenameTemplate;
  export type LibraryOptions = Options.LibraryOptions;
  export type ModuleOptions = Options.ModuleOptions;
  export type PathData = Options.PathData;
  export type ResolveOptions = Options.ResolveOptions;
  export type RuleSetCondition = Options.RuleSetCondition;
  export type RuleSetConditionAbsolute = Options.RuleSetCondition;
  export type RuleSetRule = Options.RuleSetRule;
  export type RuleSetUse = Options.RuleSetUse;
  export type RuleSetUseItem = Options.RuleSetUseItem;
  export type StatsOptions = Options.StatsOptions;
  export type WatchOptions = Options.WatchOptions;

  export type LoaderContext<LoaderOptions = {}> = Loaders.LoaderContext<LoaderOptions>;
  export type LoaderDefinitionFunction<LoaderOptions = {}> = (
    this: LoaderContext<LoaderOptions>,
    content: string,
    sourceMap?: Loaders.LoaderResult[1],
    meta?: Foreign,
  ) => string | Buffer | Promise<string | Buffer> | void;
  export type LoaderDefinition<LoaderOptions = {}> = LoaderDefinitionFunction<LoaderOptions> & {
    pitch?: Function;
  };

  export type Asset = Assets.Asset;
  export type AssetInfo = Assets.AssetInfo;
  export type AssetEmittedInfo = import("./compiler/emit").AssetEmittedInfo;
  export type InputFileSystem = FileSystems.InputFileSystem;
  export type OutputFileSystem = FileSystems.OutputFileSystem;
  export type ResolveData = import("./make/factory-data").ResolveData;
  export type Resolver = import("enhanced-resolve").Resolver;
  export type StatsAsset = Report.StatsAsset;
  export type StatsChunk = Report.StatsChunk;
  export type StatsChunkGroup = Report.StatsChunkGroup;
  export type StatsCompilation = Report.StatsCompilation;
  export type StatsError = Report.StatsError;
  export type StatsModule = Report.StatsModule;
  export type StatsModuleReason = Report.StatsModuleReason;

  export type Chunk = Api.Chunk;
  export type ChunkGraph = Api.ChunkGraph;
  export type ChunkGroup = import("./graph/ChunkGroup").ChunkGroup;
  export type Compilation = Api.Compilation;
  export type Compiler = Api.Compiler;
  export type Dependency = Api.Dependency;
  export type Entrypoint = import("./graph/Entrypoint").Entrypoint;
  export type Module = Api.Module;
  export type ModuleGraph = Api.ModuleGraph;
  export type MultiCompiler = Api.MultiCompiler;
  export type MultiStats = import("./stats/MultiStats").MultiStats;
  export type NormalModule = Api.NormalModule;
  export type RuntimeModule = Api.RuntimeModule;
  export type Stats = Api.Stats;
  export type Watching = import("./watch/Watching").Watching;
  export type WebpackError = Api.WebpackError;

  export namespace sources {
    export type Source = import("webpack-sources").Source;
  }
}

export = mypack;
