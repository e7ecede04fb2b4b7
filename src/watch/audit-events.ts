/**
 * Some changes come with no event: on some mounts (containers, network drives) none ever arrives, and nothing says
 * so. A test file would prove nothing, since a container sees its own writes and misses the host's. So while the
 * watcher is idle, a few paths at a time are compared with their stamps.
 */
import * as fs from "node:fs";
import { type PathStamps, statOf } from "./PathStamps";
import type { TimeMap } from "./types";

const INTERVAL_MS = 1000;
const PATHS_PER_ROUND = 500;

/** Calls `onMissed` when a path has changed unannounced. Returns a function that stops the audit. */
export function auditEvents(stamps: PathStamps, onMissed: () => void): () => void {
  let paths: string[] | undefined;
  let suspects: string[] = [];
  let position = 0;
  const hasChanged = (path: string): boolean => stamps.hasChanged(path);
  const timer = setInterval(() => {
    paths ??= stamps.paths();
    // An event may have been on its way, so a suspect gets one more round.
    if (suspects.some(hasChanged)) onMissed();
    if (position >= paths.length) position = 0;
    suspects = paths.slice(position, position + PATHS_PER_ROUND).filter(hasChanged);
    position += PATHS_PER_ROUND;
  }, INTERVAL_MS);
  timer.unref();
  return () => clearInterval(timer);
}

/** Whether Watchpack would have reported the file, had an event arrived for it. */
export function hasLostEvent(file: string, believedTimes: TimeMap): boolean {
  const belief = believedTimes.get(file);
  if (typeof belief !== "object" || belief?.timestamp === undefined) return false;
  const stats = statOf(file, fs.lstatSync);
  // For an mtime of 0, Watchpack takes the ctime.
  return !stats || (stats.isFile() && Math.abs((stats.mtimeMs || stats.ctimeMs) - belief.timestamp) > 1);
}
