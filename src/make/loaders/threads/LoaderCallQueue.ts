/**
 * Shares the calls of one loader between the main thread and the pool. A worker that meets anything but a plain
 * result gives the call back, so errors, warnings and all that touches the compilation happen here.
 */
import * as path from "node:path";
import { isDeepStrictEqual } from "node:util";
import type { Task } from "../../../workers/messages";
import { codeLoadedByThreads, findFreeThread, startThreads } from "../../../workers/pool";
import type { Thread } from "../../../workers/Thread";
import { LoaderClock } from "../LoaderClock";
import type { RunningLoader } from "../LoaderContext";
import { callLoader } from "./call-loader";
import { type Call, describeCall, describeLoader } from "./describe-call";
import type { LoaderOutcome } from "./messages";
import type { LoaderTraits } from "./portable-loaders";

const TASK: Task = { file: path.join(__dirname, "in-worker.js"), name: "runLoaderInWorker" };

/** A thread must load and warm up the loader's compiler, which only a backlog of this many calls repays. */
export const THREADS_PAY_FROM = 32;
/** Enough to keep a thread busy while the main one is, when the main one takes no calls itself. */
const CALLS_FOR_A_LONE_THREAD = 64;
const CALLS_AT_ONCE = 8;
const MOST_CALLS_GIVEN_BACK = 3;

let queueCount = 0;

export function preloadInThread(loaderFile: string): void {
  startThreads(1, TASK, [loaderFile]);
}

export class LoaderCallQueue {
  private readonly id = ++queueCount;
  private readonly waiting: Call[] = [];
  private readonly givenBack: Call[] = [];
  /** The compilation for which each thread has been set up, known by its hooks so as not to keep it alive. */
  private readonly setUpFor = new WeakMap<Thread, WeakRef<object>>();
  private freeOnMainThread: number;
  private callsAway = 0;
  private givenBackCount = 0;
  private isScheduled = false;

  /** `usesThreads` is otherwise decided by the first backlog. */
  constructor(
    private readonly loader: RunningLoader,
    private readonly traits: LoaderTraits,
    private readonly threads: number,
    private usesThreads: boolean,
  ) {
    this.freeOnMainThread = traits.isCostlyToStart ? 1 : CALLS_AT_ONCE;
    if (usesThreads) startThreads(1, TASK);
  }

  hasOptions(options: RunningLoader["options"]): boolean {
    return options === this.loader.options || isDeepStrictEqual(options, this.loader.options);
  }

  add(call: Call): void {
    // Waiting in the queue is not the loader's time.
    LoaderClock.of(call.context._compiler)?.close(call.context);
    this.waiting.push(call);
    if (this.isLeftToThreads) this.dispatch();
    else this.schedule();
  }

  private get mayLeave(): boolean {
    return this.usesThreads && this.givenBackCount < MOST_CALLS_GIVEN_BACK;
  }

  /** Bringing such a compiler up to speed here too costs more than it saves, and its garbage slows all else. */
  private get isLeftToThreads(): boolean {
    return this.mayLeave && this.traits.isCostlyToStart === true;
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
    const { waiting, givenBack } = this;
    if (this.threads > 0 && waiting.length + this.callsAway >= THREADS_PAY_FROM) {
      this.usesThreads = true;
      startThreads(this.threads, TASK);
    }
    while (this.mayLeave && waiting.length > 0) {
      const thread = this.findThread();
      if (!thread) break;
      void this.runOn(thread, waiting.shift()!);
    }
    while (this.freeOnMainThread > 0) {
      const call =
        givenBack.pop() ?? (this.isLeftToThreads && this.callsAway > 0 ? undefined : waiting.shift());
      if (!call) break;
      this.runHere(call);
    }
  }

  private findThread(): Thread | undefined {
    if (this.isLeftToThreads) return findFreeThread(CALLS_FOR_A_LONE_THREAD, { reserve: true });
    // The last few calls stay here: a thread that is still warming up would keep everyone waiting.
    return findFreeThread(Math.min(CALLS_AT_ONCE, this.waiting.length - 1));
  }

  private runHere({ context, input, done, inChain }: Call): void {
    const { path: file } = this.loader;
    const clock = LoaderClock.of(context._compiler);
    this.freeOnMainThread--;
    const call = (): void =>
      callLoader(file, context, input, (...result) => {
        this.freeOnMainThread++;
        this.schedule();
        done(...result);
      });
    inChain(clock ? () => clock.run(context, file, call) : call);
  }

  private async runOn(thread: Thread, call: Call): Promise<void> {
    const { context, done } = call;
    const { hooks } = context._compilation;
    const isSetUp = this.setUpFor.get(thread)?.deref() === hooks;
    if (!isSetUp) this.setUpFor.set(thread, new WeakRef(hooks));
    const setup = isSetUp ? undefined : describeLoader(context._compilation, this.loader);
    this.callsAway++;
    const outcome = await thread
      .run<LoaderOutcome | undefined>(TASK, describeCall(this.id, setup, call))
      .catch(() => undefined);
    this.callsAway--;
    this.schedule();
    if (!outcome) {
      this.givenBackCount++;
      this.givenBack.push(call);
      this.setUpFor.delete(thread);
      return;
    }
    this.givenBackCount = 0;
    LoaderClock.of(context._compiler)?.addThreadTime(this.loader.path, thread, outcome.milliseconds);
    for (const file of outcome.loadedCode) codeLoadedByThreads.add(file);
    for (const [method, argument] of outcome.calls) context[method](argument as never);
    Object.assign(context._module.buildMeta!, outcome.buildMeta);
    call.inChain(() => done(null, outcome.content, outcome.sourceMap));
  }
}
