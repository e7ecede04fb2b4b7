import type { MultiStats } from "../../stats/MultiStats";
import type { Stats } from "../../stats/Stats";
import { awaitCallback } from "../../support/callbacks";
import { createProjectCompiler, loadProject } from "../project";
import { reportBuild } from "../report";
import { RELOAD_VARIABLE } from "../shutdown";
import { reportStalls } from "../stalls";
import { type Command, loadCommand } from ".";

export const command: Command = {
  usesConfig: true,
  async run(line) {
    if (line.options.watch) return loadCommand("watch").run(line);
    const load = () => loadProject(line, { WEBPACK_BUNDLE: true, WEBPACK_BUILD: true });
    const watch = () => require("./watch") as typeof import("./watch");
    if (process.env[RELOAD_VARIABLE]) return watch().watchProject(load, line);
    const project = await load();
    if (project.configs.some((config) => config.watch))
      return watch().watchProject(async () => project, line);
    const compiler = createProjectCompiler(project);
    for (const each of "compilers" in compiler ? compiler.compilers : [compiler]) each.runsOnce = true;
    const stopReports = reportStalls((text) => process.stderr.write(text));
    try {
      return reportBuild(await awaitCallback<Stats | MultiStats>((done) => compiler.run(done)), line);
    } finally {
      await awaitCallback((done) => compiler.close(done));
      stopReports();
    }
  },
};
