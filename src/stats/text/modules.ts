import { countOf } from "../../diagnostics/format";
import { isGroup } from "../json/groups";
import type { StatsModule, StatsModuleReason } from "../types";
import { type Layout, below, countHidden, printGroup, printMember } from "./layout";

function describeUsedExports(used: StatsModule["usedExports"]): string {
  if (used === false) return "[module unused]";
  if (!Array.isArray(used)) return "";
  return used.length === 0 ? "[no exports used]" : `[exports used: ${used.join(", ")}]`;
}

function describeReason({
  active,
  type,
  userRequest,
  moduleName,
  loc,
  explanation,
}: StatsModuleReason): string {
  return [!active && "[inactive]", type, userRequest, moduleName, loc, explanation].filter(Boolean).join(" ");
}

function printReasons(reasons: unknown[]): string {
  const print = (reason: unknown) =>
    isGroup(reason) ? printGroup(reason, printReasons) : describeReason(reason as StatsModuleReason);
  return reasons.map(print).join("\n");
}

export const moduleLayout: Layout<StatsModule> = {
  separator: " ",
  elements: {
    name: ({ name }, { bold }) => bold(name),
    id: ({ id, name }, { formatModuleId }) => id !== null && id !== name && id !== "" && formatModuleId(id!),
    layer: ({ layer }, { formatLayer }) => layer && formatLayer(layer),
    size: ({ size }, { formatSize }) => formatSize(size),
    chunks: ({ chunks }, { formatChunkId }) => chunks!.map(formatChunkId).join(" "),
    depth: ({ depth }) => depth !== null && `[depth ${depth}]`,
    cacheable: ({ cacheable }, { red }) => cacheable === false && red("[not cacheable]"),
    optional: ({ optional }, { yellow }) => optional && yellow("[optional]"),
    orphan: ({ orphan }, { yellow }) => orphan && yellow("[orphan]"),
    built: ({ built }, { dim }) => built && dim("[built]"),
    assets: ({ assets }, { magenta }) => assets.length > 0 && magenta(`[${countOf(assets.length, "asset")}]`),
    warnings: ({ warnings }, { yellow }) => warnings && yellow(`[${countOf(warnings, "warning")}]`),
    errors: ({ errors }, { red }) => errors && red(`[${countOf(errors, "error")}]`),
    providedExports: ({ providedExports: names }) => names?.length && below(`[exports: ${names.join(", ")}]`),
    usedExports: ({ usedExports }) => below(describeUsedExports(usedExports)),
    optimizationBailout: ({ optimizationBailout }) => below(optimizationBailout!.join("\n")),
    reasons: ({ reasons }) => below(printReasons(reasons!)),
    filteredReasons: ({ filteredReasons, reasons }) => below(countHidden(filteredReasons, "reason", reasons)),
    modules: ({ modules }, context) => below(printMember(modules, context)),
    filteredModules: ({ filteredModules, modules }) => below(countHidden(filteredModules, "module", modules)),
  },
};
