import type { MultiStats } from "../../stats/MultiStats";
import type { Stats } from "../../stats/Stats";
import { awaitCallback } from "../../support/callbacks";
import { createProjectCompiler, loadProject, BUILD_ENV, compilersOf } from "../project";
import { reportBuild } from "../report";
import { RELOAD_VARIABLE } from "../shutdown";
import { refuseEarlyExit, reportStalls } from "../stalls";
import { type Command, loadCommand } from ".";

export const command: Command = {
  usesConfig: true,
  async run(line) {
    if (line.options.watch) return loadCommand("watch").run(line);
    const load = () => loadProject(line, BUILD_ENV);
    const watch = () => require("./watch") as typeof import("./watch");
    if (process.env[RELOAD_VARIABLE]) return watch().watchProject(load, line);
    const project = await load();
    if (project.configs.some((config) => config.watch)) {
      return watch().watchProject(async () => project, line);
    }
    const compiler = createProjectCompiler(project);
    for (const each of compilersOf(compiler)) each.runsOnce = true;
    refuseEarlyExit(compilersOf(compiler));
    const stopReports = reportStalls();
    try {
      return reportBuild(await awaitCallback<Stats | MultiStats>((done) => compiler.run(done)), line);
    } finally {
      await awaitCallback((done) => compiler.close(done));
      stopReports();
    }
  },
};
