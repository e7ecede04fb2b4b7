import { formatLocation } from "../../diagnostics/location";
import type { Chunk } from "../../graph/Chunk";
import type { ChunkGroup, OriginRecord } from "../../graph/ChunkGroup";
import { runtimeNames } from "../../graph/runtime";
import { compareIds, compareModulesByIdentifier } from "../../support/compare";
import { isOverSizeLimit } from "../size-hints";
import type { StatsChunk, StatsChunkGroup, StatsChunkOrigin } from "../types";
import { sizeOfAsset } from "./assets";
import { type FactoryContext, createMember, idOf, nameOf } from "./context";
import { listModules } from "./modules";

export function extractChunk(chunk: Chunk, context: FactoryContext): StatsChunk {
  const { options } = context;
  const { chunkGraph } = context.compilation;
  const result: StatsChunk = {
    rendered: chunk.rendered,
    initial: chunk.canBeInitial(),
    entry: chunk.hasRuntime(),
    reason: chunk.chunkReason,
    size: chunkGraph.getChunkModulesSize(chunk),
    sizes: chunkGraph.getChunkModulesSizes(chunk),
    names: chunk.name ? [chunk.name] : [],
    idHints: [...chunk.idNameHints],
    runtime: chunk.runtime === undefined ? undefined : runtimeNames(chunk.runtime),
    files: [...chunk.files],
    auxiliaryFiles: [...chunk.auxiliaryFiles].sort(),
    hash: chunk.renderedHash,
    childrenByOrder: chunk.getChildIdsByOrders(chunkGraph),
  };
  if (options.ids) result.id = chunk.id;
  if (options.chunkRelations) Object.assign(result, relationsOf(chunk));
  if (options.chunkModules) {
    const modules = chunkGraph.getChunkModules(chunk).toSorted(compareModulesByIdentifier);
    const rootModules = new Set(chunkGraph.getChunkRootModules(chunk));
    Object.assign(result, listModules(modules, { ...context, rootModules }, options.chunkModulesSpace));
  }
  if (options.chunkOrigins) {
    const origins = [...chunk.groupsIterable].flatMap((group) => group.origins);
    result.origins = createMember(context, "origins", origins);
  }
  return result;
}

function relationsOf(chunk: Chunk): Partial<StatsChunk> {
  const groups = [...chunk.groupsIterable];
  const idsIn = (related: ChunkGroup[]) => {
    const ids = related.flatMap((group) => group.chunks).map(({ id }) => id!);
    return [...new Set(ids)].sort(compareIds);
  };
  return {
    siblings: idsIn(groups).filter((id) => id !== chunk.id),
    parents: idsIn(groups.flatMap((group) => group.getParents())),
    children: idsIn(groups.flatMap((group) => group.getChildren())),
  };
}

export function extractChunkOrigin(origin: OriginRecord, context: FactoryContext): StatsChunkOrigin {
  const { module, loc, request } = origin;
  return {
    module: module?.identifier() ?? "",
    moduleIdentifier: module?.identifier() ?? "",
    moduleName: module ? nameOf(module, context) : "",
    loc: formatLocation(loc),
    request,
    moduleId: module && context.options.ids ? idOf(module, context) : undefined,
  };
}

export interface NamedGroup {
  name: string;
  chunkGroup: ChunkGroup;
}

export function extractChunkGroup(
  { name, chunkGroup }: NamedGroup,
  context: FactoryContext,
): StatsChunkGroup {
  const { options, compilation } = context;
  const result = { ...summarizeGroup(chunkGroup, context), name } as StatsChunkGroup;
  if (options.chunkGroupChildren) {
    result.children = {};
    result.childAssets = {};
    for (const [order, children] of Object.entries(chunkGroup.getChildrenByOrders())) {
      result.children[order] = children.map((child) => summarizeGroup(child, context));
      result.childAssets[order] = [...new Set(children.flatMap((child) => child.getFiles()))];
    }
  }
  if (options.chunkGroupResourceHints && chunkGroup.isEntrypoint() && chunkGroup.isInitial()) {
    const { listEntryHints } =
      require("../../languages/html/entry-hints") as typeof import("../../languages/html/entry-hints");
    result.resourceHints = listEntryHints(compilation, chunkGroup);
  }
  if (options.performance) result.isOverSizeLimit = isOverSizeLimit(compilation, "entrypoints", name);
  return result;
}

function summarizeGroup(group: ChunkGroup, { options, compilation }: FactoryContext): StatsChunkGroup {
  const summarize = (files: string[]) => {
    const all = [...new Set(files)].map((name) => ({ name, size: sizeOfAsset(compilation, name) }));
    const shown = all.slice(0, options.chunkGroupMaxAssets);
    return { shown, hidden: all.length - shown.length, size: all.reduce((sum, { size }) => sum + size, 0) };
  };
  const assets = summarize(group.getFiles());
  const auxiliary = summarize(group.chunks.flatMap((chunk) => [...chunk.auxiliaryFiles]).sort());
  return {
    name: group.name,
    chunks: options.ids ? group.chunks.map((chunk) => chunk.id!) : undefined,
    assets: assets.shown,
    filteredAssets: assets.hidden,
    assetsSize: assets.size,
    auxiliaryAssets: options.chunkGroupAuxiliary ? auxiliary.shown : undefined,
    filteredAuxiliaryAssets: auxiliary.hidden,
    auxiliaryAssetsSize: auxiliary.size,
  };
}
