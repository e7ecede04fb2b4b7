import type * as Api from "./api";
import type * as Options from "./config/types";
import type * as Assets from "./graph/asset";
import type * as Loaders from "./make/loaders/LoaderContext";
import type * as Report from "./stats/types";
import type { Foreign } from "./support/foreign";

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
  export type Entry = Options.Configuration["entry"];
  export type EntryOptions = Options.EntryOptions;
  export type Externals = Options.Externals;
  export type LibraryOptions = Options.LibraryOptions;
  export type ModuleOptions = Options.ModuleOptions;
  export type PathData = Options.PathData;
  export type ResolveOptions = Options.ResolveOptions;
  export type RuleSetCondition = Options.RuleSetCondition;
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
  export type StatsAsset = Report.StatsAsset;
  export type StatsChunk = Report.StatsChunk;
  export type StatsCompilation = Report.StatsCompilation;
  export type StatsError = Report.StatsError;
  export type StatsModule = Report.StatsModule;

  export type Chunk = Api.Chunk;
  export type ChunkGraph = Api.ChunkGraph;
  export type Compilation = Api.Compilation;
  export type Compiler = Api.Compiler;
  export type Dependency = Api.Dependency;
  export type Module = Api.Module;
  export type ModuleGraph = Api.ModuleGraph;
  export type MultiCompiler = Api.MultiCompiler;
  export type MultiStats = import("./stats/MultiStats").MultiStats;
  export type NormalModule = Api.NormalModule;
  export type Stats = Api.Stats;
  export type Watching = import("./watch/Watching").Watching;
  export type WebpackError = Api.WebpackError;
}

export = mypack;
