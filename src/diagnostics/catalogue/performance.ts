// What the `performance.*` checks report. Each gets one line for each thing that it found.
import { defineDiagnostic } from "../define";

const LINES_SHOWN = 10;

function defineFinding(code: string, option: string, heading: string, fix: string) {
  return defineDiagnostic({
    code,
    meaning: `From \`performance.${option}\`. ${heading}. ${fix}`,
    describe(lines: string[]) {
      const hidden = lines.length - LINES_SHOWN;
      const shown = hidden > 0 ? [...lines.slice(0, LINES_SHOWN), `and ${hidden} more`] : lines;
      return { cause: `${heading}:${shown.map((line) => `\n  ${line}`).join("")}`, fix };
    },
  });
}

export const analyzableBailouts = defineFinding(
  "analyzable-bailouts",
  "analyzableBailouts",
  "This ES module output computes URLs at run time, so another bundler cannot follow them",
  "Remove the cause, and each file is named by a literal.",
);

export const asyncChunkWaterfalls = defineFinding(
  "async-chunk-waterfalls",
  "asyncChunkWaterfalls",
  "These chunks load one after another, with a round trip for each",
  "Import the later ones from higher up, or mark their import() with webpackPreload.",
);

export const broadContexts = defineFinding(
  "broad-contexts",
  "broadContexts",
  "These requests bundle every file of a folder",
  "Give require.context a regular expression, or end the request with a fixed extension.",
);

export const uncacheableModules = defineFinding(
  "uncacheable-modules",
  "cacheEffectiveness",
  "These modules are built again every time, because they are marked as not cacheable",
  "Have the loader call addDependency for what it reads, in place of cacheable(false).",
);

export const cacheReuse = defineFinding(
  "cache-reuse",
  "cacheEffectiveness",
  "The cache served part of this build",
  "If more was built than you changed, run with --profile to see why.",
);

export const circularDependencies = defineFinding(
  "circular-dependencies",
  "circularDependencies",
  "These modules import each other in a circle, so one of them runs before its imports have",
  "Move what they share into a module of its own.",
);

export const conflictingResourceHints = defineFinding(
  "conflicting-resource-hints",
  "conflictingResourceHints",
  "These chunks are marked with both webpackPrefetch and webpackPreload",
  "Keep webpackPreload for what this page needs, and webpackPrefetch for what a later one may.",
);

export const duplicateModules = defineFinding(
  "duplicate-modules",
  "duplicateModules",
  "These modules are copied into several chunks",
  'Let optimization.splitChunks share them: set chunks: "all", or lower minSize.',
);

export const duplicatePackages = defineFinding(
  "duplicate-packages",
  "duplicatePackages",
  "These packages are in the bundle more than once",
  "Run your package manager's dedupe command, or point resolve.alias at one copy.",
);

export const dynamicExports = defineFinding(
  "dynamic-exports",
  "dynamicExports",
  "The exports of these modules are known only at run time, so tree shaking keeps all of them",
  "Use export statements, or assign to exports by fixed names at the top level.",
);

export const evalUsage = defineFinding(
  "eval-usage",
  "evalUsage",
  "These modules call eval() directly, so their variables cannot be renamed or removed",
  "Use new Function() or (0, eval)() for code that needs no local variable.",
);

export const hotspots = defineFinding(
  "hotspots",
  "hotspots",
  "These loaders and plugins kept the main thread busy",
  "Narrow a loader's rule with include, or try --native. --profile shows the whole build.",
);

export const inlinedAssets = defineFinding(
  "inlined-assets",
  "inlinedAssets",
  "These large assets are inlined as data URLs, which browsers cannot cache on their own",
  'Give them the type "asset/resource", or lower parser.dataUrlCondition.maxSize.',
);

export const largeModules = defineFinding(
  "large-modules",
  "largeModules",
  "One module makes up most of each of these chunks",
  "Load it with import(), or import only the part that you need. `mypack why` says what keeps it.",
);

export const legacyJavascript = defineFinding(
  "legacy-javascript",
  "legacyJavascript",
  "These packages emulate what the target has built in",
  "Give Babel or TypeScript the same target as the bundle, and remove the imports of these.",
);

export const missingSideEffects = defineFinding(
  "missing-side-effects",
  "missingSideEffects",
  'These packages have no "sideEffects" field, so modules of theirs that nothing uses stay in the bundle',
  "If importing them need not run anything, add a rule with sideEffects: false for the package.",
);

export const mixedExports = defineFinding(
  "mixed-exports",
  "mixedExports",
  "These CommonJS libraries have a default export and named ones, so callers must write require(...).default",
  'Export by name only, or set library.export: "default".',
);

export const osDependentRules = defineFinding(
  "os-dependent-rules",
  "osDependentRules",
  "These rule conditions spell out a path separator, so they do not match on every operating system",
  "Write the separator as `[\\\\/]`, or use a glob.",
);

export const pureAnnotations = defineFinding(
  "pure-annotations",
  "pureAnnotations",
  "These PURE annotations have no effect",
  "Put the comment directly before a call, a new expression or a tagged template.",
);

export const redundantDynamicImports = defineFinding(
  "redundant-dynamic-imports",
  "redundantDynamicImports",
  "These import() calls ask for a module that is always loaded already",
  "Remove the static import of the module to split it off, or make this import static too.",
);

export const scopeHoistingBailouts = defineFinding(
  "scope-hoisting-bailouts",
  "scopeHoistingBailouts",
  "These modules could not be concatenated with their importers",
  "Each keeps a wrapper function. Remove the cause where the module is your own.",
);

export const embeddedSourceMaps = defineFinding(
  "embedded-source-maps",
  "sourceMaps",
  "This production build has debugging data inside its scripts, which every visitor downloads",
  'Use devtool: "source-map" or "hidden-source-map".',
);

export const missingLoaderMaps = defineFinding(
  "missing-loader-maps",
  "sourceMaps",
  "The loaders of these modules gave no source map, so the map shows their output and not the file",
  "Turn on the loader's source map option.",
);

export const splitChunksCapped = defineFinding(
  "split-chunks-capped",
  "splitChunksCapped",
  "optimization.splitChunks left modules in these chunks, because a limit on requests was reached",
  "Raise the limit, or set enforce: true on the cache group.",
);

export const tinyChunks = defineFinding(
  "tiny-chunks",
  "tinyChunks",
  "Many chunks that load on demand are smaller than optimization.splitChunks.minSize",
  "Join those that are used together by giving their import() one webpackChunkName.",
);

export const topLevelThis = defineFinding(
  "top-level-this",
  "topLevelThis",
  "These ES modules read `this` at their top level, where it is undefined",
  "Use globalThis for the global object, and export statements for exports.",
);

export const unsplitVendors = defineFinding(
  "unsplit-vendors",
  "unsplitVendors",
  "These initial chunks mix packages with your own code, so each change makes visitors download both again",
  'Set optimization.splitChunks.chunks to "all".',
);

export const unusedAssets = defineFinding(
  "unused-assets",
  "unusedAssets",
  "These assets are emitted for an import whose value is never read",
  "Remove the import, or write it without a name if the file must be there.",
);

export const unusedConfig = defineFinding(
  "unused-config",
  "unusedConfig",
  "Nothing in the build used these parts of the configuration",
  "Correct them if they are misspelled, and otherwise remove them.",
);

export const unusedModules = defineFinding(
  "unused-modules",
  "unusedModules",
  "No export of these modules is used, but a side effect keeps them in the bundle",
  'If it need not run, remove the import or set "sideEffects": false in package.json.',
);
