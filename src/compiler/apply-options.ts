// Applies the plugins that options stand for. It runs after the user's plugins, which may change the options.
import { applyCache } from "../cache/apply-cache";
import { PERFORMANCE_CHECKS } from "../config/options/performance";
import { modeNotSet } from "../diagnostics/catalogue/compiler";
import { toError } from "../diagnostics/WebpackError";
import { applyCss } from "../languages/css/apply-css";
import { applyHtml } from "../languages/html/apply-html";
import { applyEntryOption } from "../make/entries";
import { applyResolveOptions } from "../make/resolve/apply-resolve-options";
import { RealContentHashPlugin } from "../optimize/content-hash/RealContentHashPlugin";
import { RecordIdsPlugin } from "../optimize/ids/RecordIdsPlugin";
import { CleanPlugin } from "../plugins/CleanPlugin";
import { DefinePlugin } from "../plugins/define/DefinePlugin";
import { applyOutputFormat } from "../render/apply-output-format";
import { applyDevtool } from "../render/source-maps/apply-devtool";
import type { Profiler } from "../stats/profile/Profiler";
import { checkAssetSizes } from "../stats/size-hints";
import type { Plugin } from "../config/types";
import { applyPlugin } from "./apply-plugin";
import type { Compiler } from "./Compiler";

export function applyOptions(compiler: Compiler): void {
  const { options, hooks } = compiler;
  compiler.name = options.name;
  compiler.outputPath = options.output.path;
  compiler.recordsInputPath = options.recordsInputPath || null;
  compiler.recordsOutputPath = options.recordsOutputPath || null;

  applyOutputFormat(compiler);
  if (options.experiments.css) applyCss(compiler);
  applyHtml(compiler);
  applyHintManifest(compiler);
  applyDevtool(compiler);
  applyEntries(compiler);
  applyCopy(compiler);
  applyDotenv(compiler);
  applyOptimization(compiler);
  applyCache(compiler);
  applyLazyCompilation(compiler);
  applyBuildHttp(compiler);
  applyClean(compiler);
  applyProgress(compiler);
  applyPerformance(compiler);
  if (options.mode === undefined) {
    hooks.thisCompilation.tap("mode", (compilation) => void compilation.warnings.push(toError(modeNotSet())));
  }

  hooks.afterPlugins.call(compiler);
  applyResolveOptions(compiler);
  hooks.afterResolvers.call(compiler);
}

function applyEntries(compiler: Compiler): void {
  const { context, entry } = compiler.options;
  // A plugin that answers this hook has taken the entries over.
  if (compiler.hooks.entryOption.call(context, entry) === undefined) {
    applyEntryOption(compiler, context, entry);
  }
}

function applyHintManifest(compiler: Compiler): void {
  const name = compiler.options.output.resourceHints?.manifest;
  if (!name) return;
  const { emitHintManifest } =
    require("../languages/html/entry-hints") as typeof import("../languages/html/entry-hints");
  compiler.hooks.thisCompilation.tap("resource hints", (compilation) => emitHintManifest(compilation, name));
}

function applyCopy(compiler: Compiler): void {
  const { copy } = compiler.options.output;
  if (!copy) return;
  const { CopyPlugin } = require("../plugins/copy/CopyPlugin") as typeof import("../plugins/copy/CopyPlugin");
  new CopyPlugin({ patterns: [copy].flat() }).apply(compiler);
}

function applyDotenv(compiler: Compiler): void {
  const { dotenv } = compiler.options;
  if (!dotenv) return;
  const { DotenvPlugin } =
    require("../plugins/define/DotenvPlugin") as typeof import("../plugins/define/DotenvPlugin");
  new DotenvPlugin(dotenv === true ? {} : dotenv).apply(compiler);
}

function applyClean(compiler: Compiler): void {
  const { clean } = compiler.options.output;
  if (clean) new CleanPlugin(clean === true ? {} : clean).apply(compiler);
}

function applyLazyCompilation(compiler: Compiler): void {
  const { lazyCompilation } = compiler.options.experiments;
  if (!lazyCompilation) return;
  const { LazyCompilationPlugin } =
    require("../hmr/lazy/LazyCompilationPlugin") as typeof import("../hmr/lazy/LazyCompilationPlugin");
  new LazyCompilationPlugin(lazyCompilation).apply(compiler);
}

function applyBuildHttp(compiler: Compiler): void {
  const { buildHttp } = compiler.options.experiments;
  if (!buildHttp) return;
  const { HttpUriPlugin } =
    require("../make/schemes/http/HttpUriPlugin") as typeof import("../make/schemes/http/HttpUriPlugin");
  new HttpUriPlugin(buildHttp).apply(compiler);
}

function applyOptimization(compiler: Compiler): void {
  const { nodeEnv, minimize, minimizer, realContentHash } = compiler.options.optimization;
  if (nodeEnv) new DefinePlugin({ "process.env.NODE_ENV": JSON.stringify(nodeEnv) }).apply(compiler);
  if (realContentHash) new RealContentHashPlugin().apply(compiler);
  new RecordIdsPlugin().apply(compiler);
  if (minimize) for (const plugin of minimizer) applyMinimizer(compiler, plugin);
}

function applyMinimizer(compiler: Compiler, plugin: Plugin): void {
  if (!compiler.options.mypack.native) return applyPlugin(compiler, plugin);
  const { replaceTerserPlugin } =
    require("../native/terser/replace-terser") as typeof import("../native/terser/replace-terser");
  applyPlugin(compiler, replaceTerserPlugin(plugin, compiler.options));
}

function applyProgress(compiler: Compiler): void {
  const { infrastructureLogging, plugins } = compiler.options;
  const { progress, stream = process.stderr } = infrastructureLogging;
  const wantsProgress = progress === "auto" ? stream.isTTY : progress;
  if (wantsProgress) {
    const { ProgressPlugin } =
      require("../plugins/progress/ProgressPlugin") as typeof import("../plugins/progress/ProgressPlugin");
    // A build that is over within a second is better left without a flicker.
    const display = { dependencies: false, progressBar: true, delay: progress === "auto" ? 1000 : 0 };
    if (!plugins.some((plugin) => plugin instanceof ProgressPlugin)) {
      new ProgressPlugin(display).apply(compiler);
    }
  }
}

function applyPerformance(compiler: Compiler): void {
  const { profile, performance } = compiler.options;
  let profiler: Profiler | undefined;
  if (profile || (performance && performance.hints && performance.hotspots)) {
    const profiling = require("../stats/profile/Profiler") as typeof import("../stats/profile/Profiler");
    profiler = new profiling.Profiler();
    profiler.apply(compiler);
  }
  if (!performance) return;
  compiler.hooks.afterEmit.tap("performance", checkAssetSizes);
  if (!PERFORMANCE_CHECKS.some((check) => performance[check])) return;
  const { PerformanceChecksPlugin } =
    require("../explain/checks/PerformanceChecksPlugin") as typeof import("../explain/checks/PerformanceChecksPlugin");
  new PerformanceChecksPlugin(performance, profiler).apply(compiler);
}
