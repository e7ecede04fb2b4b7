/** The steps that every command which builds begins with. */
import type { Compiler } from "../compiler/Compiler";
import type { MultiCompiler } from "../compiler/MultiCompiler";
import { applyFlags } from "./config/apply-flags";
import { type LoadedConfig, loadConfig } from "./config/load";
import type { CommandLine } from "./flags/parse";
import { watchForStalls } from "./stalls";

export type AnyCompiler = Compiler | MultiCompiler;

/** The project's configurations with the command line applied. `builtInEnv` is added to `--env`. */
export async function loadProject(
  line: CommandLine,
  builtInEnv: Record<string, true>,
): Promise<LoadedConfig> {
  const loaded = await loadConfig(line, builtInEnv);
  return { ...loaded, configs: loaded.configs.map((config) => applyFlags(config, line, loaded.files)) };
}

export function createProjectCompiler({ configs, isArray, parallelism }: LoadedConfig): AnyCompiler {
  const { createCompiler, createMultiCompiler } =
    require("../compiler/create") as typeof import("../compiler/create");
  const compiler = isArray
    ? createMultiCompiler(Object.assign([...configs], { parallelism }))
    : createCompiler(configs[0]);
  compilersOf(compiler).forEach(watchForStalls);
  return compiler;
}

export function compilersOf(compiler: AnyCompiler): Compiler[] {
  return "compilers" in compiler ? compiler.compilers : [compiler];
}
