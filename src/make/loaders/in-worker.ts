/** The worker's side of LoaderLane: one call of one loader, with the part of a loader context that can travel. */
import fs from "node:fs";
import { CachedInputFileSystem } from "enhanced-resolve";
import { cleverMerge } from "../../config/merge";
import type { ResolveOptions } from "../../config/types";
import { createHash } from "../../support/hash";
import { absolutify, contextify } from "../../support/paths";
import type { SourceMap } from "../module-source";
import { ResolverFactory } from "../resolve/ResolverFactory";
import type { LoaderContext, RunningLoader } from "./LoaderContext";
import { createResolve } from "./create-resolve";
import { readOptions } from "./read-options";

export interface LoaderJob {
  /** The same for all the calls of one loader, with one set of options, in one compilation. */
  lane: number;
  file: string;
  options: RunningLoader["options"];
  input: unknown[];
  /** The members of the context that are plain data. */
  members: Record<string, unknown>;
  foreignMembers: string[];
  /** Absent when resolving needs something that cannot travel. */
  resolve?: ResolveOptions;
  experiments: object;
  moduleType: string;
  environmentVariables: string;
  /** The filesystem cache must know all the code that a result comes from. */
  reportsLoadedCode: boolean;
}

const EFFECTS = [
  "addDependency",
  "addContextDependency",
  "addMissingDependency",
  "addBuildDependency",
  "cacheable",
] as const;
const MAIN_THREAD_ONLY = [
  "_compiler",
  "loaders",
  "data",
  "loadModule",
  "importModule",
  "emitFile",
  "emitError",
  "emitWarning",
  "clearDependencies",
  "getDependencies",
  "getContextDependencies",
  "getMissingDependencies",
];

export interface LoaderOutcome {
  content: string;
  sourceMap?: SourceMap;
  /** Calls to make on the real context. */
  effects: [method: (typeof EFFECTS)[number], argument: unknown][];
  /** The files that this thread has loaded since its last report. */
  loadedCode: string[];
}

interface Lane {
  /** Loaders key their caches by the identity of their options. */
  options: RunningLoader["options"];
  fileSystem: CachedInputFileSystem;
  resolverFactory: ResolverFactory;
  /** Stands in for the compilation, which is also such a key. */
  compilation: object;
}

const lanes = new Map<number, Lane>();
const reportedCode = new Set<string>();
const MOST_LANES = 16;
/** Ends the running call, whatever the loader makes of the error that it then meets. */
let giveBack = () => {};
let previousCall: Promise<unknown> = Promise.resolve();

/** Gives nothing when the call must be made on the main thread. Calls run one after another. */
export function runLoaderInWorker(job: LoaderJob): Promise<LoaderOutcome | undefined> {
  const call = previousCall.then(() => run(job)).catch(() => undefined);
  previousCall = call;
  return call;
}

async function run(job: LoaderJob): Promise<LoaderOutcome | undefined> {
  const exported = require(job.file);
  const loader = typeof exported === "function" ? exported : exported.default;
  const effects: LoaderOutcome["effects"] = [];
  const [content, sourceMap] = await new Promise<[unknown, unknown]>((resolve, reject) => {
    let isAsync = false;
    const callback = (error: unknown, code: unknown, map: unknown) =>
      error ? reject(error) : resolve([code, map]);
    giveBack = reject;
    const context = createContext(job, effects);
    Object.assign(context, { callback, async: () => ((isAsync = true), callback) });
    Promise.resolve(loader.apply(context, job.input)).then(
      (code) => isAsync || resolve([code, undefined]),
      reject,
    );
  });
  if (typeof content !== "string") return undefined;
  const loadedCode = job.reportsLoadedCode
    ? Object.keys(require.cache).filter((file) => !reportedCode.has(file))
    : [];
  for (const file of loadedCode) reportedCode.add(file);
  return {
    content,
    sourceMap: sourceMap ? JSON.parse(JSON.stringify(sourceMap)) : undefined,
    effects,
    loadedCode,
  };
}

function laneOf(job: LoaderJob): Lane {
  let lane = lanes.get(job.lane);
  if (lane) return lane;
  for (const name of Object.keys(process.env)) delete process.env[name];
  Object.assign(process.env, JSON.parse(job.environmentVariables));
  const fileSystem = new CachedInputFileSystem(fs as never, 60_000);
  const resolverFactory = new ResolverFactory();
  resolverFactory.hooks.resolveOptions
    .for("normal")
    .tap("LoaderLane", (options) => ({ ...cleverMerge(job.resolve, options), fileSystem }));
  const compilation = partial({ options: partial({ experiments: partial(job.experiments) }) });
  lanes.set(job.lane, (lane = { options: job.options, fileSystem, resolverFactory, compilation }));
  if (lanes.size > MOST_LANES) lanes.delete(lanes.keys().next().value!);
  return lane;
}

function refuse(): never {
  giveBack();
  throw new Error("This part of the loader context exists only on the main thread.");
}

/** An object of which only the listed members may be read. */
function partial(members: object): object {
  return new Proxy(members, {
    get: (target, name) => (name in target ? Reflect.get(target, name) : refuse()),
  });
}

function createContext(job: LoaderJob, effects: LoaderOutcome["effects"]): object {
  const { options, fileSystem, resolverFactory, compilation } = laneOf(job);
  const ignore = () => {};
  const getResolve: LoaderContext["getResolve"] = (more) =>
    job.resolve ? createResolve(resolverFactory.get("normal", more), context as LoaderContext) : refuse();

  const context: object = {
    ...job.members,
    ...Object.fromEntries(
      EFFECTS.map((method) => [method, (argument: unknown) => effects.push([method, argument])]),
    ),
    dependency: (file: string) => effects.push(["addDependency", file]),
    fs: fileSystem,
    query: options ?? "",
    utils: { absolutify, contextify, createHash },
    getOptions: (schema: object) => readOptions(options, schema, false),
    getLogger: () => partial({ debug: ignore, time: ignore, timeEnd: ignore }),
    getResolve,
    resolve: (...request: Parameters<LoaderContext["resolve"]>) => getResolve()(...request),
    _module: partial({ type: job.moduleType }),
    _compilation: compilation,
  };
  for (const name of [...MAIN_THREAD_ONLY, ...job.foreignMembers]) {
    Object.defineProperty(context, name, { get: refuse, enumerable: false });
  }
  return context;
}
