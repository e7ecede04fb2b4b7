// The public exports, under webpack's names. The files of this folder hold only re-exports, which the
// build makes lazy (scripts/lazy-exports.js).
export { webpack } from "../compiler/create";
export { version } from "../compat/version";
export {
  validateOptions as validate,
  ValidationError,
  ValidationError as WebpackOptionsValidationError,
} from "../config/validate";
export {
  defineConfig,
  validateSchema,
  PlatformPlugin,
  WebpackOptionsApply,
  WebpackOptionsDefaulter,
} from "../compat/helpers/options";
export {
  HashedModuleIdsPlugin,
  NamedChunksPlugin,
  NamedModulesPlugin,
  NoErrorsPlugin,
} from "../compat/legacy/plugins";

export * as cli from "./cli";
export * as config from "./config";
export * as experiments from "./experiments";
export * as cache from "./cache";
export * as container from "./container";
export * as dll from "./dll";
export * as sharing from "./sharing";
export * as dependencies from "./dependencies";
export * as ids from "./ids";
export * as runtime from "./runtime";
export * as module from "./module";
export * as template from "./template";
export * as node from "./node";
export * as optimize from "./optimize";
export * as sources from "./sources";
export * as wasm from "./wasm";
export * as util from "./util";

export { AsyncDependenciesBlock } from "../graph/AsyncDependenciesBlock";
export { BannerPlugin } from "../plugins/BannerPlugin";
export { Cache } from "../cache/Cache";
export { Chunk } from "../graph/Chunk";
export { ChunkGraph } from "../graph/ChunkGraph";
export { CleanPlugin } from "../plugins/CleanPlugin";
export { Compilation } from "../compiler/Compilation";
export { Compiler } from "../compiler/Compiler";
export { Dependency } from "../graph/Dependency";
export { EnvironmentPlugin } from "../plugins/EnvironmentPlugin";
export { EvalDevToolModulePlugin } from "../render/source-maps/EvalDevToolModulePlugin";
export { EvalSourceMapDevToolPlugin } from "../render/source-maps/EvalSourceMapDevToolPlugin";
export { Generator } from "../languages/Generator";
export { HotModuleReplacementPlugin } from "../hmr/HotModuleReplacementPlugin";
export { HotUpdateChunk } from "../graph/HotUpdateChunk";
export { InitFragment } from "../languages/InitFragment";
export { Module } from "../graph/Module";
export { ModuleFactory } from "../make/ModuleFactory";
export { ModuleGraph } from "../graph/ModuleGraph";
export { ModuleGraphConnection } from "../graph/ModuleGraphConnection";
export { NoEmitOnErrorsPlugin } from "../plugins/NoEmitOnErrorsPlugin";
export { MultiCompiler } from "../compiler/MultiCompiler";
export { OptimizationStages } from "../optimize/chunks/stages";
export { Parser } from "../languages/Parser";
export { ProgressPlugin } from "../plugins/ProgressPlugin";
export { RuntimeGlobals } from "../render/RuntimeGlobals";
export { RuntimeModule } from "../render/RuntimeModule";
export { SSRManifestPlugin } from "../plugins/SSRManifestPlugin";
export { SourceMapDevToolPlugin } from "../render/source-maps/SourceMapDevToolPlugin";
export { Stats } from "../stats/Stats";
export { ManifestPlugin } from "../plugins/ManifestPlugin";
export { Template } from "../render/Template";
export { UsageState } from "../graph/ExportInfo";
export { WatchIgnorePlugin } from "../plugins/WatchIgnorePlugin";
export { WebpackError } from "../diagnostics/WebpackError";
export * as ModuleFilenameHelpers from "../render/source-maps/ModuleFilenameHelpers";
export { DynamicEntryPlugin, EntryOptionPlugin, EntryPlugin } from "../make/entries";
export { NormalModule } from "../make/NormalModule";
export * as electron from "./electron";
export * as esm from "./esm";
export * as javascript from "./javascript";
export * as library from "./library";
export * as web from "./web";
export * as webworker from "./webworker";
export { ExternalModule } from "../render/externals/ExternalModule";
export { ExternalsPlugin } from "../render/externals/ExternalsPlugin";
export { JavascriptModulesPlugin } from "../render/javascript/JavascriptModulesPlugin";
export { LibraryTemplatePlugin } from "../render/library/LibraryTemplatePlugin";
export { DelegatedPlugin } from "../plugins/dll/DelegatedPlugin";
export { DllPlugin } from "../plugins/dll/DllPlugin";
export { DllReferencePlugin } from "../plugins/dll/DllReferencePlugin";
export { LibManifestPlugin } from "../plugins/dll/LibManifestPlugin";
export { ContextExclusionPlugin } from "../plugins/ContextExclusionPlugin";
export { ContextReplacementPlugin } from "../plugins/ContextReplacementPlugin";
export { IgnorePlugin } from "../plugins/IgnorePlugin";
export { LoaderOptionsPlugin } from "../plugins/LoaderOptionsPlugin";
export { LoaderTargetPlugin } from "../plugins/LoaderTargetPlugin";
export { NormalModuleReplacementPlugin } from "../plugins/NormalModuleReplacementPlugin";
export { AutomaticPrefetchPlugin, PrefetchPlugin } from "../plugins/PrefetchPlugin";
export { ModuleNotFoundError } from "../make/ModuleNotFoundError";
