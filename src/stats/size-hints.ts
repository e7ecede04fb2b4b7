import type { Compilation } from "../compiler/Compilation";
import type { PerformanceOptions } from "../config/types";
import { assetsTooLarge, entrypointsTooLarge, nothingLoadedLazily } from "../diagnostics/catalogue/stats";
import { toError } from "../diagnostics/WebpackError";
import { innerModulesOf } from "../languages/javascript/link/module-facts";
import { compareStrings } from "../support/compare";

const DEFAULT_LIMIT = 250_000;
const MODULES_NAMED = 3;

const isDeployed: NonNullable<PerformanceOptions["assetFilter"]> = (_name, _source, info) =>
  !info.development;

/** The names of the assets and entry points that are over the limits of `performance`. */
const oversized = new WeakMap<Compilation, { assets: Set<string>; entrypoints: Set<string> }>();

export function isOverSizeLimit(
  compilation: Compilation,
  kind: "assets" | "entrypoints",
  name: string,
): boolean {
  return oversized.get(compilation)?.[kind].has(name) ?? false;
}

/** Reports what is over the limits of `performance`, in the way that its `hints` asks for. */
export function checkAssetSizes(compilation: Compilation): void {
  const { performance } = compilation.options;
  if (!performance) return;
  const { maxAssetSize = DEFAULT_LIMIT, maxEntrypointSize = DEFAULT_LIMIT, hints } = performance;
  const sizes = measureAssets(compilation, performance);
  const sizeOf = (files: string[]) => files.reduce((total, file) => total + (sizes.get(file) ?? 0), 0);
  const assets = [...sizes]
    .map(([name, size]) => ({ name, size }))
    .filter(({ size }) => size > maxAssetSize)
    .sort((a, b) => b.size - a.size || compareStrings(a.name, b.name));
  const entrypoints = [...compilation.entrypoints]
    .map(([name, entrypoint]) => ({ name, size: sizeOf(entrypoint.getFiles()) }))
    .filter(({ size }) => size > maxEntrypointSize);

  const namesOf = (items: { name: string }[]) => new Set(items.map((item) => item.name));
  oversized.set(compilation, { assets: namesOf(assets), entrypoints: namesOf(entrypoints) });
  if (!hints || assets.length + entrypoints.length === 0) return;

  const lists = { error: compilation.errors, warning: compilation.warnings, stats: compilation.hints };
  const report = lists[hints];
  if (assets.length > 0) {
    const described = assets.map((asset) => ({
      ...asset,
      largest: largestModulesOf(compilation, asset.name),
    }));
    report.push(toError(assetsTooLarge(described, maxAssetSize)));
  }
  if (entrypoints.length > 0) report.push(toError(entrypointsTooLarge(entrypoints, maxEntrypointSize)));
  if ([...compilation.chunks].every((chunk) => chunk.canBeInitial())) {
    report.push(toError(nothingLoadedLazily()));
  }
}

function measureAssets(compilation: Compilation, { assetFilter }: PerformanceOptions): Map<string, number> {
  const counts = assetFilter ?? isDeployed;
  const sizes = new Map<string, number>();
  for (const { name, source, info } of compilation.getAssets()) {
    if (source && counts(name, source, info)) sizes.set(name, info.size ?? source.size());
  }
  return sizes;
}

/** By the size of their source. A concatenated module counts as its parts. */
function largestModulesOf({ chunks, chunkGraph, requestShortener }: Compilation, file: string): string[] {
  const isStylesheet = (name: string) => /\.(css|less|s[ac]ss)(\?|$)/.test(name);
  return [...chunks]
    .filter((chunk) => chunk.files.has(file))
    .flatMap((chunk) => chunkGraph.getChunkModules(chunk))
    .flatMap(innerModulesOf)
    .map((module) => ({ path: module.nameForCondition() ?? "", size: module.size() }))
    .filter(({ path }) => path !== "" && isStylesheet(path) === isStylesheet(file))
    .sort((a, b) => b.size - a.size || compareStrings(a.path, b.path))
    .slice(0, MODULES_NAMED)
    .map(({ path }) => requestShortener.shorten(path));
}
