import Module from "node:module";
import path from "node:path";
import workerThreads from "node:worker_threads";
import { isOwnFile } from "./locations";

const PRELOAD = path.join(__dirname, "preload.js");

export function redirectDescendants(): void {
  process.env.NODE_OPTIONS = withPreload(process.env.NODE_OPTIONS);

  // A thread reads NODE_OPTIONS afresh only when it is given an environment or options of its own.
  workerThreads.Worker = class Worker extends workerThreads.Worker {
    constructor(file: string | URL, options: workerThreads.WorkerOptions = {}) {
      super(file, isOwnFile(String(file)) ? options : withPreloadInThread(options));
    }
  };
  Module.syncBuiltinESMExports();
}

function withPreload(nodeOptions = ""): string {
  const option = `--require ${JSON.stringify(PRELOAD)}`;
  return nodeOptions.includes(option) ? nodeOptions : `${nodeOptions} ${option}`.trim();
}

function withPreloadInThread(options: workerThreads.WorkerOptions): workerThreads.WorkerOptions {
  if (options.env === workerThreads.SHARE_ENV) {
    return { ...options, execArgv: [...(options.execArgv ?? []), "--require", PRELOAD] };
  }
  const env = (options.env ?? process.env) as NodeJS.ProcessEnv;
  return { ...options, env: { ...env, NODE_OPTIONS: withPreload(env.NODE_OPTIONS) } };
}
