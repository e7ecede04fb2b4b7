/**
 * Brings every option to one spelling, in objects of our own: defaults and plugins then change those,
 * and never the user's configuration.
 */
import { invalidEnvironmentSetting } from "../diagnostics/catalogue/config";
import { type WebpackError, toError } from "../diagnostics/WebpackError";
import { isPlainObject } from "./merge";
import { contextProperties } from "./options/parser";
import type {
  Configuration,
  EntryDescription,
  LibraryOptions,
  ModuleOptions,
  Optimization,
  Output,
  ResourceHintOptions,
  ResolvedOptions,
  ResolvedStaticEntry,
  StaticEntry,
  WarningFilter,
  OwnSettings,
} from "./types";

/** The result has the shape of `ResolvedOptions`, but holes remain until `applyDefaults` fills them. */
export function normalizeOptions(config: Configuration): ResolvedOptions {
  const { extends: _extends, recordsPath, ...rest } = config;
  const normalized = {
    ...rest,
    cache: normalizeCache(config.cache),
    dependencies: config.dependencies?.slice(),
    devServer: config.devServer && { ...config.devServer },
    entry: normalizeEntry(config.entry),
    experiments: normalizeExperiments(config.experiments),
    externalsPresets: { ...config.externalsPresets },
    ignoreWarnings: config.ignoreWarnings?.map(toWarningFilter),
    infrastructureLogging: { ...config.infrastructureLogging },
    loader: { ...config.loader },
    module: normalizeModule(config.module),
    mypack: resolveOwnSettings(config),
    node: config.node !== false && { ...config.node },
    optimization: normalizeOptimization(config.optimization),
    output: normalizeOutput(config.output),
    performance: config.performance && { ...config.performance },
    plugins: (config.plugins ?? []).filter(Boolean),
    recordsInputPath: config.recordsInputPath ?? recordsPath,
    recordsOutputPath: config.recordsOutputPath ?? recordsPath,
    resolve: { ...config.resolve, byDependency: copyValues(config.resolve?.byDependency) },
    resolveLoader: { ...config.resolveLoader },
    snapshot: copyValues(config.snapshot),
    stats: normalizeStats(config.stats),
    watchOptions: { ...config.watchOptions },
  };
  return normalized as unknown as ResolvedOptions;
}

/** A copy two levels deep. */
function copyValues<T extends object>(object: T | undefined): T {
  const copy = (value: unknown) => {
    if (Array.isArray(value)) return [...value];
    return isPlainObject(value) ? { ...value } : value;
  };
  return Object.fromEntries(Object.entries(object ?? {}).map(([key, value]) => [key, copy(value)])) as T;
}

function normalizeCache(cache: Configuration["cache"]) {
  return cache === true ? { type: "memory" } : cache && copyValues(cache);
}

function normalizeEntry(entry: Configuration["entry"]) {
  if (entry === undefined) return { main: {} };
  if (typeof entry === "function") return async () => normalizeStaticEntry(await entry());
  return normalizeStaticEntry(entry);
}

function normalizeStaticEntry(entry: StaticEntry): ResolvedStaticEntry {
  const byName = typeof entry === "string" || Array.isArray(entry) ? { main: entry } : entry;
  const describe = (value: (typeof byName)[string]): EntryDescription => {
    if (typeof value === "string" || Array.isArray(value)) return { import: [value].flat() };
    const toList = (names?: string | string[]) => (names === undefined ? undefined : [names].flat());
    return { ...value, import: toList(value.import), dependOn: toList(value.dependOn) };
  };
  return Object.fromEntries(Object.entries(byName).map(([name, value]) => [name, describe(value)]));
}

function normalizeExperiments(experiments: Configuration["experiments"] = {}) {
  const { buildHttp, lazyCompilation } = experiments;
  return {
    ...experiments,
    buildHttp: Array.isArray(buildHttp) ? { allowedUris: buildHttp } : buildHttp && { ...buildHttp },
    lazyCompilation: lazyCompilation === true ? {} : lazyCompilation,
  };
}

function toWarningFilter(rule: NonNullable<Configuration["ignoreWarnings"]>[number]): WarningFilter {
  if (typeof rule === "function") return rule;
  const { message, module, file } =
    "test" in rule ? { message: rule, module: undefined, file: undefined } : rule;
  const matches = (pattern: RegExp | string | undefined, text: string | undefined) => {
    if (pattern === undefined) return true;
    if (text === undefined) return false;
    return typeof pattern === "string" ? text.startsWith(pattern) : text.search(pattern) !== -1;
  };
  return (warning: WebpackError, compilation) =>
    Boolean(message ?? module ?? file) &&
    matches(message, warning.message) &&
    matches(file, warning.file) &&
    matches(module, module && warning.module?.readableIdentifier(compilation.requestShortener));
}

function normalizeModule(module: ModuleOptions = {}) {
  const parser = copyValues(module.parser);
  parser.javascript ??= {};
  for (const key of Object.keys(contextProperties) as (keyof typeof contextProperties)[]) {
    if (module[key] !== undefined) {
      Object.assign(parser.javascript, { [key]: parser.javascript[key] ?? module[key] });
    }
  }
  return {
    noParse: module.noParse,
    unsafeCache: module.unsafeCache,
    parser,
    generator: copyValues(module.generator),
    defaultRules: module.defaultRules?.slice() ?? ["..."],
    rules: module.rules?.slice() ?? [],
  };
}

function normalizeOptimization(optimization: Optimization = {}) {
  const { minimize, noEmitOnErrors, splitChunks = {}, ...rest } = optimization;
  const minimizeOptions = typeof minimize === "object" ? minimize : optimization.minimizeOptions;
  return {
    ...rest,
    emitOnErrors: optimization.emitOnErrors ?? (noEmitOnErrors === undefined ? undefined : !noEmitOnErrors),
    minimize: typeof minimize === "object" || minimize,
    minimizeOptions: minimizeOptions && { ...minimizeOptions },
    minimizer: optimization.minimizer?.filter(Boolean) ?? ["..."],
    runtimeChunk: normalizeRuntimeChunk(optimization.runtimeChunk),
    splitChunks: splitChunks && {
      ...splitChunks,
      defaultSizeTypes: splitChunks.defaultSizeTypes?.slice() ?? ["..."],
      cacheGroups: { ...splitChunks.cacheGroups },
    },
  };
}

function normalizeRuntimeChunk(runtimeChunk: Optimization["runtimeChunk"]) {
  if (!runtimeChunk) return runtimeChunk;
  if (runtimeChunk === "single") return { name: () => "runtime" };
  const name = typeof runtimeChunk === "object" ? runtimeChunk.name : undefined;
  if (name === undefined) return { name: (entrypoint: { name: string }) => `runtime~${entrypoint.name}` };
  return { name: typeof name === "function" ? name : () => name };
}

function normalizeOutput(output: Output = {}) {
  const {
    libraryTarget: _type,
    libraryExport: _export,
    auxiliaryComment: _comment,
    amdContainer: _container,
    umdNamedDefine: _named,
    trustedTypes,
    resourceHints,
    ...rest
  } = output;
  const policy = typeof trustedTypes === "string" ? { policyName: trustedTypes } : trustedTypes;
  return {
    ...rest,
    environment: { ...output.environment },
    enabledChunkLoadingTypes: output.enabledChunkLoadingTypes?.slice() ?? ["..."],
    enabledLibraryTypes: output.enabledLibraryTypes?.slice() ?? ["..."],
    enabledWasmLoadingTypes: output.enabledWasmLoadingTypes?.slice() ?? ["..."],
    library: normalizeLibrary(output),
    resourceHints: normalizeResourceHints(resourceHints),
    trustedTypes: policy === true ? {} : policy && { ...policy },
  };
}

function normalizeResourceHints(hints: Output["resourceHints"]): ResourceHintOptions | undefined {
  if (hints === undefined) return undefined;
  return typeof hints === "object" && !Array.isArray(hints) ? { ...hints } : { initial: hints };
}

/** The older, flat options win over their counterparts inside `library`. */
function normalizeLibrary(output: Output): LibraryOptions | undefined {
  const { library, libraryTarget } = output;
  if (!library && !libraryTarget) return undefined;
  const isDescription = typeof library === "object" && "type" in library;
  const base: LibraryOptions = isDescription ? library : { type: "var", name: library };
  return {
    ...base,
    type: libraryTarget ?? base.type,
    export: output.libraryExport ?? base.export,
    auxiliaryComment: output.auxiliaryComment ?? base.auxiliaryComment,
    amdContainer: output.amdContainer ?? base.amdContainer,
    umdNamedDefine: output.umdNamedDefine ?? base.umdNamedDefine,
  };
}

function normalizeStats(stats: Configuration["stats"]) {
  if (typeof stats === "boolean") return { preset: stats ? "normal" : "none" };
  return typeof stats === "string" ? { preset: stats } : { ...stats };
}

const SWITCH = { true: true, false: false, 1: true, 0: false };

/** The environment wins over the configuration, so that one configuration can also serve webpack. */
function resolveOwnSettings(config: Configuration): OwnSettings {
  const { parser = "auto", threads = true, diskCache = config.cache !== false } = config.mypack ?? {};
  const threadCount = /^\d+$/.test(process.env.MYPACK_THREADS ?? "")
    ? Number(process.env.MYPACK_THREADS)
    : undefined;
  return {
    parser: readChoice("MYPACK_PARSER", { auto: "auto", oxc: "oxc", babel: "babel" } as const) ?? parser,
    threads: threadCount ?? readChoice("MYPACK_THREADS", SWITCH) ?? threads,
    diskCache: readChoice("MYPACK_DISK_CACHE", SWITCH) ?? diskCache,
    native: readChoice("MYPACK_NATIVE", SWITCH) ?? config.mypack?.native ?? false,
    lazyExports: readChoice("MYPACK_LAZY_EXPORTS", SWITCH) ?? config.mypack?.lazyExports ?? true,
  };
}

function readChoice<Value>(variable: string, choices: Record<string, Value>): Value | undefined {
  const text = process.env[variable];
  if (!text) return undefined;
  if (Object.hasOwn(choices, text)) return choices[text];
  throw toError(invalidEnvironmentSetting(variable, text, `one of ${Object.keys(choices).join(", ")}`));
}
