import type { StatsChunk, StatsChunkGroup } from "../types";
import { type Layout, type PrinterContext, below, countHidden, printMember } from "./layout";

function listRelated(label: string, ids: (string | number)[] | undefined, context: PrinterContext): string {
  return ids?.length ? `${label} ${ids.map(context.formatChunkId).join(" ")}` : "";
}

export const chunkLayout: Layout<StatsChunk> = {
  separator: " ",
  elements: {
    "kind!": () => "chunk",
    id: ({ id }, { formatChunkId }) => formatChunkId(id!),
    files: ({ files }, { formatFilename }) => files.map((file) => formatFilename(file)).join(", "),
    names: ({ names }) => names.length > 0 && `(${names.join(", ")})`,
    size: ({ size }, { formatSize }) => formatSize(size),
    initial: ({ initial, entry }, { yellow }) =>
      (initial || entry) && yellow(entry ? "[entry]" : "[initial]"),
    parents: ({ parents }, context) => listRelated("parents", parents, context),
    siblings: ({ siblings }, context) => listRelated("siblings", siblings, context),
    children: ({ children }, context) => listRelated("children", children, context),
    reason: ({ reason }, { yellow }) => reason && yellow(reason),
    origins: ({ origins }) => {
      const lines = origins!.map(({ request, moduleName, loc }) => [">", request, moduleName, loc]);
      return below(lines.map((words) => words.filter(Boolean).join(" ")).join("\n"));
    },
    modules: ({ modules }, context) => below(printMember(modules, context)),
    filteredModules: ({ filteredModules, modules }) => below(countHidden(filteredModules, "module", modules)),
  },
};

export const chunkGroupLayout: Layout<StatsChunkGroup> = {
  separator: " ",
  elements: {
    name: ({ name }, { bold, groupKind }) => `${groupKind} ${bold(name!)}`,
    assetsSize: ({ assetsSize }, { formatSize }) => formatSize(assetsSize),
    isOverSizeLimit: ({ isOverSizeLimit }, { yellow }) => isOverSizeLimit && yellow("[big]"),
    assets: ({ assets }, { dim }) =>
      assets.length > 0 && dim(`= ${assets.map(({ name }) => name).join(" + ")}`),
    filteredAssets: ({ filteredAssets, assets }) => countHidden(filteredAssets, "asset", assets),
    auxiliaryAssets: ({ auxiliaryAssets = [] }, { dim }) =>
      auxiliaryAssets.length > 0 && dim(`(with ${auxiliaryAssets.map(({ name }) => name).join(", ")})`),
    childAssets: ({ childAssets }) => {
      const lines = Object.entries(childAssets!).map(([order, files]) => `${order}: ${files.join(", ")}`);
      return below(lines.join("\n"));
    },
  },
};
