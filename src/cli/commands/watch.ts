import type { MultiStats } from "../../stats/MultiStats";
import type { Stats } from "../../stats/Stats";
import { type Callback, awaitCallback } from "../../support/callbacks";
import type { LoadedConfig } from "../config/load";
import { ExitCode, printFailure } from "../failure";
import type { CommandLine } from "../flags/parse";
import { createProjectCompiler, loadProject, endsWithStdin } from "../project";
import { runUntilShutdown } from "../reload";
import { reportBuild } from "../report";
import { reportStalls } from "../stalls";
import type { Command } from ".";

export const command: Command = {
  usesConfig: true,
  run(line) {
    const watchLine = { ...line, options: { ...line.options, watch: true } };
    return watchProject(() => loadProject(watchLine, { WEBPACK_WATCH: true }), line);
  },
};

export function watchProject(load: () => Promise<LoadedConfig>, line: CommandLine): Promise<never> {
  return runUntilShutdown(load, async (project) => {
    const compiler = createProjectCompiler(project);

    const report: Callback<Stats | MultiStats> = (error, stats) =>
      error ? printFailure(error) : reportBuild(stats!, line);
    const { watchAsConfigured } = require("../../compiler/create") as typeof import("../../compiler/create");
    if (!watchAsConfigured(compiler, report)) process.exit(ExitCode.failure);
    reportStalls();
    return {
      endsWithStdin: endsWithStdin(compiler),
      close: () => awaitCallback((done) => compiler.close(done)),
    };
  });
}
