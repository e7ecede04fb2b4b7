import type { ResolvedOptions, SplitChunksOptions, WebpackPluginInstance } from "../types";
import { type DefaultsContext, expandList, fill } from "./fill";

const defaultMinimizer = (): WebpackPluginInstance => ({
  apply(compiler) {
    const { MinifyPlugin } =
      require("../../optimize/minify/MinifyPlugin") as typeof import("../../optimize/minify/MinifyPlugin");
    new MinifyPlugin().apply(compiler);
  },
});

export function applyOptimizationDefaults(options: ResolvedOptions, situation: DefaultsContext): void {
  const { optimization } = options;
  const { production, development } = situation;
  const idsOutsideProduction = development ? "named" : "natural";
  const ids = production ? "deterministic" : idsOutsideProduction;
  fill(optimization, {
    moduleIds: ids,
    chunkIds: ids,
    nodeEnv: production ? "production" : development && "development",
    sideEffects: production || "flag",
    providedExports: true,
    usedExports: production,
    innerGraph: production,
    inlineExports: production,
    mangleExports: production,
    concatenateModules: production,
    avoidEntryIife: production,
    runtimeChunk: false,
    removeAvailableModules: false,
    removeEmptyChunks: true,
    mergeDuplicateChunks: true,
    flagIncludedChunks: production,
    checkWasmTypes: production,
    mangleWasmImports: false,
    portableRecords: Boolean(options.recordsInputPath || options.recordsOutputPath),
    emitOnErrors: !production,
    realContentHash: production,
    minimize: production,
  });
  if (optimization.minimize) {
    fill((optimization.minimizeOptions ??= {}), {
      javascript: { compress: { passes: 2 } },
      css: {},
      html: {},
      json: false,
    });
  }
  optimization.minimizer = expandList(optimization.minimizer, [defaultMinimizer()]);
  if (optimization.splitChunks) applySplitChunksDefaults(optimization.splitChunks, options, situation);
}

function applySplitChunksDefaults(
  splitChunks: SplitChunksOptions,
  options: ResolvedOptions,
  { production, development, futureDefaults }: DefaultsContext,
): void {
  const sizeTypes = ["javascript", ...(options.experiments.css ? ["css"] : []), "unknown"];
  splitChunks.defaultSizeTypes = expandList(splitChunks.defaultSizeTypes, sizeTypes);
  fill(splitChunks, {
    chunks: "async",
    usedExports: options.optimization.usedExports === true,
    hidePathInfo: production,
    dedupDepth: futureDefaults ? 1 : 0,
    minChunks: 1,
    minSize: production ? 20_000 : 10_000,
    minRemainingSize: development ? 0 : undefined,
    enforceSizeThreshold: production ? 50_000 : 30_000,
    maxAsyncRequests: production ? 30 : Infinity,
    maxInitialRequests: production ? 30 : Infinity,
    automaticNameDelimiter: "-",
  });
  fill((splitChunks.cacheGroups ??= {}), {
    default: { idHint: "", reuseExistingChunk: true, minChunks: 2, priority: -20 },
    defaultVendors: {
      idHint: "vendors",
      reuseExistingChunk: true,
      test: /[\\/]node_modules[\\/]/i,
      priority: -10,
    },
  });
}
