/** What passes between a LoaderLane and a worker. */
import type { ResolveOptions } from "../../../config/types";
import type { ProcessFacts } from "../../../workers/process-facts";
import type { SourceMap } from "../../module-source";
import type { RunningLoader } from "../LoaderContext";
import type { SharedState } from "./shared-state";

/** What the calls of one lane share in one compilation. It is sent once to each thread. */
export interface LaneSetup {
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
  lane: number;
  setup?: LaneSetup;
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
