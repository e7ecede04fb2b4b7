// The public exports, under webpack's names. The files of this folder hold only re-exports, which the
// build makes lazy (scripts/lazy-exports.js).
export * as asset from "./asset";
export * as bun from "./bun";
export * as cache from "./cache";
export * as cli from "./cli";
export * as config from "./config";
export * as container from "./container";
export * as css from "./css";
export * as html from "./html";
export * as debug from "./debug";
export * as deno from "./deno";
export * as dependencies from "./dependencies";
export * as dll from "./dll";
export * as electron from "./electron";
export * as esm from "./esm";
export * as experiments from "./experiments";
export * as hmr from "./hmr";
export * as ids from "./ids";
export * as javascript from "./javascript";
export * as json from "./json";
export * as library from "./library";
export * as module from "./module";
export * as node from "./node";
export * as optimize from "./optimize";
export * as prefetch from "./prefetch";
export * as runtime from "./runtime";
export * as sharing from "./sharing";
export * as sources from "./sources";
export * as template from "./template";
export * as util from "./util";
export * as wasm from "./wasm";
export * as web from "./web";
export * as webworker from "./webworker";

export { Cache } from "../cache/Cache";
export { Compilation, Compiler } from "../compat/attach";
export {
  defineConfig,
  validateSchema,
  PlatformPlugin,
  WebpackOptionsApply,
  WebpackOptionsDefaulter,
} from "../compat/helpers/options";
export { IgnorePlugin } from "../compat/legacy/IgnorePlugin";
export {
  HashedModuleIdsPlugin,
  NamedChunksPlugin,
  NamedModulesPlugin,
  NoErrorsPlugin,
} from "../compat/legacy/plugins";
export { version } from "../compat/version";
export { MultiCompiler } from "../compiler/MultiCompiler";
export { webpack } from "../compiler/create";
export {
  validateOptions as validate,
  ValidationError,
  ValidationError as WebpackOptionsValidationError,
} from "../config/validate";
export { WebpackError } from "../diagnostics/WebpackError";
export { AsyncDependenciesBlock } from "../graph/AsyncDependenciesBlock";
export { Chunk } from "../graph/Chunk";
export { ChunkGraph } from "../graph/ChunkGraph";
export { Dependency } from "../graph/Dependency";
export { UsageState } from "../graph/ExportInfo";
export { HotUpdateChunk } from "../graph/HotUpdateChunk";
export { Module } from "../graph/Module";
export { ModuleGraph, ModuleGraphConnection } from "../compat/members/released-members";
export { HotModuleReplacementPlugin } from "../hmr/HotModuleReplacementPlugin";
export { Generator } from "../languages/Generator";
export { InitFragment } from "../languages/InitFragment";
export { Parser } from "../languages/Parser";
export { ModuleFactory } from "../make/ModuleFactory";
export { ModuleNotFoundError } from "../make/ModuleNotFoundError";
export { NormalModule } from "../make/NormalModule";
export { DynamicEntryPlugin, EntryOptionPlugin, EntryPlugin } from "../make/entries";
export { EntryPlugin as SingleEntryPlugin } from "../make/entries";
export { OptimizationStages } from "../optimize/chunks/stages";
export { ConcatenationScope } from "../optimize/concatenate/ConcatenationScope";
export { FlagDependencyUsagePlugin } from "../optimize/option-plugins";
export { BannerPlugin } from "../plugins/BannerPlugin";
export { CleanPlugin } from "../plugins/CleanPlugin";
export { ContextExclusionPlugin } from "../plugins/ContextExclusionPlugin";
export { ContextReplacementPlugin } from "../plugins/ContextReplacementPlugin";
export { CopyPlugin } from "../plugins/copy/CopyPlugin";
export { DefinePlugin } from "../plugins/define/DefinePlugin";
export { DotenvPlugin } from "../plugins/define/DotenvPlugin";
export { EnvironmentPlugin } from "../plugins/define/EnvironmentPlugin";
export { LoaderOptionsPlugin } from "../plugins/LoaderOptionsPlugin";
export { LoaderTargetPlugin } from "../plugins/LoaderTargetPlugin";
export { ManifestPlugin } from "../plugins/manifest/ManifestPlugin";
export { NoEmitOnErrorsPlugin } from "../plugins/NoEmitOnErrorsPlugin";
export { NormalModuleReplacementPlugin } from "../plugins/NormalModuleReplacementPlugin";
export { AutomaticPrefetchPlugin, PrefetchPlugin } from "../plugins/PrefetchPlugin";
export { ProgressPlugin } from "../plugins/progress/ProgressPlugin";
export { ProvidePlugin } from "../plugins/define/ProvidePlugin";
export { SSRManifestPlugin } from "../plugins/manifest/SSRManifestPlugin";
export { WatchIgnorePlugin } from "../plugins/WatchIgnorePlugin";
export { DelegatedPlugin } from "../plugins/dll/DelegatedPlugin";
export { DllPlugin } from "../plugins/dll/DllPlugin";
export { DllReferencePlugin } from "../plugins/dll/DllReferencePlugin";
export { LibManifestPlugin } from "../plugins/dll/LibManifestPlugin";
export { RuntimeGlobals } from "../render/RuntimeGlobals";
export { RuntimeModule } from "../render/RuntimeModule";
export { Template } from "../render/Template";
export { ExternalModule } from "../render/externals/ExternalModule";
export { ExternalsPlugin } from "../render/externals/ExternalsPlugin";
export { JavascriptModulesPlugin } from "../render/javascript/JavascriptModulesPlugin";
export { LibraryTemplatePlugin } from "../render/library/LibraryTemplatePlugin";
export { EvalDevToolModulePlugin } from "../render/source-maps/EvalDevToolModulePlugin";
export { EvalSourceMapDevToolPlugin } from "../render/source-maps/EvalSourceMapDevToolPlugin";
export * as ModuleFilenameHelpers from "../render/source-maps/ModuleFilenameHelpers";
export { SourceMapDevToolPlugin } from "../render/source-maps/SourceMapDevToolPlugin";
export { Stats } from "../stats/Stats";
