import { cacheNameTaken } from "../diagnostics/catalogue/compiler";
import { Compiler } from "../compat/attach";
import { modernizeConfig } from "../compat/legacy/config";
import { addLegacyPluginApi } from "../compat/legacy/plugin-api";
import { applyBaseDefaults, applyDefaults } from "../config/defaults";
import { normalizeOptions } from "../config/normalize";
import type { Configuration, MultiConfiguration } from "../config/types";
import { findUnsupportedOptions } from "../config/unsupported";
import { validateOptions } from "../config/validate";
import { watchWithoutCallback } from "../diagnostics/catalogue/config";
import { toError } from "../diagnostics/WebpackError";
import type { MultiStats } from "../stats/MultiStats";
import type { Stats } from "../stats/Stats";
import type { Callback } from "../support/callbacks";
import { applyOptions } from "./apply-options";
import { applyPlugin } from "./apply-plugin";
import type { MultiCompiler } from "./MultiCompiler";
import { installNodeEnvironment } from "./node-environment";

/** Makes a compiler. With a callback it also builds, or watches if the configuration says so. */
export function webpack(config?: Configuration): Compiler;
export function webpack(config: MultiConfiguration): MultiCompiler;
export function webpack(config: Configuration, callback: Callback<Stats>): Compiler | null;
export function webpack(config: MultiConfiguration, callback: Callback<MultiStats>): MultiCompiler | null;
export function webpack(config: Configuration | MultiConfiguration): Compiler | MultiCompiler;
export function webpack(config: Configuration | MultiConfiguration = {}, callback?: Callback<never>) {
  const create = () =>
    Array.isArray(config) ? createMultiCompiler(config) : createCompiler(config as Configuration);
  const asksToWatch = [config].flat().some((item) => item?.watch);
  if (!callback) {
    if (asksToWatch) warnOfWatchWithoutCallback();
    return create();
  }
  try {
    const compiler = create();
    const start = asksToWatch ? watchAsConfigured : runAndClose;
    start(compiler, callback as Callback<Stats | MultiStats>);
    return compiler;
  } catch (error) {
    process.nextTick(callback, error);
    return null;
  }
}

function warnOfWatchWithoutCallback(): void {
  const { message } = toError(watchWithoutCallback());
  process.emitWarning(message, "DeprecationWarning", "DEP_WEBPACK_WATCH_WITHOUT_CALLBACK");
}

function runAndClose(compiler: Compiler | MultiCompiler, callback: Callback<Stats | MultiStats>): void {
  compiler.run((error, stats) => {
    compiler.close((closeError) => callback(error ?? closeError ?? null, stats));
  });
}

/** Each compiler watches with its own `watchOptions`. Undefined if watching could not start. */
export function watchAsConfigured(
  compiler: Compiler | MultiCompiler,
  callback: Callback<Stats | MultiStats>,
) {
  if (!("compilers" in compiler)) return compiler.watch(compiler.options.watchOptions, callback);
  const watchOptions = compiler.options.map((options) => options.watchOptions);
  return compiler.watch(watchOptions, callback);
}

export function createCompiler(config: Configuration): Compiler {
  const modern = modernizeConfig(config);
  if (modern?.validate !== false) validateOptions(modern);
  return assembleCompiler(modern);
}

export function createMultiCompiler(configs: MultiConfiguration): MultiCompiler {
  const { MultiCompiler } = require("./MultiCompiler") as typeof import("./MultiCompiler");
  const modern = configs.map(modernizeConfig);
  validateOptions(modern.map((config) => (config?.validate === false ? {} : config)));
  const compilers = modern.map(assembleCompiler);
  const multiCompiler = new MultiCompiler(compilers, { parallelism: configs.parallelism });
  addLegacyPluginApi(multiCompiler);
  for (const compiler of compilers) {
    multiCompiler.setDependencies(compiler, compiler.options.dependencies ?? []);
  }
  warnOfSharedCacheNames(compilers);
  return multiCompiler;
}

function warnOfSharedCacheNames(compilers: Compiler[]): void {
  const names = compilers.map(({ options: { cache } }) => cache && cache.type === "filesystem" && cache.name);
  for (const [index, name] of names.entries()) {
    if (!name || names.indexOf(name) === index) continue;
    compilers[index].hooks.thisCompilation.tap("cache", ({ warnings }) => {
      warnings.push(toError(cacheNameTaken(name)));
    });
  }
}

function assembleCompiler(config: Configuration, index?: number): Compiler {
  const options = normalizeOptions(config);
  applyBaseDefaults(options);
  const compiler = new Compiler(options.context, options);
  installNodeEnvironment(compiler);
  // A plugin may add more plugins to the list while it is applied.
  for (const plugin of options.plugins) if (plugin) applyPlugin(compiler, plugin);
  warnOfUnsupportedOptions(compiler);
  const { platform } = applyDefaults(options, index);
  if (platform) compiler.platform = platform;
  compiler.hooks.environment.call();
  compiler.hooks.afterEnvironment.call();
  applyOptions(compiler);
  compiler.hooks.initialize.call();
  return compiler;
}

function warnOfUnsupportedOptions(compiler: Compiler): void {
  const diagnostics = findUnsupportedOptions(compiler.options);
  if (diagnostics.length === 0) return;
  compiler.hooks.thisCompilation.tap("UnsupportedOptions", (compilation) => {
    compilation.warnings.push(...diagnostics.map((diagnostic) => toError(diagnostic)));
  });
}
