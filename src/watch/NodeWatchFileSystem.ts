import type WatchpackClass from "watchpack";
import type { WatchOptions } from "../config/types";
import { DeferredMap } from "../support/DeferredMap";
import type { InputFileSystem } from "../support/file-system";
import { auditEvents, hasLostEvent } from "./audit-events";
import { statOf } from "./PathStamps";
import type { ChangeCallback, TimeMap, WatchFileSystem, Watcher, WatcherInfo } from "./types";
import { type InputPaths, WatchedInputs } from "./WatchedInputs";

type Watchpack = InstanceType<typeof WatchpackClass>;

type Times = Omit<WatcherInfo, "changes" | "removals">;

const FALLBACK_POLL_MS = 500;
const PATH_KINDS = ["files", "directories", "missing"] as const;

/**
 * One Watchpack serves a whole watch session. Each `watch` call only tells it what is new, and what
 * happens while it is paused for a build is kept for the next call.
 */
export class NodeWatchFileSystem implements WatchFileSystem {
  /** Plugins listen to this and feed it events of their own. */
  watcher: Watchpack | null = null;
  private options?: WatchOptions;
  /** What `watcher` was last told to watch. */
  private paths?: InputPaths;
  private mustPoll = false;
  private inputs = this.createInputs();
  private stopTimers = (): void => {};

  constructor(
    public inputFileSystem: InputFileSystem,
    /** Called once, when a change is found that no event had announced. */
    private readonly onLostEvents?: (file: string) => void,
  ) {}

  watch(
    files: Iterable<string>,
    directories: Iterable<string>,
    missing: Iterable<string>,
    startTime: number,
    options: WatchOptions,
    callback: ChangeCallback,
    onFirstChange?: (file: string, changeTime: number) => void,
  ): Watcher {
    this.stopTimers();
    const replaced = options === this.options ? null : this.watcher;
    const watchpack = (options === this.options && this.watcher) || this.createWatchpack(options);
    const pause = (): void => {
      this.stopTimers();
      watchpack.pause();
    };
    let hasChanged = false;
    const noteChange = (file: string, time?: number | null): void => {
      if (!hasChanged) onFirstChange?.(file, time ?? Date.now());
      hasChanged = true;
    };
    const report = (changes?: Set<string>, removals?: Set<string>): void => {
      pause();
      const info = this.takeInfo(watchpack, changes, removals);
      callback(null, info.fileTimeInfoEntries, info.contextTimeInfoEntries, info.changes!, info.removals!);
    };
    watchpack.removeAllListeners();
    watchpack.on("change", noteChange);
    watchpack.on("remove", (file) => noteChange(file));
    watchpack.once("aggregated", report);
    const paths = { files: [...files], directories: [...directories], missing: [...missing] };
    if (this.isWatching(paths)) Object.assign(watchpack, { paused: false, startTime });
    else this.watchPaths(watchpack, paths, startTime, options);
    replaced?.close();

    const catchUp = setImmediate(() => replayCollectedEvents(watchpack));
    const stopAudit = auditEvents(this.inputs.stamps, () => this.reportUnannounced(watchpack, options));
    this.stopTimers = () => {
      clearImmediate(catchUp);
      stopAudit();
    };
    return {
      pause,
      close: () => {
        this.stopTimers();
        watchpack.close();
        if (this.watcher !== watchpack) return;
        this.watcher = null;
        this.inputs = this.createInputs();
      },
      getInfo: () => this.takeInfo(watchpack),
      getFileTimeInfoEntries: () => timesOf(watchpack).fileTimeInfoEntries,
      getContextTimeInfoEntries: () => timesOf(watchpack).contextTimeInfoEntries,
    };
  }

  /** Most edits leave the paths as they are, and telling Watchpack of them again costs by the path. */
  private isWatching(paths: InputPaths): boolean {
    const known = this.paths;
    const isSame = (kind: keyof InputPaths) =>
      paths[kind].length === known![kind].length &&
      paths[kind].every((path, at) => path === known![kind][at]);
    return Boolean(known) && !this.inputs.hasSwappedFolder && PATH_KINDS.every(isSame);
  }

  private watchPaths(
    watchpack: Watchpack,
    paths: InputPaths,
    startTime: number,
    options: WatchOptions,
  ): void {
    this.paths = paths;
    this.inputs.update(paths, startTime, options.ignored ? watchpack.watcherOptions.ignored : undefined);
    // The system watches a folder wherever it is moved to, so after a swap each is opened again.
    if (this.inputs.hasSwappedFolder) watchpack.watch({ startTime });
    this.inputs.hasSwappedFolder = false;
    watchpack.watch({ ...paths, startTime });
  }

  /** Whether more may have changed than was reported, as an ignored file may. */
  takeUnlistedChanges(): boolean {
    return this.inputs.takeUnlistedChanges();
  }

  private createInputs(): WatchedInputs {
    return new WatchedInputs((...args) => this.inputFileSystem.purge?.(...args));
  }

  private createWatchpack(options: WatchOptions): Watchpack {
    const Watchpack = require("watchpack") as typeof WatchpackClass;
    this.options = options;
    this.paths = undefined;
    this.watcher = new Watchpack(this.mustPoll ? { ...options, poll: FALLBACK_POLL_MS } : options);
    this.overlookFutureTimes(this.watcher);
    return this.watcher;
  }

  /** When Watchpack first sees a file whose mtime lies in the future, it takes it for one that was just edited. */
  private overlookFutureTimes(watchpack: Watchpack): void {
    const onChange = watchpack._onChange.bind(watchpack);
    watchpack._onChange = (item, time, file, type, kind) => {
      const { stamps } = this.inputs;
      const isFirstSight = type === "scan (file)" || type === "watch (outdated on attach)";
      const isUnchanged = isFirstSight && stamps.has(file) && !stamps.hasChanged(file);
      if (isUnchanged && (statOf(file)?.mtimeMs ?? 0) > Date.now() + 1) return;
      onChange(item, time, file, type, kind);
    };
  }

  private reportUnannounced(watchpack: Watchpack, { poll }: WatchOptions): void {
    const changed = this.inputs.findUnannounced();
    const expectsEvents = !poll && !this.mustPoll && !this.inputs.hasSwappedFolder;
    const believedTimes = timesOf(watchpack).fileTimeInfoEntries;
    const lost = expectsEvents && changed.find((file) => hasLostEvent(file, believedTimes));
    if (lost) {
      this.mustPoll = true;
      this.options = undefined;
      this.onLostEvents?.(lost);
    }
    for (const path of changed) {
      watchpack[statOf(path) ? "aggregatedChanges" : "aggregatedRemovals"].add(path);
    }
    replayCollectedEvents(watchpack);
  }

  private takeInfo(
    watchpack: Watchpack,
    changes = new Set(watchpack.aggregatedChanges),
    removals = new Set(watchpack.aggregatedRemovals),
  ): WatcherInfo {
    watchpack.aggregatedChanges.clear();
    watchpack.aggregatedRemovals.clear();
    this.inputs.absorb(changes, removals);
    return { changes, removals, ...deferredTimesOf(watchpack) };
  }
}

/**
 * A paused Watchpack collects events but does not announce them when it goes on. These members are private,
 * so package.json holds watchpack to one minor version.
 */
function replayCollectedEvents(watchpack: Watchpack): void {
  if (watchpack.aggregateTimer) return;
  const removals = [...watchpack.aggregatedRemovals];
  for (const file of Array.from(watchpack.aggregatedChanges)) {
    watchpack._onChange(file, Date.now(), file, "change", "change");
  }
  for (const file of removals) watchpack._onRemove(file, file, "rename");
}

/** Collecting the times of thousands of files would delay each rebuild, and few plugins read them. */
function deferredTimesOf(watchpack: Watchpack): Times {
  let times: Times | undefined;
  const defer = (kind: keyof Times): TimeMap => new DeferredMap(() => (times ??= timesOf(watchpack))[kind]);
  return {
    fileTimeInfoEntries: defer("fileTimeInfoEntries"),
    contextTimeInfoEntries: defer("contextTimeInfoEntries"),
  };
}

function timesOf(watchpack: Watchpack): Times {
  const times = { fileTimeInfoEntries: new Map(), contextTimeInfoEntries: new Map() };
  watchpack.collectTimeInfoEntries(times.fileTimeInfoEntries, times.contextTimeInfoEntries);
  return times as Record<keyof typeof times, TimeMap>;
}
