/** The types of options: as users write them, and `Resolved...` once normalized with defaults filled. */
import type { fileCache, memoryCache, snapshot } from "./options/cache";
import type { WebpackPluginFunction, WebpackPluginInstance } from "./options/common";
import type { WarningFilter, configuration, ownSettings, watchOptions } from "./options/configuration";
import type { entryDescription } from "./options/entry";
import type { buildHttp, experiments, lazyCompilation } from "./options/experiments";
import type { externals, externalsType } from "./options/externals";
import type { assetGenerator, cssModuleGenerator } from "./options/generator";
import type {
  htmlGenerator,
  htmlParser,
  htmlSource,
  pageOptions,
  resourceHintOptions,
  urlHintRule,
} from "./options/html";
import type { library } from "./options/library";
import type { moduleOptions } from "./options/module";
import type { minimizeOptions, optimization } from "./options/optimization";
import type { environment, output, trustedTypes } from "./options/output";
import type { assetParser, cssModuleParser, javascriptParser, jsonParser } from "./options/parser";
import type { performance } from "./options/performance";
import type { ResolveOptions } from "./options/resolve";
import type { splitChunks } from "./options/split-chunks";
import type { StatsOptions, infrastructureLogging } from "./options/stats";
import type { Infer } from "./schema";

export type {
  ChunkPathData,
  FilenameFunction,
  FilenameTemplate,
  ModulePathData,
  PathData,
  WebpackPluginFunction,
  WebpackPluginInstance,
} from "./options/common";
export type { StaticEntry } from "./options/entry";
export type { ExternalItemFunction, ExternalItemFunctionData, ExternalItemValue } from "./options/externals";
export type { HtmlChunkNameData, HtmlTemplateContext, ResourceHint } from "./options/html";
export type { RuleSetCondition, RuleSetRule, RuleSetUse, RuleSetUseItem } from "./options/rules";
export type { CacheGroupOptions } from "./options/split-chunks";
export type { StatsValue } from "./options/stats";
export type { ResolveOptions, StatsOptions, WarningFilter };

export interface Configuration extends Infer<typeof configuration> {}
export type MultiConfiguration = readonly Configuration[] & { parallelism?: number };

export interface Output extends Infer<typeof output> {}
export interface Optimization extends Infer<typeof optimization> {}
export interface ModuleOptions extends Infer<typeof moduleOptions> {}
export interface LibraryOptions extends Infer<typeof library> {}
export interface Environment extends Infer<typeof environment> {}
export interface SplitChunksOptions extends Infer<typeof splitChunks> {}
export interface WatchOptions extends Infer<typeof watchOptions> {}
export type JavascriptParserOptions = Infer<typeof javascriptParser>;
export type AssetParserOptions = Infer<typeof assetParser>;
export type AssetGeneratorOptions = Infer<typeof assetGenerator>;
export type JsonParserOptions = Infer<typeof jsonParser>;
export type CssParserOptions = Infer<typeof cssModuleParser>;
export type CssGeneratorOptions = Infer<typeof cssModuleGenerator>;
export type HtmlParserOptions = Infer<typeof htmlParser>;
export type HtmlGeneratorOptions = Infer<typeof htmlGenerator>;
export type HtmlSource = Infer<typeof htmlSource>;
export type HtmlPageOptions = Infer<typeof pageOptions>;
export type ResourceHintOptions = Infer<typeof resourceHintOptions>;
export type UrlHintRule = Infer<typeof urlHintRule>;
export type Externals = Infer<typeof externals>;
export type ExternalsType = Infer<typeof externalsType>;
export type MemoryCacheOptions = Infer<typeof memoryCache>;
export type FileCacheOptions = Infer<typeof fileCache>;
export type SnapshotOptions = Infer<typeof snapshot>;
export type PerformanceOptions = Infer<typeof performance>;
export type InfrastructureLogging = Infer<typeof infrastructureLogging>;
export type LazyCompilationOptions = Infer<typeof lazyCompilation>;
export type OwnSettings = Required<Infer<typeof ownSettings>>;
export type Plugin = WebpackPluginInstance | WebpackPluginFunction;

/** `T` with every property present, apart from those that may stay `Unset`. */
type Filled<T, Unset extends keyof T = never> = Required<Omit<T, Unset>> & Pick<T, Unset>;

/** `T` without the `Dropped` properties, and with those of `Changes` in place of its own. */
type Reshaped<T, Changes, Dropped extends keyof T = never> = Omit<T, keyof Changes | Dropped> & Changes;

export interface EntryDescription extends Reshaped<
  Infer<typeof entryDescription>,
  { import?: string[]; dependOn?: string[] }
> {}
export interface EntryOptions extends Omit<EntryDescription, "import"> {
  name?: string;
}
export type ResolvedStaticEntry = Record<string, EntryDescription>;
export type ResolvedEntry = ResolvedStaticEntry | (() => Promise<ResolvedStaticEntry>);

export interface ResolvedOutput extends Reshaped<
  Filled<
    Output,
    | "allowOutside"
    | "chunkRetry"
    | "clean"
    | "copy"
    | "devtoolFallbackModuleFilenameTemplate"
    | "devtoolModuleFilenameTemplate"
    | "hashSalt"
    | "ignoreBrowserWarnings"
    | "sourcePrefix"
  >,
  {
    library?: LibraryOptions;
    trustedTypes?: Infer<typeof trustedTypes>;
    environment: Environment;
    resourceHints?: ResourceHintOptions;
  },
  "libraryTarget" | "libraryExport" | "auxiliaryComment" | "amdContainer" | "umdNamedDefine"
> {}

export interface ResolvedOptimization extends Reshaped<
  Filled<Optimization>,
  {
    minimize: boolean;
    minimizeOptions: Infer<typeof minimizeOptions>;
    minimizer: Plugin[];
    runtimeChunk: false | { name: string | ((entrypoint: { name: string }) => string) };
    splitChunks: false | SplitChunksOptions;
  },
  "noEmitOnErrors"
> {}

export interface ResolvedModuleOptions extends Filled<
  Pick<ModuleOptions, "rules" | "defaultRules" | "parser" | "generator" | "noParse" | "unsafeCache">,
  "noParse"
> {}

export type ResolvedExperiments = Infer<typeof experiments> & {
  buildHttp?: Infer<typeof buildHttp>;
  lazyCompilation?: false | LazyCompilationOptions;
};

export type ResolvedFileCache = Filled<FileCacheOptions, "immutablePaths" | "managedPaths">;

export interface ResolvedOptions extends Reshaped<
  Filled<
    Configuration,
    "amd" | "bail" | "dependencies" | "devServer" | "devtool" | "dotenv" | "externals" | "name"
  >,
  {
    entry: ResolvedEntry;
    output: ResolvedOutput;
    module: ResolvedModuleOptions;
    optimization: ResolvedOptimization;
    resolve: ResolveOptions;
    resolveLoader: ResolveOptions;
    plugins: Plugin[];
    experiments: ResolvedExperiments;
    cache: false | Filled<MemoryCacheOptions> | ResolvedFileCache;
    snapshot: Filled<SnapshotOptions>;
    stats: StatsOptions;
    ignoreWarnings?: WarningFilter[];
    mypack: OwnSettings;
  },
  "extends" | "recordsPath"
> {}

/** Where the bundle will run: `null` when the targets disagree or do not say. */
export type Platform = Record<
  "web" | "browser" | "webworker" | "node" | "deno" | "bun" | "nwjs" | "electron" | "universal",
  boolean | null
>;
