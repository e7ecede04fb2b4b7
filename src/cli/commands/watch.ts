import type { MultiStats } from "../../stats/MultiStats";
import type { Stats } from "../../stats/Stats";
import { type Callback, awaitCallback } from "../../support/callbacks";
import type { LoadedConfig } from "../config/load";
import { ExitCode, printFailure } from "../failure";
import type { CommandLine } from "../flags/parse";
import { compilersOf, createProjectCompiler, loadProject } from "../project";
import { reportBuild } from "../report";
import { waitForShutdown } from "../shutdown";
import { reportStalls } from "../stalls";
import type { Command } from ".";

export const command: Command = {
  usesConfig: true,
  async run(line) {
    const project = await loadProject(
      { ...line, options: { ...line.options, watch: true } },
      { WEBPACK_WATCH: true },
    );
    return watchProject(project, line);
  },
};

export async function watchProject(project: LoadedConfig, line: CommandLine): Promise<never> {
  const compiler = createProjectCompiler(project);
  const watchOptions = compilersOf(compiler).map(({ options }) => options.watchOptions);
  const report: Callback<Stats | MultiStats> = (error, stats) =>
    error ? printFailure(error) : reportBuild(stats!, line);
  const watching =
    "compilers" in compiler ? compiler.watch(watchOptions, report) : compiler.watch(watchOptions[0], report);
  reportStalls((text) => process.stderr.write(text));
  const exitCode = watching
    ? await waitForShutdown(watchOptions.some(({ stdin }) => stdin))
    : ExitCode.failure;
  await awaitCallback((done) => compiler.close(done));
  // The workers and servers of plugins would keep the process alive.
  process.exit(exitCode);
}
