import { formatDuration } from "../../diagnostics/format";
import type { PrinterContext } from "../text/layout";

/** Milliseconds by name. */
type Times = Record<string, number>;

/** The `profile` member of the stats. */
export interface BuildProfile {
  /** By the clock, in their order. */
  phases: Times;
  /** Time on the main thread, as are `plugins`, `own` and `idle`. */
  loaders: Times;
  /** The sum over all threads. */
  loadersInThreads: Times;
  plugins: Times;
  /** Time in which the main thread had nothing to do but wait for a plugin. */
  awaitedPlugins: Times;
  minifiers: string[];
  own: number;
  idle: number;
  cache: string[];
}

type Table = [title: string, rows: [name: string, time: number][]];

const ROWS_SHOWN = 10;
const BAR_WIDTH = 24;

export function printProfile(profile: BuildProfile, { bold, cyan, dim }: PrinterContext): string {
  const total = Object.values(profile.phases).reduce((sum, time) => sum + time, 0);
  const slowest = (times: Times) =>
    Object.entries(times)
      .filter(([, time]) => time >= 1)
      .sort(([, a], [, b]) => b - a)
      .slice(0, ROWS_SHOWN);
  const ifAny = (title: string, times: Times): Table[] =>
    slowest(times).length > 0 ? [[title, slowest(times)]] : [];
  const tables: Table[] = [
    ["Phases", Object.entries(profile.phases)],
    ["Loaders, on the main thread", slowest(profile.loaders)],
    ...ifAny("Loaders, on other threads", profile.loadersInThreads),
    ["Plugins, on the main thread", slowest(profile.plugins)],
    ...ifAny("Waiting for plugins", profile.awaitedPlugins),
    [
      "The rest of the main thread",
      [
        ["mypack", profile.own],
        ["waiting for files and threads", profile.idle],
      ],
    ],
  ];
  const width = Math.max(...tables.flatMap(([, rows]) => rows.map(([name]) => name.length)));
  const drawRow = ([name, time]: [string, number]) => {
    const bar = "▇".repeat(Math.round(BAR_WIDTH * Math.min(1, time / total)));
    return `  ${name.padEnd(width)} ${formatDuration(time).padStart(8)}${bar && ` ${cyan(bar)}`}`;
  };
  const blocks = tables.map(([title, rows]) => [
    bold(title),
    ...(rows.length > 0 ? rows.map(drawRow) : [dim("  none took 1 ms")]),
  ]);
  for (const [title, lines] of Object.entries({ Minifiers: profile.minifiers, Cache: profile.cache })) {
    if (lines.length > 0) blocks.push([bold(title), ...lines.map((line) => `  ${line}`)]);
  }
  return blocks.map((lines) => `\n${lines.join("\n")}`).join("\n");
}
