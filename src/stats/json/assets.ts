import type { Source } from "webpack-sources";
import type { Compilation } from "../../compiler/Compilation";
import { toNamePredicates } from "../../diagnostics/name-filter";
import type { AssetInfo } from "../../graph/asset";
import type { Chunk } from "../../graph/Chunk";
import { compareIds, compareStrings } from "../../support/compare";
import { isOverSizeLimit } from "../size-hints";
import type { StatsAsset, StatsCompilation } from "../types";
import { type FactoryContext, createMember, sortByField } from "./context";
import { assetGroupings, groupAndCut } from "./groups";

interface AssetItem {
  type: string;
  name: string;
  source: Source;
  info: AssetInfo;
  related: AssetItem[];
  chunks: Chunk[];
  auxiliaryChunks: Chunk[];
}

export function listAssets(compilation: Compilation, context: FactoryContext): StatsCompilation {
  const { options } = context;
  const items = collectAssets(compilation);
  const excludes = toNamePredicates(options.excludeAssets);
  const isShown = (asset: StatsAsset) =>
    (options.cachedAssets || !asset.cached) && !excludes.some((matches) => matches(asset.name, asset));
  const all: StatsAsset[] = createMember(context, "assets", items);
  const sorted = sortByField(all.filter(isShown), options.assetsSort ?? "!size");
  if (options.assetsSort === undefined) putChunkFilesFirst(sorted, items);
  const { shown, count } = groupAndCut(
    context,
    "assets",
    sorted,
    assetGroupings(options),
    options.assetsSpace,
  );
  return {
    assetsByChunkName: listFilesByChunkName(compilation),
    assets: shown,
    filteredAssets: items.length - count || undefined,
  };
}

/** The text is cut short, and a folder of large copied files must not push the entries' own files off it. */
function putChunkFilesFirst(assets: StatsAsset[], items: AssetItem[]): void {
  const rankOf = ({ chunks, info }: AssetItem): number => {
    if (chunks.length === 0 || info.hotModuleReplacement) return 2;
    return chunks.some((chunk) => chunk.canBeInitial()) ? 0 : 1;
  };
  const ranks = new Map(items.map((item) => [item.name, rankOf(item)]));
  assets.sort((a, b) => (ranks.get(a.name) ?? 2) - (ranks.get(b.name) ?? 2));
}

/** An asset that another names in `info.related`, such as its source map, is listed under that one only. */
function collectAssets(compilation: Compilation): AssetItem[] {
  const items = new Map<string, AssetItem>();
  for (const asset of compilation.getAssets().toSorted((a, b) => compareStrings(a.name, b.name))) {
    items.set(asset.name, { ...asset, type: "asset", related: [], chunks: [], auxiliaryChunks: [] });
  }
  for (const chunk of compilation.chunks) {
    for (const file of chunk.files) items.get(file)?.chunks.push(chunk);
    for (const file of chunk.auxiliaryFiles) items.get(file)?.auxiliaryChunks.push(chunk);
  }
  for (const item of items.values()) {
    for (const [relation, names] of Object.entries(item.info.related ?? {})) {
      for (const related of [names].flat().map((name) => items.get(name as string))) {
        if (!related || leadsTo(related, item)) continue;
        related.type = relation;
        item.related.push(related);
      }
    }
  }
  return [...items.values()].filter((item) => item.type === "asset");
}

function leadsTo(from: AssetItem, to: AssetItem): boolean {
  return from === to || from.related.some((related) => leadsTo(related, to));
}

function listFilesByChunkName(compilation: Compilation): Record<string, string[]> {
  const named = [...compilation.chunks].filter((chunk) => chunk.name);
  return Object.fromEntries(named.map((chunk) => [chunk.name, [...chunk.files]]));
}

export function sizeOfAsset(compilation: Compilation, name: string): number {
  return compilation.assetsInfo.get(name)?.size ?? compilation.assets[name]?.size() ?? 0;
}

export function extractAsset(item: AssetItem, context: FactoryContext): StatsAsset {
  const { compilation, options } = context;
  const emitted = compilation.emittedAssets.has(item.name);
  const comparedForEmit = compilation.comparedForEmitAssets.has(item.name);
  const namesOf = (chunks: Chunk[]) => chunks.flatMap((chunk) => chunk.name || []).sort();
  const hintsOf = (chunks: Chunk[]) => [...new Set(chunks.flatMap((chunk) => [...chunk.idNameHints]))].sort();
  const idsOf = (chunks: Chunk[]) => chunks.flatMap((chunk) => chunk.ids ?? []).sort(compareIds);
  const asset: StatsAsset = {
    type: item.type,
    name: item.name,
    size: sizeOfAsset(compilation, item.name),
    emitted,
    comparedForEmit,
    cached: !emitted && !comparedForEmit,
    info: item.info,
    chunkNames: namesOf(item.chunks),
    chunkIdHints: hintsOf(item.chunks),
    auxiliaryChunkNames: namesOf(item.auxiliaryChunks),
    auxiliaryChunkIdHints: hintsOf(item.auxiliaryChunks),
  };
  if (options.forToString) asset.importedAs = item.chunks.flatMap(requestsFor);
  if (options.relatedAssets) asset.related = createMember(context, "related", item.related);
  if (item.related.length > 0) asset.filteredRelated = item.related.length - (asset.related?.length ?? 0);
  if (options.ids) {
    asset.chunks = idsOf(item.chunks);
    asset.auxiliaryChunks = idsOf(item.auxiliaryChunks);
  }
  if (options.performance) asset.isOverSizeLimit = isOverSizeLimit(compilation, "assets", item.name);
  return asset;
}

/** A chunk with only a number is best known by the imports that load it. */
function requestsFor(chunk: Chunk): string[] {
  if (chunk.name || typeof chunk.id !== "number") return [];
  return [...new Set(Array.from(chunk.groupsIterable).flatMap(({ origins }) => origins[0]?.request || []))];
}
