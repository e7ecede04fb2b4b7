/** A worker has a `process` of its own. Configs of Babel and PostCSS must find there what the main thread has. */
import { Module } from "node:module";

export interface ProcessFacts {
  argv: string[];
  execArgv: string[];
  env: NodeJS.ProcessEnv;
  mainModule?: Pick<NodeJS.Module, "filename" | "path" | "paths">;
  terminals: Record<"stdout" | "stderr", { isTTY?: boolean; columns?: number }>;
}

export function describeProcess(): ProcessFacts {
  const { argv, execArgv, env, stdout, stderr } = process;
  const { main } = require;
  return {
    argv,
    execArgv,
    env: { ...env },
    mainModule: main && { filename: main.filename, path: main.path, paths: main.paths },
    terminals: {
      stdout: { isTTY: stdout.isTTY, columns: stdout.columns },
      stderr: { isTTY: stderr.isTTY, columns: stderr.columns },
    },
  };
}

/** Runs in a worker. Lists are changed in place, since a module may have taken them already. */
export function adoptProcess({ argv, execArgv, env, mainModule, terminals }: ProcessFacts): void {
  process.argv.splice(0, Infinity, ...argv);
  process.execArgv.splice(0, Infinity, ...execArgv);
  for (const name of Object.keys(process.env)) if (!(name in env)) delete process.env[name];
  Object.assign(process.env, env);
  // Each module that is loaded from now on gets this as `require.main`.
  process.mainModule = mainModule && Object.assign(new Module("."), mainModule);
  for (const name of ["stdout", "stderr"] as const) {
    if (terminals[name].isTTY) Object.assign(process[name], terminals[name]);
  }
}
