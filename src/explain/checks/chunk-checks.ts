// The checks that read the chunk graph. Each returns one line for each thing that it finds.
import { countOf, formatSize } from "../../diagnostics/format";
import type { Chunk } from "../../graph/Chunk";
import type { ChunkGroup } from "../../graph/ChunkGroup";
import { LiteralUrls } from "../../render/LiteralUrls";
import { RuntimeGlobals } from "../../render/RuntimeGlobals";
import { PositionFinder } from "../../stats/PositionFinder";
import { placeOf } from "../answer/reasons";
import { type CheckedBuild, chunkGroupName, chunkName, largestFirst, totalSize } from "./CheckedBuild";

const WATERFALL_DEPTH = 3;
const MANY_TINY_CHUNKS = 10;

export function analyzableBailouts({ compilation }: CheckedBuild): string[] {
  const { chunks, chunkGraph, outputOptions } = compilation;
  const computesUrls = (chunk: Chunk) =>
    chunk.hasRuntime() && chunkGraph.getTreeRuntimeRequirements(chunk).has(RuntimeGlobals.publicPath);
  if (!outputOptions.module) return [];
  const cause =
    LiteralUrls.of(compilation).bailout ?? "a chunk, a stylesheet or a plugin needs the public path";
  return [...chunks].filter(computesUrls).map((chunk) => `${chunkName(chunk)}: ${cause}`);
}

export function largeModules(build: CheckedBuild): string[] {
  const { maxAssetSize = Infinity } = build.compilation.options.performance || {};
  return [...build.compilation.chunks].flatMap((chunk) => {
    const modules = build.modulesOf(chunk).filter(({ module }) => !module.getSourceTypes().has("asset"));
    const [largest] = modules.sort(largestFirst);
    // A module that is alone in its chunk has been split off already.
    if (modules.length < 2 || largest.size < maxAssetSize / 5) return [];
    const share = largest.size / totalSize(modules);
    if (share <= 0.5) return [];
    return `${largest.name} (${formatSize(largest.size)}) is ${Math.floor(share * 100)}% of ${chunkName(chunk)}`;
  });
}

export function duplicateModules(build: CheckedBuild): string[] {
  return [...build.chunksByModule()]
    .filter(([{ module }, chunks]) => chunks.length > 1 && module.nameForCondition() !== null)
    .map(([{ name, size }, chunks]) => ({ name, size: size * (chunks.length - 1), count: chunks.length }))
    .sort(largestFirst)
    .map(({ name, size, count }) => `${name} is in ${count} chunks (${formatSize(size)} more)`);
}

export function unsplitVendors(build: CheckedBuild): string[] {
  return [...build.compilation.chunks].flatMap((chunk) => {
    const files = build.modulesOf(chunk).filter(({ module }) => module.nameForCondition() !== null);
    const vendors = files.filter(({ owner }) => owner);
    if (!chunk.canBeInitial() || vendors.length === 0 || vendors.length === files.length) return [];
    const size = formatSize(totalSize(vendors));
    return `${chunkName(chunk)} (${countOf(vendors.length, "module")} from node_modules, ${size})`;
  });
}

export function splitChunksCapped({ compilation }: CheckedBuild): string[] {
  const lines = [...compilation.chunks].flatMap((chunk) => {
    const limit = chunk.canBeInitial() ? "maxInitialRequests" : "maxAsyncRequests";
    return [...(compilation.cappedSplits.get(chunk) ?? [])].map(
      (key) => `${chunkName(chunk)}: ${limit} of the cache group ${key}`,
    );
  });
  return lines.sort();
}

export function tinyChunks(build: CheckedBuild): string[] {
  const { chunks, options } = build.compilation;
  const { minSize = 0 } = options.optimization.splitChunks || {};
  const limit = typeof minSize === "number" ? minSize : (minSize.javascript ?? 0);
  const tiny = [...chunks]
    .filter((chunk) => !chunk.canBeInitial() && !chunk.hasRuntime())
    .map((chunk) => ({ name: chunkName(chunk), size: totalSize(build.modulesOf(chunk)) }))
    .filter(({ size }) => size < limit)
    .sort((a, b) => largestFirst(b, a));
  return tiny.length < MANY_TINY_CHUNKS ? [] : tiny.map(({ name, size }) => `${name} (${formatSize(size)})`);
}

/** Each group is taken on its shortest way from an entry, and only the end of a chain is reported. */
export function asyncChunkWaterfalls({ compilation }: CheckedBuild): string[] {
  const entrypoints = [...compilation.entrypoints.values(), ...compilation.asyncEntrypoints];
  const chains = new Map<ChunkGroup, ChunkGroup[]>(entrypoints.map((entrypoint) => [entrypoint, []]));
  const passed = new Set<ChunkGroup>();
  for (const [group, chain] of chains) {
    for (const child of group.childrenIterable) {
      if (chains.has(child)) continue;
      const isPreloaded = chain.length > 0 && group.getChildOrderOptions(child).preloadOrder !== undefined;
      const costsRoundTrip = child.getFiles().length > 0 && !isPreloaded;
      chains.set(child, costsRoundTrip ? [...chain, child] : chain);
      if (costsRoundTrip && chain.length > 0) passed.add(chain.at(-1)!);
    }
  }
  return [...new Set(chains.values())]
    .filter((chain) => chain.length >= WATERFALL_DEPTH && !passed.has(chain.at(-1)!))
    .sort((a, b) => b.length - a.length)
    .map((chain) => chain.map(chunkGroupName).join(" -> "));
}

export function conflictingResourceHints({ compilation }: CheckedBuild): string[] {
  const conflicts = compilation.chunkGroups.flatMap((parent) =>
    parent.getChildren().flatMap((child) => {
      const { prefetchOrder, preloadOrder } = parent.getChildOrderOptions(child);
      if (prefetchOrder === undefined || preloadOrder === undefined) return [];
      return `${chunkGroupName(child)}, from ${chunkGroupName(parent)}`;
    }),
  );
  return conflicts.sort();
}

export function redundantDynamicImports(build: CheckedBuild): string[] {
  const { moduleGraph, inputFileSystem } = build.compilation;
  const chunksByModule = build.chunksByModule();
  return build.included.flatMap((importer) =>
    importer.module.blocks
      .flatMap((block) => block.getAllDependencies())
      .flatMap((dependency) => {
        const target =
          dependency.type === "import()" && build.find(moduleGraph.getResolvedModule(dependency));
        // An external is loaded by the import() itself, wherever its module is.
        if (!target || target.module.nameForCondition() === null) return [];
        if (!isAlwaysLoaded(chunksByModule.get(target)!, chunksByModule.get(importer)!)) return [];
        const position = new PositionFinder(importer.module, inputFileSystem).find(dependency.loc);
        return `${placeOf(importer.name, position?.location.start.line)} imports ${target.name}`;
      }),
  );
}

/** Whether every way from an entry to one of the `importing` chunks loads one of the `holding` chunks. */
function isAlwaysLoaded(holding: Chunk[], importing: Chunk[]): boolean {
  const holds = (group: ChunkGroup): boolean =>
    group.chunks.some((chunk) => holding.includes(chunk)) ||
    // An entry starts after all that it depends on.
    (group.isInitial() && group.getParents().some(holds));
  const groups = new Set(importing.flatMap((chunk) => [...chunk.groupsIterable]));
  for (const group of groups) {
    if (holds(group)) continue;
    if (group.isEntrypoint() || group.getNumberOfParents() === 0) return false;
    for (const parent of group.parentsIterable) groups.add(parent);
  }
  return true;
}
