import type { TimeEntry } from "../cache/FileSystemInfo";
import type { WatchOptions } from "../config/types";

export type TimeMap = Map<string, TimeEntry | "ignore" | null>;

export interface WatcherInfo {
  changes: Set<string> | null;
  removals: Set<string> | null;
  fileTimeInfoEntries: TimeMap;
  contextTimeInfoEntries: TimeMap;
}

export interface Watcher {
  close(): void;
  /** Stops the callbacks. Changes are still collected, for `getInfo`. */
  pause(): void;
  getFileTimeInfoEntries(): TimeMap;
  getContextTimeInfoEntries(): TimeMap;
  /** Hands over the changes not yet reported. */
  getInfo?(): WatcherInfo;
}

export type ChangeCallback = (
  error: Error | null,
  fileTimes?: TimeMap,
  contextTimes?: TimeMap,
  changes?: Set<string>,
  removals?: Set<string>,
) => void;

/** Plugins wrap and replace `compiler.watchFileSystem`, so its shape is webpack's. */
export interface WatchFileSystem {
  /** Calls `onFirstChange` at once, and `callback` when changes have settled; each only one time. */
  watch(
    files: Iterable<string>,
    directories: Iterable<string>,
    missing: Iterable<string>,
    startTime: number,
    options: WatchOptions,
    callback: ChangeCallback,
    onFirstChange?: (file: string, changeTime: number) => void,
  ): Watcher;
}
