import { indent } from "../../diagnostics/format";
import type { AssetInfo } from "../../graph/asset";
import { isGroup } from "../json/groups";
import type { StatsAsset } from "../types";
import { type Layout, type PrinterContext, printMember } from "./layout";

const WIDEST_NAME_COLUMN = 60;
const LONGEST_REQUEST = 40;
const SIZE_COLUMN = "1.23 kB".length;
const RELATED_INDENT = "  ";
const RELATION_NAMES: Record<string, string | undefined> = { sourceMap: "map" };

export function printAssetTable(assets: StatsAsset[], context: PrinterContext): string {
  const widths = withoutGroups(assets).flatMap((asset) => [
    asset.name.length,
    ...(asset.related ?? []).map((related) => RELATED_INDENT.length + related.name.length),
  ]);
  const widest = widths.reduce((a, b) => Math.max(a, b), 0);
  return printMember(assets, context, { nameWidth: Math.min(widest, WIDEST_NAME_COLUMN) });
}

function withoutGroups(assets: unknown[]): StatsAsset[] {
  return assets.flatMap((asset) =>
    isGroup(asset) ? withoutGroups(asset.children ?? []) : (asset as StatsAsset),
  );
}

/** A request may be an absolute path with loaders and options, of which the end tells the most. */
function shortenRequest(request: string): string {
  const path = request.slice(request.lastIndexOf("!") + 1);
  return path.length > LONGEST_REQUEST ? `…${path.slice(-LONGEST_REQUEST)}` : path;
}

export const assetLayout: Layout<StatsAsset> = {
  separator: " ",
  elements: {
    name: ({ name, isOverSizeLimit }, { formatFilename, nameWidth = 0 }) =>
      formatFilename(name, isOverSizeLimit) + " ".repeat(Math.max(0, nameWidth - name.length) + 1),
    size: ({ size }, { bold, formatSize }) => bold(formatSize(size).padStart(SIZE_COLUMN)),
    chunks: ({ chunks }, { formatChunkId }) => chunks!.map(formatChunkId).join(" "),
    chunkNames: ({ chunkNames, name }, { dim }) => {
      const unobvious = chunkNames.filter((chunkName) => !name.includes(chunkName));
      return unobvious.length > 0 && dim(`(${unobvious.join(", ")})`);
    },
    importedAs: ({ importedAs }, { dim }) => {
      const [first, ...others] = importedAs!.map(shortenRequest);
      return first && dim(`for ${first}${others.length > 0 ? ` and ${others.length} more` : ""}`);
    },
    isOverSizeLimit: ({ isOverSizeLimit }, { yellow }) => isOverSizeLimit && yellow("[big]"),
    cached: ({ cached }, { dim }) => cached && dim("[not written]"),
    info: ({ info }, context) => printMember(info, context),
    filteredRelated: ({ filteredRelated, info }, { dim }) => {
      const relations = Object.keys(info.related ?? {}).map(
        (relation) => RELATION_NAMES[relation] ?? relation,
      );
      return filteredRelated && dim(`+ ${relations.join(", ")}`);
    },
    related: ({ related }, context) => {
      const rows = printMember(related, context, { nameWidth: context.nameWidth - RELATED_INDENT.length });
      return rows && `\n${indent(rows, RELATED_INDENT)}`;
    },
  },
};

export const assetInfoLayout: Layout<AssetInfo> = {
  separator: " ",
  elements: {
    hotModuleReplacement: ({ hotModuleReplacement }, { dim }) => hotModuleReplacement && dim("[hmr]"),
    sourceFilename: ({ sourceFilename }, { dim }) =>
      typeof sourceFilename === "string" && dim(`from ${sourceFilename}`),
  },
};
