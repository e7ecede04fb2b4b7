/** The worker's side of LoaderLane. */
import { isDeepStrictEqual } from "node:util";
import { adoptProcess } from "../../../workers/process-facts";
import { callLoader } from "./call-loader";
import type { Effects, LaneSetup, LoaderJob, LoaderOutcome } from "./messages";
import { traitsOf } from "./portable-loaders";
import { adoptGlobals, hasMetSharedState } from "./shared-state";
import { WorkerLane } from "./WorkerLane";

const MOST_LANES = 16;

const lanes = new Map<number, WorkerLane>();
const reportedCode = new Set<string>();
let isRedirected = false;

/** Gives nothing when the call must be made on the main thread. */
export function runLoaderInWorker(job: LoaderJob): Promise<LoaderOutcome | undefined> {
  return run(job).catch(() => undefined);
}

async function run(job: LoaderJob): Promise<LoaderOutcome | undefined> {
  const lane = job.setup ? setUp(job.lane, job.setup) : lanes.get(job.lane);
  if (!lane) return undefined;
  const { file, options, reportsLoadedCode, sharedState } = lane.setup;
  const startTime = performance.now();
  const effects: Effects = { calls: [], buildMeta: {} };
  const [content, sourceMap] = await new Promise<[unknown, unknown]>((resolve, reject) => {
    lane.giveBack = reject;
    callLoader(file, lane.createContext(job, effects), job.input, (error, code, map) =>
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

function setUp(id: number, setup: LaneSetup): WorkerLane {
  adoptProcess(setup.process);
  adoptGlobals(setup.sharedState);
  if (setup.redirectsWebpack && !isRedirected) {
    isRedirected = true;
    (
      require("../../../compat/redirect/require") as typeof import("../../../compat/redirect/require")
    ).redirectRequire();
  }
  const known = lanes.get(id);
  const lane = known && isDeepStrictEqual(known.options, setup.options) ? known : new WorkerLane(setup);
  lane.beginCompilation(setup);
  lanes.set(id, lane);
  if (lanes.size > MOST_LANES) lanes.delete(lanes.keys().next().value!);
  return lane;
}

function takeNewCode(): string[] {
  const files = Object.keys(require.cache);
  if (files.length === reportedCode.size) return [];
  const added = files.filter((file) => !reportedCode.has(file));
  for (const file of added) reportedCode.add(file);
  return added;
}
