/** After a long build that Babel, ts-loader or Terser held up, one line says that `--native` can do their work. */
import type { Compiler } from "../compiler/Compiler";
import { formatDuration } from "../diagnostics/format";
import { LoaderClock } from "../make/loaders/LoaderClock";
import type { Stats } from "../stats/Stats";
import { untilAnswered, wrapTaps } from "../support/wrap-taps";

const SHORTEST_BUILD_MS = 3000;
const SMALLEST_SHARE = 1 / 3;
const SMALLEST_NAMED_SHARE = 0.05;

/**
 * The time spent in each minifier plugin, by its package name. A compiler's entry is removed after its first build.
 */
const minifierTimes = new WeakMap<Compiler, Map<string, number>>();

export function measureTools(compiler: Compiler): void {
  const { mypack, optimization, plugins } = compiler.options;
  if (mypack.native) return;
  const times = new Map<string, number>();
  minifierTimes.set(compiler, times);
  LoaderClock.start(compiler);
  if (![...(optimization.minimizer ?? []), ...plugins].some(runsTerser)) return;
  const { TERSER_PLUGINS } = require("../native/tables/terser") as typeof import("../native/tables/terser");
  compiler.hooks.thisCompilation.tap({ name: "mypack", stage: -Infinity }, ({ hooks: { processAssets } }) => {
    wrapTaps({ processAssets }, (handler, { type, plugin }) => {
      const tool = TERSER_PLUGINS.get(plugin);
      if (!tool) return handler;
      return untilAnswered(handler, type, () => {
        const start = performance.now();
        return () => void times.set(tool, (times.get(tool) ?? 0) + performance.now() - start);
      });
    });
  });
}

/** terser-webpack-plugin can also run esbuild or SWC, which `--native` would not speed up. */
function runsTerser(plugin: unknown): boolean {
  const { options } = Object(plugin) as { options?: { minimizer?: { implementation?: unknown } } };
  const implementations = [options?.minimizer?.implementation].flat();
  return implementations.some((each) => typeof each === "function" && each.name === "terserMinify");
}

/** Prints nothing after a rebuild, where the flag would gain little, or where the stats are kept quiet. */
export function printNativeHint(builds: Stats[]): void {
  const hint = takeHint(builds);
  if (hint && !builds.some((stats) => stats.hasErrors()) && builds.some(listsAssets)) {
    process.stdout.write(`${hint}\n`);
  }
}

function listsAssets({ compilation }: Stats): boolean {
  const { assets, assetsSpace, timings } = compilation.createStatsOptions(compilation.options.stats, {
    forToString: true,
  });
  return Boolean(assets && timings) && assetsSpace !== 0;
}

function takeHint(builds: Stats[]): string | undefined {
  const measured = builds.filter(({ compilation }) => minifierTimes.has(compilation.compiler));
  const total =
    Math.max(...measured.map(({ endTime }) => endTime ?? 0)) -
    Math.min(...measured.map(({ startTime }) => startTime ?? 0));
  const times = new Map<string, number>();
  for (const { compilation } of measured) {
    for (const [tool, time] of total >= SHORTEST_BUILD_MS ? timesOfTools(compilation.compiler) : []) {
      times.set(tool, (times.get(tool) ?? 0) + time);
    }
    minifierTimes.delete(compilation.compiler);
  }
  return describeNativeHint(times, total);
}

function timesOfTools(compiler: Compiler): [tool: string, time: number][] {
  const { hasReplacement, packageOf } =
    require("../native/replace-loaders") as typeof import("../native/replace-loaders");
  const ofLoaders = [...LoaderClock.of(compiler)!.longestTimes()]
    .filter(([file]) => hasReplacement(file))
    .map(([file, time]): [string, number] => [packageOf(file), time]);
  return [...ofLoaders, ...minifierTimes.get(compiler)!];
}

export function describeNativeHint(times: Map<string, number>, total: number): string | undefined {
  const named = [...times].filter(([, time]) => time >= total * SMALLEST_NAMED_SHARE);
  // The tools' times overlap when they run on different threads, so their sum is capped.
  const sum = Math.min(
    total,
    named.reduce((before, [, time]) => before + time, 0),
  );
  if (total < SHORTEST_BUILD_MS || sum <= total * SMALLEST_SHARE) return undefined;
  const names = named.sort(([, a], [, b]) => b - a).map(([tool]) => tool);
  const tools = names.length > 1 ? `${names.slice(0, -1).join(", ")} and ${names.at(-1)}` : names[0];
  const taken = `${tools} took ${formatDuration(sum)} of this build's ${formatDuration(total)}`;
  return `${taken}. Try --native, which does that work with native code.`;
}
