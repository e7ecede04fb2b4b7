import type { Foreign } from "../../support/foreign";
import { boolean, each, fn, literal, number, object } from "../schema";

/** Hints beyond the two size limits, each off by default. */
export const PERFORMANCE_CHECKS = [
  "analyzableBailouts",
  "asyncChunkWaterfalls",
  "broadContexts",
  "cacheEffectiveness",
  "circularDependencies",
  "conflictingResourceHints",
  "duplicateModules",
  "duplicatePackages",
  "dynamicExports",
  "evalUsage",
  "hotspots",
  "inlinedAssets",
  "largeModules",
  "legacyJavascript",
  "missingSideEffects",
  "mixedExports",
  "osDependentRules",
  "pureAnnotations",
  "redundantDynamicImports",
  "scopeHoistingBailouts",
  "sourceMaps",
  "splitChunksCapped",
  "tinyChunks",
  "topLevelThis",
  "unsplitVendors",
  "unusedAssets",
  "unusedConfig",
  "unusedModules",
] as const;

export const performance = object({
  hints: literal(false, "warning", "error", "stats"),
  maxAssetSize: number,
  maxEntrypointSize: number,
  assetFilter: fn<(name: string, source: Foreign, assetInfo: Foreign) => boolean>(),
  ...each(boolean, "all", ...PERFORMANCE_CHECKS),
});
