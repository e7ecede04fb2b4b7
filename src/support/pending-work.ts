/** The loaders and plugins that have been called and have not answered, so that a stalled build can name them. */
export interface Work {
  describe(): string;
  startTime: number;
  /** A step of mypack's, which may take long and be healthy. */
  isOwn: boolean;
}

const pending = new Set<Work>();
const busyThreads = new Set<object>();
let lastAnswerTime = 0;
let idleWaiters = 0;

/** Returns the function to call when the answer comes. */
export function beginWork(describe: () => string, isOwn = false): () => void {
  const work = { describe, startTime: Date.now(), isOwn };
  pending.add(work);
  return () => {
    pending.delete(work);
    lastAnswerTime = Date.now();
  };
}

/** For a thread of mypack's that loaders wait for. Their wait is no stall, however long it computes. */
export function beginThreadWork(describe: () => string): () => void {
  const endWork = beginWork(describe, true);
  busyThreads.add(endWork);
  return () => {
    busyThreads.delete(endWork);
    endWork();
  };
}

/** The latest first: earlier work is often just waiting for it. */
export function describePendingWork(): string[] {
  return [...pending].reverse().map((work) => work.describe());
}

/** What has waited for `quietMs`, the latest first. Nothing while answers keep coming: a long queue is no stall. */
export function findStalledWork(quietMs: number): Work[] {
  const limit = Date.now() - quietMs;
  if (lastAnswerTime > limit || busyThreads.size > 0) return [];
  return [...pending].filter(({ startTime, isOwn }) => !isOwn && startTime <= limit).reverse();
}

/** Resolves when the process has nothing left to do, or else after `atMostMs`. */
export function whenNothingRuns(atMostMs: number): { promise: Promise<void>; cancel(): void } {
  let cancel = (): void => {};
  const promise = new Promise<void>((resolve) => {
    // The turn of the loop that this takes is what lets the process go on.
    const onIdle = () => setImmediate(resolve);
    const timer = setTimeout(resolve, atMostMs).unref();
    process.once("beforeExit", onIdle);
    idleWaiters++;
    cancel = () => {
      clearTimeout(timer);
      process.off("beforeExit", onIdle);
      idleWaiters--;
    };
  });
  return { promise, cancel };
}

/** Whether an empty event loop will set some work going again. */
export function isWaitingForIdleness(): boolean {
  return idleWaiters > 0;
}
