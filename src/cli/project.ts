/** The steps that every command which builds begins with. */
import type { Compiler } from "../compiler/Compiler";
import type { MultiCompiler } from "../compiler/MultiCompiler";
import type { Configuration } from "../config/types";
import { applyFlags } from "./config/apply-flags";
import { type LoadedConfig, loadConfig } from "./config/load";
import type { CommandLine } from "./flags/parse";
import { measureTools } from "./native-hint";
import { watchForStalls } from "./stalls";
import { tuneForRebuilds } from "./startup/tune-engine";

export type AnyCompiler = Compiler | MultiCompiler;

/** What a configuration finds in its `env` when it is built once. */
export const BUILD_ENV = { WEBPACK_BUNDLE: true, WEBPACK_BUILD: true } as const;

/** The project's configurations with the command line applied. `builtInEnv` is added to `--env`. */
export async function loadProject(
  line: CommandLine,
  builtInEnv: Record<string, true>,
): Promise<LoadedConfig> {
  const loaded = await loadConfig(line, builtInEnv);
  const configs = loaded.configs.map((config) => applyFlags(config, line, loaded.files));
  const { report } = line.flags;
  return { ...loaded, configs: report ? withReport(configs, report) : configs };
}

/** All configurations share one plugin instance, because they go into one report. */
function withReport(configs: Configuration[], file: string): Configuration[] {
  const { ReportPlugin } = require("../explain/ReportPlugin") as typeof import("../explain/ReportPlugin");
  const plugin = new ReportPlugin(file);
  return configs.map((config) => ({ ...config, plugins: [...(config.plugins ?? []), plugin] }));
}

export function createProjectCompiler({ configs, isArray, parallelism, files }: LoadedConfig): AnyCompiler {
  const { createCompiler, createMultiCompiler } =
    require("../compiler/create") as typeof import("../compiler/create");
  const compiler = isArray
    ? createMultiCompiler(Object.assign([...configs], { parallelism }))
    : createCompiler(configs[0]);
  for (const each of compilersOf(compiler)) {
    watchForStalls(each);
    measureTools(each);
    // Make the configuration files build dependencies, which `output.clean` refuses to delete.
    if (each.options.output.clean) {
      each.hooks.thisCompilation.tap(
        "mypack",
        ({ buildDependencies }) => void buildDependencies.addAll(files),
      );
    }
    each.hooks.afterDone.tap("mypack", () => each.watchMode && tuneForRebuilds());
  }
  return compiler;
}

export function compilersOf(compiler: AnyCompiler): Compiler[] {
  return "compilers" in compiler ? compiler.compilers : [compiler];
}

export function endsWithStdin(compiler: AnyCompiler): boolean {
  return compilersOf(compiler).some(({ options }) => options.watchOptions.stdin);
}
