// The process's one pool of worker threads. A task is handed over only when a thread has room for it, so where
// the main thread works too, the work divides itself according to how fast each side turns out to be.
import { availableParallelism } from "node:os";
import type { OwnSettings } from "../config/types";
import type { Task } from "./messages";
import type { Thread } from "./Thread";

const MOST_THREADS = 8;

let threads: Thread[] = [];

export function threadCount({ threads: setting }: OwnSettings): number {
  if (typeof setting === "number") return setting;
  return setting ? Math.min(availableParallelism() - 1, MOST_THREADS) : 0;
}

export function hasThreads(): boolean {
  return threads.length > 0;
}

/** Starts threads until there are `count`. Each costs about 50 ms and 30 MB, so small builds do not call this. */
export function startThreads(count: number, { file }: Task, alsoPreload: string[] = []): void {
  if (threads.some((thread) => thread.isDead)) threads = threads.filter((thread) => !thread.isDead);
  if (threads.length >= count) return;
  const { Thread } = require("./Thread") as typeof import("./Thread");
  while (threads.length < count) threads.push(new Thread([file, ...alsoPreload]));
}

/** A thread is given this many characters of text ahead, some 0.3 s of work. The main thread takes the rest. */
const LONGEST_QUEUE = 4_000_000;

/** The thread with the least text waiting, if one has room. With `warmFor`, only one that has loaded that task. */
export function findThreadForText(warmFor?: Task): Thread | undefined {
  let best: Thread | undefined;
  for (const thread of threads) {
    if (thread.queuedLength >= LONGEST_QUEUE) thread.poll();
    if (thread.isDead || thread.isReserved || (warmFor && !thread.loadedFiles.has(warmFor.file))) continue;
    if (thread.queuedLength < (best?.queuedLength ?? LONGEST_QUEUE)) best = thread;
  }
  return best;
}

/** A thread with fewer than `room` tasks waiting, if there is one. With `reserve` it may still be starting. */
export function findFreeThread(room: number, { reserve = false } = {}): Thread | undefined {
  let best: Thread | undefined;
  for (const thread of threads) {
    thread.poll();
    const isUsable = !thread.isDead && (reserve || (thread.isReady && !thread.isReserved));
    if (isUsable && thread.backlog < (best?.backlog ?? room)) best = thread;
  }
  if (best && reserve) best.isReserved = true;
  return best;
}

/** For a task that the main thread cannot run. It starts a thread even when threads are turned off. */
export function anyThread(task: Task): Thread {
  startThreads(1, task);
  return threads.reduce((best, thread) => (thread.backlog < best.backlog ? thread : best));
}

/** Each thread has a module cache of its own. These are the files that tasks have reported from there. */
export const codeLoadedByThreads = new Set<string>();
