import type { Compiler } from "../../compiler/Compiler";
import type { LoaderContext } from "./LoaderContext";

const clocks = new WeakMap<Compiler, LoaderClock>();

/**
 * Times a compiler's loaders with a few readings of the clock for each call, so it can run in any build.
 * On the main thread a loader is charged for its calls, and for the time in which no other loader has one open.
 */
export class LoaderClock {
  /** Milliseconds by the loader's file. */
  readonly onMainThread = new Map<string, number>();
  /** By the loader's file, then by thread. */
  readonly onOtherThreads = new Map<string, Map<object, number>>();
  private readonly openCalls = new Map<LoaderContext, string>();
  private readonly openCounts = new Map<string, number>();
  private running?: string;
  private since = 0;

  static of({ root }: Compiler): LoaderClock | undefined {
    return clocks.get(root);
  }

  /** Takes the place of the clock that the compiler had. */
  static start({ root }: Compiler): LoaderClock {
    clocks.set(root, new LoaderClock());
    return clocks.get(root)!;
  }

  /**
   * To be called once loader-runner has loaded the chain. Only the runner gets the timed function, since a loader
   * may look for itself in the chain by `loader.normal === module.exports`, as html-webpack-plugin's does.
   */
  follow(context: LoaderContext): void {
    for (const [index, loader] of context.loaders.entries()) {
      const { normal } = loader;
      if (!normal) continue;
      const set = (value: unknown) => Object.defineProperty(loader, "normal", { value, writable: true });
      const timed: typeof normal = (...input) => {
        set(normal);
        return this.run(context, loader.path, () => normal.apply(context, input));
      };
      Object.defineProperty(loader, "normal", {
        get: () => (context.loaderIndex === index ? timed : normal),
        set,
      });
    }
  }

  /** The call stays open until the next loader of the chain runs, or until `close`. */
  run<Result>(context: LoaderContext, file: string, call: () => Result): Result {
    this.close(context);
    this.openCalls.set(context, file);
    this.openCounts.set(file, (this.openCounts.get(file) ?? 0) + 1);
    const interrupted = this.running;
    this.running = file;
    try {
      return call();
    } finally {
      this.charge();
      this.running = interrupted;
    }
  }

  close(context: LoaderContext): void {
    this.charge();
    const file = this.openCalls.get(context);
    if (file === undefined) return;
    this.openCalls.delete(context);
    const count = this.openCounts.get(file)! - 1;
    if (count > 0) this.openCounts.set(file, count);
    else this.openCounts.delete(file);
  }

  addThreadTime(file: string, thread: object, milliseconds: number): void {
    const byThread = this.onOtherThreads.get(file) ?? new Map<object, number>();
    byThread.set(thread, (byThread.get(thread) ?? 0) + milliseconds);
    this.onOtherThreads.set(file, byThread);
  }

  /** Threads work side by side, so the busiest one says how long a loader has held up the build. */
  longestTimes(): Map<string, number> {
    const times = new Map(this.onMainThread);
    for (const [file, byThread] of this.onOtherThreads) {
      times.set(file, Math.max(times.get(file) ?? 0, ...byThread.values()));
    }
    return times;
  }

  private charge(): void {
    const now = performance.now();
    const file =
      this.running ?? (this.openCounts.size === 1 ? this.openCounts.keys().next().value : undefined);
    if (file) this.onMainThread.set(file, (this.onMainThread.get(file) ?? 0) + now - this.since);
    this.since = now;
  }
}
