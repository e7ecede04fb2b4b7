/** What passes between a LoaderCallQueue and a worker. */
import { isPlainObject } from "../../../config/merge";
import type { ResolveOptions } from "../../../config/types";
import type { ProcessFacts } from "../../../workers/process-facts";
import type { SourceMap } from "../../module-source";
import type { RunningLoader } from "../LoaderContext";
import type { SharedState } from "./shared-state";

/** What the calls of one loader share in one compilation. It is sent once to each thread. */
export interface LoaderSetup {
  file: string;
  options: RunningLoader["options"];
  validatesOptions: boolean;
  /** Absent when resolving needs something that cannot travel. */
  resolve?: ResolveOptions;
  experiments: object;
  pluginNames: (string | undefined)[];
  /** The options of `output` that say how to hash. */
  output: object;
  process: ProcessFacts;
  sharedState: SharedState;
  redirectsWebpack: boolean;
  /** The filesystem cache must know all the code that a result comes from. */
  reportsLoadedCode: boolean;
}

export interface LoaderJob {
  queueId: number;
  setup?: LoaderSetup;
  input: unknown[];
  /** The members of the context that are plain data. */
  members: Record<string, unknown>;
  /** The members of the context that a plugin has added or replaced. */
  foreignMembers: string[];
  moduleType: string;
  hasOwnResolveOptions: boolean;
}

export const EFFECTS = [
  "addDependency",
  "addContextDependency",
  "addMissingDependency",
  "addBuildDependency",
  "cacheable",
] as const;

/** What a call did to its context, to be done to the real one. */
export interface Effects {
  calls: [method: (typeof EFFECTS)[number], argument: unknown][];
  buildMeta: object;
}

export interface LoaderOutcome extends Effects {
  content: string;
  sourceMap?: SourceMap;
  /** The files that this thread has loaded since its last report. */
  loadedCode: string[];
  milliseconds: number;
}

const DEEPEST_OPTION = 20;

/** Whether a worker can be given an equal copy. */
export function isCloneable(value: unknown, depth = 0): boolean {
  if (Object(value) !== value) return typeof value !== "symbol";
  if (value instanceof RegExp) return true;
  const isData = depth < DEEPEST_OPTION && (Array.isArray(value) || isPlainObject(value));
  return isData && Object.values(value).every((item) => isCloneable(item, depth + 1));
}
