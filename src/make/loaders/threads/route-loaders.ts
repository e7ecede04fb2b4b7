/** Puts a queue in the place of each portable loader of a chain. */
import { AsyncResource } from "node:async_hooks";
import * as fs from "node:fs";
import * as path from "node:path";
import type { Compilation } from "../../../compiler/Compilation";
import type { Compiler } from "../../../compiler/Compiler";
import { startAnalysisThreads } from "../../../languages/javascript/FactFinder";
import { isCachedDisk } from "../../../support/disk";
import { perCompilation } from "../../../support/per-compilation";
import { hasThreads, threadCount } from "../../../workers/pool";
import type { NormalModule } from "../../NormalModule";
import type { LoaderContext, RunningLoader } from "../LoaderContext";
import { isCloneable } from "./messages";
import { LoaderCallQueue, preloadInThread, THREADS_PAY_FROM } from "./LoaderCallQueue";
import { type LoaderTraits, traitsOf } from "./portable-loaders";
import { noteConfigModules } from "./shared-state";

const MOST_FOLDERS_TO_COUNT = 200;

/** By the loader's request. A queue outlives a compilation, as do the caches that a loader keeps in a worker. */
const queuesByCompiler = new WeakMap<Compiler, Map<string, LoaderCallQueue>>();

const preparedLoaders = perCompilation(() => new Set<string>());

export function hasPortableLoader({ loaders }: NormalModule): boolean {
  return loaders.some(({ loader, options }) => traitsOf(loader, options));
}

/** The objects and functions on the context that come from a plugin or from the `loader` option. */
export function findForeignMembers(context: LoaderContext, beforePlugins: LoaderContext): string[] {
  const configured = context._compilation.options.loader;
  return (Object.keys(context) as (keyof LoaderContext)[]).filter((name) => {
    const value = context[name];
    const isConfigured = name in configured && name !== "environment";
    return Object(value) === value && (isConfigured || value !== beforePlugins[name]);
  });
}

/**
 * Call before loader-runner gets the context. It loads each loader to look for a pitch phase, which for Babel
 * takes half a second that the main thread may never need to spend. So the queues step in as it sets `loaders`.
 */
export function routeThroughQueues(context: LoaderContext, foreignMembers: string[]): void {
  const route = (loaders: RunningLoader[]): void => {
    Object.defineProperty(context, "loaders", { value: loaders, writable: true, enumerable: true });
    for (const loader of loaders) {
      const traits = loader.type === "module" ? undefined : traitsOf(loader.path, loader.options);
      if (!traits) continue;
      loader.pitchExecuted = true;
      // A new queue may start a thread, so it waits for a call. Under `--native` there may be none.
      loader.normal = (...input) => {
        const chain = new AsyncResource("LoaderCall");
        const inChain = (work: () => void) => chain.runInAsyncScope(work);
        queueOf(context, loader, traits).add({
          context,
          foreignMembers,
          input,
          done: context.async(),
          inChain,
        });
      };
    }
  };
  Object.defineProperty(context, "loaders", { set: route, configurable: true });
}

/**
 * For a build that takes its results from the disk cache. Some file has most likely been edited, and by the time
 * that it is found, a thread can have loaded the loader.
 */
export function prepareForMisses(compilation: Compilation, module: NormalModule): void {
  const prepared = preparedLoaders(compilation);
  for (const loader of module.loaders) {
    if (prepared.has(loader.loader)) continue;
    prepared.add(loader.loader);
    const isCostly = traitsOf(loader.loader, loader.options)?.isCostlyToStart;
    if (isCostly && usableThreads(compilation, loader) > 0 && hasManyLike(module)) {
      preloadInThread(loader.loader);
    }
  }
}

/** Under `--native` the pool is free to analyse. It can start while the main thread reads the tool's settings. */
export function prepareForNativeResults({ _compilation, _module }: LoaderContext): void {
  const isRebuild = _compilation.reuse.changedPaths !== undefined;
  if (!isRebuild && !hasThreads() && hasManyLike(_module)) startAnalysisThreads(_compilation);
}

function queueOf(
  { _compilation, _module }: LoaderContext,
  loader: RunningLoader,
  traits: LoaderTraits,
): LoaderCallQueue {
  const { compiler } = _compilation;
  const queues = queuesByCompiler.get(compiler) ?? new Map<string, LoaderCallQueue>();
  queuesByCompiler.set(compiler, queues);
  let queue = queues.get(loader.request);
  // The request names options by their place in the rules, where a `use` function may give others each time.
  if (!queue?.hasOptions(loader.options)) {
    noteConfigModules();
    const threads = usableThreads(_compilation, loader);
    const startsEarly = threads > 0 && traits.isCostlyToStart === true && hasManyLike(_module);
    queue = new LoaderCallQueue({ ...loader, normal: null }, traits, threads, startsEarly);
    queues.set(loader.request, queue);
  }
  return queue;
}

function usableThreads(
  { inputFileSystem, options }: Compilation,
  loader: Pick<RunningLoader, "options">,
): number {
  return isCloneable(loader.options) && isCachedDisk(inputFileSystem) ? threadCount(options.mypack) : 0;
}

/** A guess at the size of a build that has only begun: the files of the module's kind in and below its folder. */
function hasManyLike(module: NormalModule): boolean {
  const file = module.nameForCondition();
  const extension = path.extname(file);
  const folders = [path.dirname(file)];
  let count = 0;
  for (let next = 0; next < Math.min(folders.length, MOST_FOLDERS_TO_COUNT); next++) {
    for (const entry of entriesOf(folders[next])) {
      if (entry.name === "node_modules" || entry.name.startsWith(".")) continue;
      if (entry.isDirectory()) folders.push(path.join(folders[next], entry.name));
      else if (entry.name.endsWith(extension) && ++count >= 2 * THREADS_PAY_FROM) return true;
    }
  }
  return false;
}

function entriesOf(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}
