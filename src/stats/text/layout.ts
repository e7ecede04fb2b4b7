import { createPalette } from "../../diagnostics/colors";
import { countOf, formatDuration, formatSize, indent } from "../../diagnostics/format";
import type { OpenRecord } from "../../support/foreign";
import type { NormalizedStatsOptions } from "../options";
import type { StatsPrinter } from "../StatsPrinter";
import type { StatsGroup } from "../types";

/**
 * How one kind of part is printed. An element is named after the member that it shows, and is skipped when that
 * is undefined; a name that ends in `!` belongs to no member, and is always tried.
 */
export interface Layout<Part> {
  elements: Record<string, (part: Part, context: PrinterContext) => string | false | null | undefined | 0>;
  separator: string;
}

export type PrinterContext = ReturnType<typeof createFormatters> &
  OpenRecord & { type: string; options: NormalizedStatsOptions; printer: StatsPrinter };

/** The colours and formatters that taps of the printer's hooks find in their context. */
export function createFormatters({ colors }: NormalizedStatsOptions) {
  const palette = createPalette(colors);
  return {
    ...palette,
    formatSize,
    formatTime: formatDuration,
    formatDateTime: (time: number) => new Date(time).toLocaleString("sv"),
    formatFlag: (flag: string) => `[${flag}]`,
    formatFilename: (file: string, isOversized?: boolean) => palette[isOversized ? "yellow" : "green"](file),
    formatModuleId: (id: string | number) => `[${id}]`,
    formatChunkId: (id: string | number) => `{${palette.yellow(id)}}`,
    formatLayer: (layer: string) => `(in ${layer})`,
    formatError: (message: string) => message,
  };
}

/** Prints a member that is a part or a list of parts, under the type of the current element. */
export function printMember(value: unknown, context: PrinterContext, extra?: OpenRecord): string {
  return context.printer.printStructure(value, { ...context, ...extra }) ?? "";
}

/** Lines that belong to the part before them. */
export function below(text: string | undefined): string {
  return text ? `\n${indent(text, "    ")}` : "";
}

export function countHidden(count: number | undefined, noun: string, shown: unknown[] | undefined): string {
  return count ? `${shown?.length ? "+ " : ""}${countOf(count, noun)}` : "";
}

/** A line such as "assets by path js/ 12.0 kB", and the group's items below it. */
export function printGroup(group: StatsGroup, printChildren: (children: unknown[]) => string): string {
  const {
    type,
    size,
    children = [],
    filteredChildren,
    sizes: _sizes,
    active: _active,
    info,
    ...keys
  } = group;
  const labels = Object.entries({ ...keys, ...(info as object) })
    .map(([name, value]) => (value === true ? name : String(value)))
    .filter((label) => !type.split(" ").includes(label));
  const heading = [type, ...labels, ...(size === undefined ? [] : [formatSize(size)])].join(" ");
  const lines = [printChildren(children), countHidden(filteredChildren, "item", children)].filter(Boolean);
  return [heading, ...lines.map((line) => indent(line))].join("\n");
}
