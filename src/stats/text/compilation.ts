import { countOf, indent } from "../../diagnostics/format";
import { ownVersion } from "../../support/own-version";
import type { StatsCompilation, StatsError } from "../types";
import { printAssetTable } from "./assets";
import { type Layout, type PrinterContext, countHidden, printMember } from "./layout";
import { printLogs } from "./logging";

/** A block with an empty line before it. */
const apart = (text: string) => text && `\n${text}`;

function describeOutcome({ errorsCount, warningsCount }: StatsCompilation, context: PrinterContext): string {
  const problems = [
    errorsCount && context.red(countOf(errorsCount, "error")),
    warningsCount && context.yellow(countOf(warningsCount, "warning")),
  ].filter(Boolean);
  if (problems.length > 0) return `compiled with ${problems.join(" and ")}`;
  return errorsCount === 0 && warningsCount === 0 ? `compiled ${context.green("successfully")}` : "compiled";
}

/** Editors and scripts wait for "compiled successfully" and "compiled with". */
function summarize(stats: StatsCompilation, context: PrinterContext): string {
  const { version, time, hash, builtAt, errorsCount, warningsCount, modulesCount } = stats;
  if (!version && time === undefined && !hash && !builtAt && !errorsCount && !warningsCount) return "";
  const isChild = context.type !== "compilation.summary!";
  const subject = isChild ? `Child ${stats.name ?? ""}`.trim() : `mypack${version ? ` ${ownVersion}` : ""}`;
  const notes = [
    time !== undefined && countOf(modulesCount, "module"),
    hash,
    builtAt && context.formatDateTime(builtAt),
  ];
  const note = notes.filter(Boolean).join(", ");
  const duration = time === undefined ? "" : ` in ${context.bold(context.formatTime(time))}`;
  const line = `${subject} ${describeOutcome(stats, context)}${duration}${note && ` ${context.dim(`(${note})`)}`}`;
  return isChild ? line : apart(line);
}

function describeHiddenAssets(stats: StatsCompilation, context: PrinterContext): string {
  const { filteredAssets, assets, errorsCount } = stats;
  const count = countHidden(filteredAssets, "asset", assets);
  if (assets!.length >= context.options.assetsSpace! || context.options.excludeAssets) return count;
  return `${count} ${errorsCount && assets!.length === 0 ? "not written" : "unchanged"}`;
}

function printEntrypoints({ entrypoints }: StatsCompilation, context: PrinterContext): string {
  const groups = Object.values(entrypoints!);
  // The size of an entry point with one file is already in the table of assets.
  const shown =
    context.options.entrypoints === "auto" ? groups.filter(({ assets }) => assets.length > 1) : groups;
  return apart(printMember(shown, context, { groupKind: "Entrypoint" }));
}

function printProblems(problems: StatsError[] | undefined, context: PrinterContext, style: object): string {
  return apart(printMember(problems, context, { ...style, itemSeparator: "\n\n" }));
}

export const compilationLayout: Layout<StatsCompilation> = {
  separator: "\n",
  elements: {
    env: ({ env }) => `Environment: ${JSON.stringify(env)}`,
    publicPath: ({ publicPath }) => `Public path: ${publicPath || "(none)"}`,
    outputPath: ({ outputPath }) => `Output path: ${outputPath}`,
    assets: ({ assets }, context) => apart(printAssetTable(assets!, context)),
    filteredAssets: (stats, context) => context.dim(describeHiddenAssets(stats, context)),
    entrypoints: printEntrypoints,
    namedChunkGroups: ({ namedChunkGroups, entrypoints = {} }, context) => {
      const groups = Object.values(namedChunkGroups!).filter(
        ({ name }) => !Object.hasOwn(entrypoints, name!),
      );
      return printMember(groups, context, { groupKind: "Chunk group" });
    },
    chunks: ({ chunks }, context) => apart(printMember(chunks, context)),
    modules: ({ modules }, context) => apart(printMember(modules, context)),
    filteredModules: ({ filteredModules, modules }, { dim }) =>
      dim(countHidden(filteredModules, "module", modules)),
    logging: ({ logging }, context) => apart(printLogs(logging!, context)),
    children: ({ children }, context) =>
      apart(indent(printMember(children, context, { itemSeparator: "\n\n" }))),
    "summary!": summarize,
    native: ({ native }, { dim }) =>
      dim(
        (require("../../native/summary") as typeof import("../../native/summary")).describeTallies(native!),
      ),
    hints: ({ hints }, context) => printProblems(hints, context, { label: "HINT", paint: context.cyan }),
    warnings: ({ warnings }, context) =>
      printProblems(warnings, context, {
        label: "WARNING",
        paint: context.yellow,
        space: context.options.warningsSpace,
      }),
    errors: ({ errors }, context) =>
      printProblems(errors, context, {
        label: "ERROR",
        paint: context.red,
        space: context.options.errorsSpace,
      }),
  },
};
