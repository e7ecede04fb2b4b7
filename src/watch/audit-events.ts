/**
 * On some mounts (containers, network drives) file events never arrive, and nothing says so. A test file
 * would prove nothing, since a container sees its own writes and misses the host's. So while the watcher
 * is idle, a few files at a time are compared with what it believes.
 */
import * as fs from "node:fs";
import type { TimeMap } from "./types";

const INTERVAL_MS = 1000;
const FILES_PER_ROUND = 500;

/** Calls `onLost` with the files that changed unannounced. Returns a function that stops the audit. */
export function auditEvents(
  watchedFiles: string[],
  believedTimes: () => TimeMap,
  onLost: (files: string[]) => void,
): () => void {
  let files: string[] | undefined;
  let times: TimeMap | undefined;
  let suspects: string[] = [];
  let position = 0;
  const timer = setInterval(() => {
    files ??= watchedFiles.filter((file) => !file.includes("node_modules"));
    // An event may have been on its way, so a suspect gets one more round, against fresh beliefs.
    if (!times || suspects.length > 0) times = believedTimes();
    const isWrong = (file: string): boolean => isBeliefWrong(file, times!);
    if (suspects.some(isWrong)) {
      clearInterval(timer);
      onLost(watchedFiles.filter(isWrong));
      return;
    }
    if (position >= files.length) position = 0;
    suspects = files.slice(position, position + FILES_PER_ROUND).filter(isWrong);
    position += FILES_PER_ROUND;
  }, INTERVAL_MS);
  timer.unref();
  return () => clearInterval(timer);
}

function isBeliefWrong(file: string, times: TimeMap): boolean {
  const belief = times.get(file);
  if (typeof belief !== "object" || belief?.timestamp === undefined) return false;
  try {
    const stats = fs.lstatSync(file);
    return stats.isFile() && Math.abs(stats.mtimeMs - belief.timestamp) > 1;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ENOENT";
  }
}
