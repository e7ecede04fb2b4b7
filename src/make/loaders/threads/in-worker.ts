/** The worker's side of LoaderCallQueue. */
import { isDeepStrictEqual } from "node:util";
import { adoptProcess } from "../../../workers/process-facts";
import { callLoader } from "./call-loader";
import type { Effects, LoaderSetup, LoaderJob, LoaderOutcome } from "./messages";
import { traitsOf } from "./portable-loaders";
import { adoptGlobals, hasMetSharedState } from "./shared-state";
import { WorkerLoaderContexts } from "./WorkerLoaderContexts";

const MOST_LOADERS = 16;

const contextsByQueue = new Map<number, WorkerLoaderContexts>();
const reportedCode = new Set<string>();
let isRedirected = false;

/** Gives nothing when the call must be made on the main thread. */
export function runLoaderInWorker(job: LoaderJob): Promise<LoaderOutcome | undefined> {
  return run(job).catch(() => undefined);
}

async function run(job: LoaderJob): Promise<LoaderOutcome | undefined> {
  const contexts = job.setup ? setUp(job.queueId, job.setup) : contextsByQueue.get(job.queueId);
  if (!contexts) return undefined;
  const { file, options, reportsLoadedCode, sharedState } = contexts.setup;
  const startTime = performance.now();
  const effects: Effects = { calls: [], buildMeta: {} };
  const [content, sourceMap] = await new Promise<[unknown, unknown]>((resolve, reject) => {
    contexts.giveBack = reject;
    callLoader(file, contexts.createContext(job, effects), job.input, (error, code, map) =>
      error ? reject(error) : resolve([code, map]),
    );
  });
  traitsOf(file, options)?.tidyUp?.(file);
  if (typeof content !== "string" || hasMetSharedState(sharedState)) return undefined;
  return {
    content,
    sourceMap: sourceMap ? JSON.parse(JSON.stringify(sourceMap)) : undefined,
    loadedCode: reportsLoadedCode ? takeNewCode() : [],
    milliseconds: performance.now() - startTime,
    ...effects,
  };
}

function setUp(id: number, setup: LoaderSetup): WorkerLoaderContexts {
  adoptProcess(setup.process);
  adoptGlobals(setup.sharedState);
  if (setup.redirectsWebpack && !isRedirected) {
    isRedirected = true;
    (
      require("../../../compat/redirect/require") as typeof import("../../../compat/redirect/require")
    ).redirectRequire();
  }
  const known = contextsByQueue.get(id);
  const contexts =
    known && isDeepStrictEqual(known.options, setup.options) ? known : new WorkerLoaderContexts(setup);
  contexts.beginCompilation(setup);
  contextsByQueue.set(id, contexts);
  if (contextsByQueue.size > MOST_LOADERS) contextsByQueue.delete(contextsByQueue.keys().next().value!);
  return contexts;
}

function takeNewCode(): string[] {
  const files = Object.keys(require.cache);
  if (files.length === reportedCode.size) return [];
  const added = files.filter((file) => !reportedCode.has(file));
  for (const file of added) reportedCode.add(file);
  return added;
}
