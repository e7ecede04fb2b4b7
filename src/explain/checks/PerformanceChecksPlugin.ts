import type { Compilation } from "../../compiler/Compilation";
import type { Compiler } from "../../compiler/Compiler";
import type { PERFORMANCE_CHECKS } from "../../config/options/performance";
import type { PerformanceOptions } from "../../config/types";
import * as findings from "../../diagnostics/catalogue/performance";
import { formatDuration } from "../../diagnostics/format";
import { toError } from "../../diagnostics/WebpackError";
import type { Profiler } from "../../stats/profile/Profiler";
import { GraphSnapshot } from "../collect/GraphSnapshot";
import { CheckedBuild } from "./CheckedBuild";
import * as chunkChecks from "./chunk-checks";
import * as configChecks from "./config-checks";
import * as moduleChecks from "./module-checks";
import { pureAnnotations, topLevelThis } from "./source-checks";

type Option = (typeof PERFORMANCE_CHECKS)[number];
type Finding = keyof typeof findings;

const NAME = "PerformanceChecksPlugin";
const HOTSPOT_MILLISECONDS = 100;

/** The findings that have another name than their option. */
const OPTION_OF: Partial<Record<Finding, Option>> = {
  cacheReuse: "cacheEffectiveness",
  uncacheableModules: "cacheEffectiveness",
  embeddedSourceMaps: "sourceMaps",
  missingLoaderMaps: "sourceMaps",
};

/** These find mistakes and not costs, so they warn even with `hints: false`. */
const ALWAYS_REPORTED: Finding[] = ["conflictingResourceHints", "osDependentRules", "unusedConfig"];

/** Runs the checks that `performance` turns on. They report after the files are written, and change none. */
export class PerformanceChecksPlugin {
  constructor(
    private readonly options: PerformanceOptions,
    private readonly profiler: Profiler | undefined,
  ) {}

  apply(compiler: Compiler): void {
    const wanted = (Object.keys(findings) as Finding[]).filter(
      (finding) =>
        this.options[OPTION_OF[finding] ?? (finding as Option)] &&
        (this.options.hints || ALWAYS_REPORTED.includes(finding)),
    );
    if (wanted.length === 0) return;
    const snapshots = new WeakMap<Compilation, GraphSnapshot>();
    compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
      compilation.hooks.afterOptimizeTree.tap(NAME, () => {
        snapshots.set(compilation, new GraphSnapshot(compilation));
      });
    });
    compiler.hooks.afterEmit.tap(NAME, (compilation) => {
      const snapshot = snapshots.get(compilation);
      snapshots.delete(compilation);
      if (snapshot) this.report(new CheckedBuild(compilation, snapshot), wanted);
    });
  }

  private report(build: CheckedBuild, wanted: Finding[]): void {
    const checks: Record<Finding, (build: CheckedBuild) => string[]> = {
      ...moduleChecks,
      ...chunkChecks,
      ...configChecks,
      pureAnnotations,
      topLevelThis,
      hotspots: () => hotspots,
    };
    // Read first: the time of the other checks is charged to this plugin.
    const hotspots = this.findHotspots();
    const { errors, warnings, hints } = build.compilation;
    const list = { error: errors, warning: warnings, stats: hints }[this.options.hints || "warning"];
    for (const finding of wanted) {
      const lines = checks[finding](build);
      if (lines.length > 0) list.push(toError(findings[finding](lines)));
    }
  }

  private findHotspots(): string[] {
    return (this.profiler?.loaderAndPluginTimes() ?? [])
      .filter(([owner, time]) => time >= HOTSPOT_MILLISECONDS && owner !== `plugin ${NAME}`)
      .sort(([, a], [, b]) => b - a)
      .map(([owner, time]) => `${owner} (${formatDuration(time)})`);
  }
}
