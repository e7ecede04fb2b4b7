import type { Compilation } from "../compiler/Compilation";
import type { Compiler } from "../compiler/Compiler";
import { buildAndEmit } from "../compiler/run";
import type { WatchOptions } from "../config/types";
import type { Stats } from "../stats/Stats";
import { type Callback, awaitCallback, settle } from "../support/callbacks";
import type { TimeMap, Watcher } from "./types";

const DEFAULT_AGGREGATE_TIMEOUT_MS = 20;

type WatchedPaths = [files: string[], directories: string[], missing: string[]];

/** A watch session: build, wait for a change to what the build read, and build again. */
export class Watching {
  readonly watchOptions: WatchOptions;
  startTime: number | null = null;
  running = false;
  /** Another build is due, and will start when nothing holds it back. */
  invalid = true;
  suspended = false;
  closed = false;
  /** Whether `modifiedFiles` and `removedFiles` list all that changed before the current build. */
  knowsEveryChange = false;
  watcher: Watcher | null = null;
  /** A MultiCompiler sets this to hold a build back until those that it depends on are done. */
  scheduler: (start: () => void) => void = (start) => start();

  private isScheduled = false;
  private hasAnnouncedInvalid = true;
  private hasBuilt = false;
  /** Set when the cached file system may be out of date about paths that the watcher will not report. */
  private mustLookAtAll = false;
  private compilation?: Compilation;
  private watchedPaths: WatchedPaths = [[], [], []];
  private watchedParts?: unknown[];
  private changes = new Set<string>();
  private removals = new Set<string>();
  /** Set when the watcher has just reported, so that there is no need to ask it again. */
  private hasFreshTimes = false;
  private invalidateCallbacks: Callback[] = [];
  private closeCallbacks: Callback[] = [];
  private isShutDown = false;

  constructor(
    readonly compiler: Compiler,
    watchOptions: WatchOptions | number | undefined,
    readonly handler: Callback<Stats>,
  ) {
    const given = typeof watchOptions === "number" ? { aggregateTimeout: watchOptions } : watchOptions;
    this.watchOptions = {
      ...given,
      aggregateTimeout: given?.aggregateTimeout ?? DEFAULT_AGGREGATE_TIMEOUT_MS,
    };
    process.nextTick(() => this.buildIfDue());
  }

  /** Builds again now. `callback` is called when that build is done. */
  invalidate(callback?: Callback): void {
    if (callback) this.invalidateCallbacks.push(callback);
    // Whoever asks for a build may know of a change whose event has not arrived yet.
    this.mustLookAtAll = true;
    this.announceInvalid(null, Date.now());
    this.invalid = true;
    this.buildIfDue();
  }

  suspend(): void {
    this.suspended = true;
  }

  resume(): void {
    this.suspended = false;
    this.buildIfDue();
  }

  /** A running build is finished first, without being reported. */
  close(callback?: Callback): void {
    if (this.isShutDown) return callback?.(null);
    if (callback) this.closeCallbacks.push(callback);
    this.closed = true;
    this.watcher?.close();
    this.watcher = null;
    if (!this.running) this.shutDown();
  }

  watch(files: Iterable<string>, directories: Iterable<string>, missing: Iterable<string>): void {
    this.watcher = this.compiler.watchFileSystem!.watch(
      files,
      directories,
      missing,
      this.startTime ?? Date.now(),
      this.watchOptions,
      (error, fileTimes, contextTimes, changes, removals) => {
        if (error) return this.handler(error);
        this.absorb(fileTimes, contextTimes, changes, removals);
        this.announceInvalid(null, Date.now());
        this.invalid = true;
        this.hasFreshTimes = true;
        this.buildIfDue();
        this.hasFreshTimes = false;
      },
      (file, changeTime) => this.announceInvalid(file, changeTime),
    );
  }

  /** If the compilation fails, the file that is to blame may be one that only it has read. */
  noteCompilation(compilation: Compilation): void {
    this.compilation = compilation;
  }

  private announceInvalid(file: string | null, changeTime: number): void {
    if (this.hasAnnouncedInvalid) return;
    this.hasAnnouncedInvalid = true;
    this.compiler.hooks.invalid.call(file, changeTime);
  }

  private absorb(
    fileTimes?: TimeMap,
    contextTimes?: TimeMap,
    changes?: Set<string> | null,
    removals?: Set<string> | null,
  ): void {
    this.compiler.fileTimestamps = fileTimes;
    this.compiler.contextTimestamps = contextTimes;
    for (const file of changes ?? []) {
      this.changes.add(file);
      this.removals.delete(file);
    }
    for (const file of removals ?? []) {
      this.removals.add(file);
      this.changes.delete(file);
    }
  }

  private buildIfDue(): void {
    if (!this.invalid || this.running || this.isScheduled || this.suspended || this.closed) return;
    this.isScheduled = true;
    this.scheduler(() => {
      this.isScheduled = false;
      if (this.closed) return;
      this.running = true;
      settle(this.buildUntilCurrent(), (error, stats) => this.finish(error ?? null, stats));
    });
  }

  /** A build that was invalidated while it ran is not reported: the next one is. */
  private async buildUntilCurrent(): Promise<Stats> {
    const { compiler } = this;
    for (;;) {
      const startTime = this.beginBuild();
      await awaitCallback((done) => compiler.cache.endIdle(done));
      if (!this.hasBuilt) await awaitCallback((done) => compiler.readRecords(done));
      this.hasBuilt = true;
      await compiler.hooks.watchRun.promise(compiler);
      const stats = await buildAndEmit(compiler, startTime);
      // The advice for a missing module comes from trying paths that nobody watches.
      if (hasMissingModule(stats.compilation)) compiler.inputFileSystem?.purge?.();
      if (this.closed) return stats;
      if (this.invalid && !this.suspended) continue;
      this.hasAnnouncedInvalid = false;
      await compiler.hooks.done.promise(stats);
      await awaitCallback((done) =>
        compiler.cache.storeBuildDependencies(stats.compilation.buildDependencies, done),
      );
      return stats;
    }
  }

  private beginBuild(): number {
    const { compiler, watcher } = this;
    const startTime = Date.now();
    this.startTime = compiler.fsStartTime = startTime;
    this.invalid = false;
    watcher?.pause();
    if (!this.hasFreshTimes) {
      const info = watcher?.getInfo?.();
      if (info) {
        this.absorb(info.fileTimeInfoEntries, info.contextTimeInfoEntries, info.changes, info.removals);
      }
    }
    this.knowsEveryChange = this.hasBuilt && !this.mustLookAtAll;
    if (this.mustLookAtAll) compiler.inputFileSystem?.purge?.();
    this.mustLookAtAll = false;
    compiler.modifiedFiles = this.hasBuilt ? this.changes : undefined;
    compiler.removedFiles = this.hasBuilt ? this.removals : undefined;
    this.changes = new Set();
    this.removals = new Set();
    return startTime;
  }

  /** The session outlives a fatal error: it watches what the failed build and the last whole one read. */
  private finish(error: Error | null, stats?: Stats): void {
    const { compiler } = this;
    this.running = false;
    if (this.closed) return this.shutDown();
    const callbacks = this.invalid ? [] : this.invalidateCallbacks.splice(0);
    if (error) {
      this.hasAnnouncedInvalid = false;
      this.mustLookAtAll = true;
      this.watchedParts = undefined;
      if (this.compilation) this.watchedPaths = withPathsOfFailed(this.watchedPaths, this.compilation);
      compiler.hooks.failed.call(error);
    }
    this.compilation = undefined;
    compiler.cache.beginIdle();
    this.handler(error, stats);
    for (const callback of callbacks) callback(error);
    if (stats) compiler.hooks.afterDone.call(stats);
    // Only now, since listing every path of a large project would hold up the hot update.
    if (stats) this.updateWatchedPaths(stats.compilation);
    if (this.closed || this.running) return;
    this.watch(...this.watchedPaths);
    this.buildIfDue();
  }

  /** Patched builds take the paths of all modules from the same few sets, which need not be merged again. */
  private updateWatchedPaths(compilation: Compilation): void {
    const { fileDependencies, contextDependencies, missingDependencies, reuse } = compilation;
    const sets = [fileDependencies, contextDependencies, missingDependencies];
    const parts = reuse.patch && sets.flatMap((set) => [...set.listParts(), null]);
    const before = this.watchedParts;
    const isSame = parts && parts.length === before?.length && parts.every((part, at) => part === before[at]);
    this.watchedParts = parts;
    if (!isSame) this.watchedPaths = watchedPathsOf(compilation);
  }

  private shutDown(): void {
    const { compiler } = this;
    this.isShutDown = true;
    compiler.running = false;
    compiler.watching = undefined;
    compiler.watchMode = false;
    compiler.modifiedFiles = compiler.removedFiles = undefined;
    compiler.fileTimestamps = compiler.contextTimestamps = undefined;
    compiler.fsStartTime = undefined;
    compiler.cache.beginIdle();
    compiler.hooks.watchClose.call();
    for (const callback of this.closeCallbacks.splice(0)) callback(null);
  }
}

function watchedPathsOf(compilation: Compilation): WatchedPaths {
  const { fileDependencies, contextDependencies, missingDependencies } = compilation;
  return [[...fileDependencies], [...contextDependencies], [...missingDependencies]];
}

function withPathsOfFailed([files, directories, missing]: WatchedPaths, failed: Compilation): WatchedPaths {
  failed.summarizeDependencies();
  failed.fileDependencies.addAll(files);
  failed.contextDependencies.addAll(directories);
  failed.missingDependencies.addAll(missing);
  return watchedPathsOf(failed);
}

function hasMissingModule({ errors, warnings }: Compilation): boolean {
  return [...errors, ...warnings].some((problem) => problem?.name === "ModuleNotFoundError");
}
