// What the configs of all projects have in common. The benchmark steers it with --env.
const path = require("node:path");

/** Tells the benchmark when a watched build ends, and answers its questions. */
class WatchReporter {
  apply(compiler) {
    let startedAt;
    compiler.hooks.watchRun.tap("WatchReporter", () => {
      startedAt = Date.now();
    });
    compiler.hooks.done.tap("WatchReporter", (stats) => {
      process.send({ startedAt, failed: stats.hasErrors() });
    });
    process.on("message", (message) => {
      if (message === "exit") process.exit();
      globalThis.gc();
      process.send({ heap: process.memoryUsage().heapUsed });
    });
  }
}

/** Turns on hot replacement with the plugin of whichever bundler runs the config. */
const hotReplacement = {
  apply: (compiler) => new compiler.webpack.HotModuleReplacementPlugin().apply(compiler),
};

/** Stylesheets go into style elements in development, and into files in production. */
function stylesFor(bundler, mode) {
  const ruleWith = (loader) => ({ test: /\.css$/, use: [loader, "css-loader"] });
  if (mode === "development") return { rule: ruleWith("style-loader"), plugins: [] };
  // mini-css-extract-plugin does not run in Rspack, which brings its own.
  const ExtractPlugin = bundler.startsWith("rspack")
    ? require("@rspack/core").CssExtractRspackPlugin
    : require("mini-css-extract-plugin");
  return { rule: ruleWith(ExtractPlugin.loader), plugins: [new ExtractPlugin()] };
}

/** Rspack has another name for its disk cache. */
function diskCache(bundler) {
  return { type: bundler.startsWith("rspack") ? "persistent" : "filesystem" };
}

/** Makes a config function from `configFor(mode, { usesSwc, styles })`, which gives the project's own options. */
function sharedConfig(configFor) {
  return ({ bundler = "mypack", cache, report, swc }, { mode }) => {
    const {
      output,
      plugins = [],
      ...options
    } = configFor(mode, { usesSwc: Boolean(swc), styles: () => stylesFor(bundler, mode) });
    return {
      devtool: mode === "development" ? "eval" : false,
      performance: false,
      watchOptions: { aggregateTimeout: 5 },
      ...(cache && { cache: diskCache(bundler) }),
      ...options,
      output: { path: path.resolve("dist", bundler), ...output },
      plugins: report ? [...plugins, hotReplacement, new WatchReporter()] : plugins,
    };
  };
}

module.exports = { sharedConfig };
