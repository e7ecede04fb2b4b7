/**
 * Shares the calls of one loader between the main thread and the pool. A worker that meets anything but a plain
 * result gives the call back, so errors, warnings and all that touches the compilation happen here.
 */
import * as path from "node:path";
import type { Compilation } from "../../compiler/Compilation";
import { isPlainObject } from "../../config/merge";
import type { Task } from "../../workers/messages";
import { codeLoadedByThreads, findFreeThread, startThreads, threadCount } from "../../workers/pool";
import type { Thread } from "../../workers/Thread";
import type { NormalModule } from "../NormalModule";
import { isCachedDisk } from "../resolve/DirectoryIndex";
import type { LoaderJob, LoaderOutcome } from "./in-worker";
import type { LoaderCallback, LoaderContext, RunningLoader } from "./LoaderContext";

const TASK: Task = { file: path.join(__dirname, "in-worker.js"), name: "runLoaderInWorker" };

/** Loaders that compute in JavaScript and keep nothing from one file to the next. swc and esbuild have their own threads. */
const PORTABLE_LOADER = /[\\/]node_modules[\\/](?:babel|less|postcss|sass)-loader[\\/]/;
/** These never wait for much, and calls that interleave keep each other's syntax trees alive. */
const NEVER_WAITS = /[\\/]babel-loader[\\/]/;

/** A thread must load and warm up the loader's compiler, which only a backlog of this many calls repays. */
const THREADS_PAY_FROM = 32;
const CALLS_FOR_EACH_THREAD = 8;
const CALLS_ON_MAIN_THREAD = 8;
const MOST_CALLS_GIVEN_BACK = 3;

interface Call {
  context: LoaderContext;
  /** The members of the context that a plugin has added or replaced. */
  foreignMembers: string[];
  input: unknown[];
  normal: NonNullable<RunningLoader["normal"]>;
  done: LoaderCallback;
}

const lanesByCompilation = new WeakMap<Compilation, Map<string, LoaderLane>>();
let laneCount = 0;

export function hasPortableLoader(module: NormalModule): boolean {
  return module.loaders.some(({ loader }) => PORTABLE_LOADER.test(loader));
}

/** The objects and functions on the context that come from a plugin or from the `loader` option. */
export function findForeignMembers(context: LoaderContext, beforePlugins: LoaderContext): string[] {
  const { environment: _, ...configured } = context._compilation.options.loader;
  const isForeign = ([name, value]: [string, unknown]) =>
    Object(value) === value && (name in configured || value !== beforePlugins[name as keyof LoaderContext]);
  return Object.entries(context)
    .filter(isForeign)
    .map(([name]) => name);
}

/** Routes the portable loaders of a chain, once they are loaded, through their lanes. */
export function shareWithThreads(context: LoaderContext, foreignMembers: string[]): void {
  const compilation = context._compilation;
  for (const loader of context.loaders) {
    const { normal } = loader;
    if (!normal || !PORTABLE_LOADER.test(loader.path)) continue;
    const lanes = lanesByCompilation.get(compilation) ?? new Map<string, LoaderLane>();
    lanesByCompilation.set(compilation, lanes);
    const lane = lanes.get(loader.request) ?? new LoaderLane(compilation, loader);
    lanes.set(loader.request, lane);
    loader.normal = (...input) => lane.add({ context, foreignMembers, input, normal, done: context.async() });
  }
}

class LoaderLane {
  private readonly id = ++laneCount;
  private readonly queue: Call[] = [];
  private readonly givenBack: Call[] = [];
  private readonly threads: number;
  private freeOnMainThread: number;
  private givenBackCount = 0;
  private isWorthThreads = false;
  /** Only a call here checks the options against their schema. */
  private hasSucceededHere = false;
  private isScheduled = false;
  private readonly environmentVariables = JSON.stringify(process.env);

  constructor(
    private readonly compilation: Compilation,
    private readonly loader: RunningLoader,
  ) {
    const canLeave = isCloneable(loader.options) && isCachedDisk(compilation.inputFileSystem);
    this.threads = canLeave ? threadCount(compilation.options.mypack) : 0;
    this.freeOnMainThread = NEVER_WAITS.test(loader.path) ? 1 : CALLS_ON_MAIN_THREAD;
  }

  add(call: Call): void {
    this.queue.push(call);
    this.schedule();
  }

  /** Waits for the event loop, so that the calls of one wave of modules are all known when they are shared out. */
  private schedule(): void {
    if (this.isScheduled) return;
    this.isScheduled = true;
    setImmediate(() => {
      this.isScheduled = false;
      this.dispatch();
    });
  }

  private dispatch(): void {
    const { queue, givenBack } = this;
    if (this.threads > 0 && queue.length >= THREADS_PAY_FROM) {
      this.isWorthThreads = true;
      startThreads(this.threads, TASK);
    }
    // The last few calls stay here: a thread that is still warming up would keep everyone waiting.
    const mayLeave =
      this.isWorthThreads && this.hasSucceededHere && this.givenBackCount < MOST_CALLS_GIVEN_BACK;
    while (mayLeave && queue.length > 1) {
      const thread = findFreeThread(Math.min(CALLS_FOR_EACH_THREAD, queue.length - 1));
      if (!thread) break;
      void this.runOn(thread, queue.pop()!);
    }
    while (this.freeOnMainThread > 0 && queue.length + givenBack.length > 0) {
      this.runHere(givenBack.pop() ?? queue.shift()!);
    }
  }

  private runHere({ context, input, normal, done }: Call): void {
    this.freeOnMainThread--;
    let isAsync = false;
    let isDone = false;
    context.callback = (...result) => {
      if (isDone) return;
      isDone = true;
      this.hasSucceededHere ||= !result[0];
      this.freeOnMainThread++;
      this.schedule();
      done(...result);
    };
    const finish = context.callback;
    context.async = () => ((isAsync = true), finish);
    // A promise only counts when the loader has not asked for the callback, but its rejection always does.
    new Promise((resolve) => resolve(normal.apply(context, input))).then(
      (content) => isAsync || finish(null, content as string),
      (error: Error) => finish(error),
    );
  }

  private async runOn(thread: Thread, call: Call): Promise<void> {
    const outcome = await thread
      .run<LoaderOutcome | undefined>(TASK, this.describe(call))
      .catch(() => undefined);
    this.schedule();
    if (!outcome) {
      this.givenBackCount++;
      this.givenBack.push(call);
      return;
    }
    for (const file of outcome.loadedCode) codeLoadedByThreads.add(file);
    for (const [method, argument] of outcome.effects) call.context[method](argument as never);
    call.done(null, outcome.content, outcome.sourceMap);
  }

  private describe({ context, foreignMembers, input: [content, sourceMap] }: Call): LoaderJob {
    const { path: file, options } = this.loader;
    const { resolverFactory } = this.compilation;
    const { cache } = this.compilation.options;
    const members = Object.entries(context).filter(([, value]) => Object(value) !== value);
    const { fileSystem: _, ...resolve } = this.compilation.options.resolve;
    const canResolve =
      !context._module.resolveOptions && !resolverFactory.hooks.resolver.get("normal")?.isUsed();
    return {
      lane: this.id,
      file,
      options,
      input: [
        content,
        sourceMap && JSON.parse(typeof sourceMap === "string" ? sourceMap : JSON.stringify(sourceMap)),
      ],
      members: { ...Object.fromEntries(members), environment: context.environment },
      foreignMembers,
      resolve: canResolve && isCloneable(resolve) ? resolve : undefined,
      experiments: { css: this.compilation.options.experiments.css },
      moduleType: context._module.type,
      environmentVariables: this.environmentVariables,
      reportsLoadedCode: Boolean(cache && cache.type === "filesystem"),
    };
  }
}

function isCloneable(value: unknown, depth = 0): boolean {
  if (Object(value) !== value) return typeof value !== "symbol";
  if (value instanceof RegExp) return true;
  const isData = depth < 20 && (Array.isArray(value) || isPlainObject(value));
  return isData && Object.values(value).every((item) => isCloneable(item, depth + 1));
}
