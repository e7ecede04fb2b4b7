import type { Foreign } from "../../support/foreign";
import { boolean, fn, literal, number, object } from "../schema";

/** Hints beyond the two size limits, each off by default. */
const checks = {
  /** Reports references in ES module output that other tools cannot follow. */
  analyzableBailouts: boolean,
  /** Reports chunks that can only be requested one after another. */
  asyncChunkWaterfalls: boolean,
  /** Reports computed requests that bundle a whole folder. */
  broadContexts: boolean,
  /** Reports modules that have to be built again every time. */
  cacheEffectiveness: boolean,
  /** Reports modules that import each other in a circle. */
  circularDependencies: boolean,
  /** Reports a chunk that is both prefetched and preloaded. */
  conflictingResourceHints: boolean,
  /** Reports modules that are written into several chunks. */
  duplicateModules: boolean,
  /** Reports packages that are bundled in several copies. */
  duplicatePackages: boolean,
  /** Reports modules whose exports cannot be known at build time. */
  dynamicExports: boolean,
  /** Reports direct calls of `eval`, which hinder minifying. */
  evalUsage: boolean,
  /** Reports the loaders and plugins that take most of the build's time. */
  hotspots: boolean,
  /** Reports large files that are inlined as data URLs. */
  inlinedAssets: boolean,
  /** Reports a module that makes up most of its chunk. */
  largeModules: boolean,
  /** Reports polyfills of what the target already has. */
  legacyJavascript: boolean,
  /** Reports packages whose unused code stays for want of `sideEffects` in package.json. */
  missingSideEffects: boolean,
  /** Reports a CommonJS library whose entry has both a default export and named ones. */
  mixedExports: boolean,
  /** Reports rules that match paths with only one kind of slash. */
  osDependentRules: boolean,
  /** Reports `#__PURE__` comments that stand where they have no effect. */
  pureAnnotations: boolean,
  /** Reports an `import()` of a module that is already loaded. */
  redundantDynamicImports: boolean,
  /** Reports modules that could not be concatenated, and why. */
  scopeHoistingBailouts: boolean,
  /** Reports source map settings that make the output large or the maps wrong. */
  sourceMaps: boolean,
  /** Reports splits that a limit on requests prevented. */
  splitChunksCapped: boolean,
  /** Reports chunks that are too small to be worth a request. */
  tinyChunks: boolean,
  /** Reports `this` at the top level of an ES module, where it is undefined. */
  topLevelThis: boolean,
  /** Reports entry chunks that mix packages with your own code. */
  unsplitVendors: boolean,
  /** Reports files that are written for imports that nothing uses. */
  unusedAssets: boolean,
  /** Reports parts of the configuration that matched nothing. */
  unusedConfig: boolean,
  /** Reports modules that are bundled although nothing uses their exports. */
  unusedModules: boolean,
};
export const PERFORMANCE_CHECKS = Object.keys(checks) as (keyof typeof checks)[];

export const performance = object({
  /** Whether findings are warnings, errors, or only listed in the stats. `false` turns them off. */
  hints: literal(false, "warning", "error", "stats"),
  /** The most bytes that one file may have. */
  maxAssetSize: number,
  /** The most bytes that an entry may load before it starts. */
  maxEntrypointSize: number,
  /** Chooses the files that count. By default all but source maps do. */
  assetFilter: fn<(name: string, source: Foreign, assetInfo: Foreign) => boolean>(),
  /** The default of every check other than the two size limits. */
  all: boolean,
  ...checks,
});
