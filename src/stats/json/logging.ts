import { format } from "node:util";
import { type LogLevel, isShownAt, type LogEntry, formatTimeEntry } from "../../diagnostics/logging/Logger";
import { toNamePredicates } from "../../diagnostics/name-filter";
import type { StatsLogging, StatsLoggingEntry } from "../types";
import type { FactoryContext } from "./context";

export function extractLogging(context: FactoryContext): Record<string, StatsLogging> {
  const { logging, loggingDebug, loggingTrace } = context.options;
  const debugFilters = toNamePredicates(loggingDebug);
  const level = logging === true ? "log" : logging || "none";
  const logs: [string, StatsLogging][] = [];
  for (const [origin, logged] of context.compilation.logging) {
    const debug = debugFilters.some((matches) => matches(origin));
    const { entries, count } = nestEntries(logged, debug ? "debug" : level, Boolean(loggingTrace));
    if (count === 0 && !debug) continue;
    const name = origin.split(" ").map(context.requestShortener.contextify).join(" ");
    logs.push([name, { entries, filteredEntries: logged.length - count, debug }]);
  }
  return Object.fromEntries(logs);
}

function nestEntries(logged: LogEntry[], level: LogLevel, withTrace: boolean) {
  const expandsGroups = level === "verbose" || level === "debug";
  const entries: StatsLoggingEntry[] = [];
  /** The list that each open group adds to; undefined inside a collapsed one. */
  const lists: (StatsLoggingEntry[] | undefined)[] = [entries];
  let count = 0;
  for (const { type, args = [], trace } of logged) {
    if (!isShownAt(level, type)) continue;
    const list = lists.at(-1);
    if (list) count++;
    if (type === "groupEnd") {
      if (lists.length > 1) lists.pop();
      continue;
    }
    const opensGroup = type === "group" || (type === "groupCollapsed" && expandsGroups);
    const entry: StatsLoggingEntry = {
      type: opensGroup ? "group" : type,
      message: type === "time" ? formatTimeEntry(args) : format(...args),
      trace: withTrace ? trace : undefined,
      children: opensGroup ? [] : undefined,
    };
    list?.push(entry);
    if (opensGroup || type === "groupCollapsed") lists.push(list && entry.children);
  }
  return { entries, count };
}
