import fs from "node:fs";
import path from "node:path";
import type { StatsOptions } from "../config/types";
import { isColorSupported } from "../diagnostics/colors";
import type { MultiStats } from "../stats/MultiStats";
import type { Stats } from "../stats/Stats";
import { ExitCode } from "./failure";
import type { CommandLine } from "./flags/parse";
import { printNativeHint } from "./native-hint";

/** Prints the result of a build as the flags ask, and gives the exit code that it deserves. */
export function reportBuild(result: Stats | MultiStats, { flags }: CommandLine): number {
  const optionsOf = ({ compilation }: Stats): StatsOptions => {
    const { stats } = compilation.options;
    const colors = flags.color ?? stats.colors ?? isColorSupported();
    return { ...stats, colors, _env: flags.env } as StatsOptions;
  };
  const options = "stats" in result ? { children: result.stats.map(optionsOf) } : optionsOf(result);
  if (flags.json === true) {
    process.stdout.write(`${JSON.stringify(result.toJson(options), null, 2)}\n`);
  } else {
    if (flags.json) writeJson(flags.json, result.toJson(options));
    const text = result.toString(options);
    if (text) process.stdout.write(`${text}\n`);
    if (!flags.json) printNativeHint("stats" in result ? result.stats : [result]);
  }
  const hasFailed = result.hasErrors() || (flags["fail-on-warnings"] && result.hasWarnings());
  return hasFailed ? ExitCode.buildErrors : ExitCode.success;
}

export function writeJson(file: string, data: object): void {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, JSON.stringify(data, null, 2));
}
