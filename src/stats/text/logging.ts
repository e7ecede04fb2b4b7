import type { ColorName } from "../../diagnostics/colors";
import { countOf, indent } from "../../diagnostics/format";
import type { LogType } from "../../diagnostics/logging/Logger";
import type { StatsLogging, StatsLoggingEntry } from "../types";
import type { PrinterContext } from "./layout";

const STYLES: Partial<Record<LogType, [mark: string, color: ColorName]>> = {
  error: ["<e> ", "red"],
  warn: ["<w> ", "yellow"],
  info: ["<i> ", "green"],
  status: ["<s> ", "magenta"],
  time: ["<t> ", "magenta"],
  group: ["<-> ", "cyan"],
  groupCollapsed: ["<+> ", "cyan"],
};

function printEntry(
  { type, message = "", trace = [], children = [] }: StatsLoggingEntry,
  context: PrinterContext,
): string {
  const [mark, color] = STYLES[type] ?? ["    "];
  const text = type === "clear" ? "-------" : message;
  const lines = text.split("\n").map((line) => mark + (color ? context[color](line) : line));
  return [...lines, ...trace, ...children.map((child) => indent(printEntry(child, context)))].join("\n");
}

export function printLogs(logs: Record<string, StatsLogging>, context: PrinterContext): string {
  const blocks = Object.entries(logs).map(([origin, { entries, filteredEntries, debug }]) => {
    const lines = entries.map((entry) => printEntry(entry, context));
    if (filteredEntries > 0) lines.push(context.dim(`+ ${countOf(filteredEntries, "hidden line")}`));
    return [context.bold(`${debug ? "DEBUG " : ""}LOG from ${origin}`), ...lines].join("\n");
  });
  return blocks.join("\n\n");
}
