// The checks that read the module graph. Each returns one line for each thing that it finds.
import { countOf, formatSize } from "../../diagnostics/format";
import type { Module } from "../../graph/Module";
import { ContextModule } from "../../make/context/ContextModule";
import { NormalModule } from "../../make/NormalModule";
import { concatenationBailoutOf } from "../../optimize/concatenate/find-groups";
import { findCycles } from "../../optimize/exports/import-order";
import { groupBy } from "../../support/group-by";
import { type CheckedBuild, type CheckedModule, largestFirst, totalSize } from "./CheckedBuild";

const BROAD_CONTEXT_FILES = 20;
const LARGE_DATA_URL = 8096;
const NAMES_SHOWN = 3;

/** Packages that a target with async functions has no need of. docs/stats.md lists them too. */
const SYNTAX_POLYFILLS = [
  "@babel/polyfill",
  "babel-polyfill",
  "es5-shim",
  "es6-promise",
  "es6-shim",
  "es6-symbol",
  "promise-polyfill",
  "regenerator-runtime",
];

function withSize({ name, size }: CheckedModule): string {
  return `${name} (${formatSize(size)})`;
}

function someNames(modules: CheckedModule[]): string {
  const names = [...new Set(modules.map(({ name }) => name))];
  const more = names.length > NAMES_SHOWN ? ` and ${names.length - NAMES_SHOWN} more` : "";
  return names.slice(0, NAMES_SHOWN).join(", ") + more;
}

function sizesByPackage(modules: CheckedModule[]): string[] {
  return [...groupBy(modules, ({ owner }) => owner?.name)]
    .map(([name, own]) => ({ name, size: totalSize(own), count: own.length }))
    .sort(largestFirst)
    .map(({ name, size, count }) => `${name} (${formatSize(size)} in ${countOf(count, "module")})`);
}

export function duplicatePackages({ included }: CheckedBuild): string[] {
  const copies = [...groupBy(included, ({ owner }) => (owner?.version ? owner : undefined))];
  const duplicated = [...groupBy(copies, ([{ name }]) => name).values()].filter((same) => same.length > 1);
  return duplicated.flat().map(([copy, modules]) => {
    const importers = modules
      .flatMap((module) => module.importers.map(({ importer }) => importer))
      .filter(({ owner }) => owner !== copy);
    const by = importers.length > 0 ? `, imported by ${someNames(importers)}` : "";
    return `${copy.name} ${copy.version} in ${copy.folder} (${formatSize(totalSize(modules))})${by}`;
  });
}

/** The modules that have exports and are in the output, though none of the exports is used. */
function keptForSideEffects({ included }: CheckedBuild): CheckedModule[] {
  return included.filter(
    ({ isEntry, format, exports = [], unusedExports = [], inlinedExports, reexports, sideEffect }) =>
      !isEntry &&
      format === "esm" &&
      exports.length > 0 &&
      unusedExports.length === exports.length &&
      !inlinedExports &&
      // A barrel file is only the way to the modules that matter.
      (sideEffect || !reexports),
  );
}

/** `import "./x"` asks for the side effects, so it is no mistake that no export is used. */
function isImportedForEffect({ compilation }: CheckedBuild, { module }: CheckedModule): boolean {
  return [...compilation.moduleGraph.getIncomingConnections(module)].some((connection) => {
    const text = connection.resolvedOriginModule?.originalSource()?.source().toString();
    const range = connection.dependency?.range;
    return range !== undefined && /^import\s*["']/.test(text?.slice(range[0], range[1]) ?? "");
  });
}

export function missingSideEffects(build: CheckedBuild): string[] {
  const isUndeclared = ({ module }: CheckedModule) => module.factoryMeta?.sideEffectFree === undefined;
  return sizesByPackage(
    keptForSideEffects(build).filter((module) => isUndeclared(module) && !isImportedForEffect(build, module)),
  );
}

export function unusedModules(build: CheckedBuild): string[] {
  return keptForSideEffects(build)
    .filter((module) => !isImportedForEffect(build, module))
    .map((module) => {
      const importers = someNames(module.importers.map(({ importer }) => importer));
      const { sideEffect } = module;
      const statement = sideEffect ? `, line ${sideEffect.line}: ${sideEffect.code}` : "";
      return `${withSize(module)}, imported by ${importers}${statement}`;
    });
}

export function unusedAssets(build: CheckedBuild): string[] {
  const isRead = ({ isEntry, importers }: CheckedModule) =>
    isEntry ||
    importers.some(({ importer, edge }) => importer.format !== "esm" || edge.escape || edge.uses.length > 0);
  return build.included
    .filter((asset) => asset.module.getSourceTypes().has("asset"))
    .filter((asset) => !isRead(asset) && !isImportedForEffect(build, asset))
    .map(withSize);
}

export function dynamicExports({ included, compilation }: CheckedBuild): string[] {
  if (!compilation.options.optimization.providedExports) return [];
  const isRead = ({ importers }: CheckedModule) =>
    importers.some(({ edge }) => edge.escape || edge.uses.length > 0);
  return included
    .filter((module) => module.format === "commonjs" && !module.exports && isRead(module))
    .map(withSize);
}

export function circularDependencies(build: CheckedBuild): string[] {
  const importsOf = ({ imports }: CheckedModule) =>
    imports.filter(({ isLazy }) => !isLazy).map((edge) => build.modules[edge.module]);
  const successors = (module: Module) => importsOf(build.find(module)!).map((imported) => imported.module);
  const roots = build.modules.map(({ module }) => module);
  return findCycles(roots, successors)
    .sort((a, b) => b.length - a.length)
    .map((cycle) => {
      const members = new Set(cycle);
      const start = build.modules.find(({ module }) => members.has(module))!;
      const circle = shortestCircle(start, (from) => importsOf(from).filter((to) => members.has(to.module)));
      const rest = cycle.length > circle.length ? `, in a group of ${cycle.length} modules` : "";
      return [...circle, start].map(({ name }) => name).join(" -> ") + rest;
    });
}

/** A breadth-first search for the way back to `start`, which must exist. */
function shortestCircle(
  start: CheckedModule,
  importsOf: (module: CheckedModule) => CheckedModule[],
): CheckedModule[] {
  const reachedFrom = new Map(importsOf(start).map((module) => [module, start]));
  for (const [module] of reachedFrom) {
    for (const next of importsOf(module)) if (!reachedFrom.has(next)) reachedFrom.set(next, module);
  }
  const circle = [reachedFrom.get(start)!];
  while (circle[0] !== start) circle.unshift(reachedFrom.get(circle[0])!);
  return circle;
}

export function scopeHoistingBailouts({ included, compilation }: CheckedBuild): string[] {
  const reasonOf = ({ module }: CheckedModule) => concatenationBailoutOf(compilation.moduleGraph, module);
  // An entry, or what only import() asks for, starts a scope of its own by design.
  const candidates = included.filter(
    ({ isEntry, format, importers }) =>
      !isEntry && format !== "other" && importers.some(({ edge }) => !edge.isLazy),
  );
  return [...groupBy(candidates, reasonOf)]
    .sort(([, a], [, b]) => b.length - a.length)
    .map(([reason, modules]) => `${reason}: ${someNames(modules)}`);
}

export function broadContexts(build: CheckedBuild): string[] {
  return build.included.flatMap(({ module, imports, importers }) => {
    if (!(module instanceof ContextModule) || imports.length < BROAD_CONTEXT_FILES) return [];
    const { regExp, include, exclude } = module.options;
    const takesAll = regExp && /^\^?(\\\.\\\/)?(\.[*+]?)?\$?$/.test(regExp.source) && !include && !exclude;
    if (!takesAll || importers.length === 0) return [];
    const size = formatSize(totalSize(imports.map((edge) => build.modules[edge.module])));
    const [{ importer, edge }] = importers;
    return `${edge.request} in ${importer.name} (${countOf(imports.length, "module")}, ${size})`;
  });
}

export function inlinedAssets({ included }: CheckedBuild): string[] {
  const dataUrlLength = ({ size }: CheckedModule) => (size * 4) / 3;
  return included
    .filter((asset) => asset.module.buildInfo?.dataUrl && dataUrlLength(asset) > LARGE_DATA_URL)
    .map((asset) => `${asset.name} (${formatSize(dataUrlLength(asset))})`);
}

export function evalUsage({ included }: CheckedBuild): string[] {
  return included
    .filter(({ module }) => module.buildInfo?.inlineBailout === "eval()")
    .map(({ name }) => name);
}

export function legacyJavascript({ included, compilation }: CheckedBuild): string[] {
  if (!compilation.outputOptions.environment.asyncFunction) return [];
  return sizesByPackage(included.filter(({ owner }) => owner && SYNTAX_POLYFILLS.includes(owner.name)));
}

export function mixedExports({ compilation }: CheckedBuild): string[] {
  const { entries, moduleGraph, outputOptions } = compilation;
  return [...entries].flatMap(([name, { dependencies, options }]) => {
    const library = options.library ?? outputOptions.library;
    if (!library?.type.startsWith("commonjs") || library.export || dependencies.length === 0) return [];
    const module = moduleGraph.getModule(dependencies.at(-1)!);
    const exports = module?.buildMeta?.exportsType === "namespace" && moduleGraph.getProvidedExports(module);
    if (!Array.isArray(exports) || !exports.includes("default") || exports.length === 1) return [];
    return `${name} (default and ${countOf(exports.length - 1, "named export")})`;
  });
}

function loadersOf({ compilation }: CheckedBuild, module: Module): string[] {
  const loaders = module instanceof NormalModule ? module.loaders : [];
  return loaders.map(({ loader }) => compilation.requestShortener.shorten(loader));
}

export function missingLoaderMaps(build: CheckedBuild): string[] {
  const lacksMap = ({ module, format }: CheckedModule) =>
    module instanceof NormalModule && format !== "other" && module.useSourceMap && !module.loaderSourceMap;
  const byLoaders = groupBy(
    build.included.filter(lacksMap),
    ({ module }) => loadersOf(build, module).join(", ") || undefined,
  );
  return [...byLoaders].map(([loaders, modules]) => `${loaders}: ${someNames(modules)}`);
}

export function uncacheableModules(build: CheckedBuild): string[] {
  const byLoaders = groupBy(
    build.modules.filter(({ module }) => module.buildInfo?.cacheable === false),
    ({ module }) => loadersOf(build, module).join(", ") || "no loader",
  );
  return [...byLoaders].map(([loaders, modules]) => `${loaders}: ${someNames(modules)}`);
}

export function cacheReuse({ modules, compilation }: CheckedBuild): string[] {
  const files = modules.filter(({ module }) => module instanceof NormalModule);
  const built = files.filter(({ module }) => compilation.builtModules.has(module));
  if (built.length === 0 || built.length === files.length) return [];
  return [
    `${files.length - built.length} of ${files.length} modules were reused. Built: ${someNames(built)}`,
  ];
}
