/** The loaders and plugins that have been called and have not answered, so that a stalled build can name them. */
interface Work {
  describe(): string;
  startTime: number;
}

const pending = new Set<Work>();

/** Returns the function to call when the answer comes. */
export function beginWork(describe: () => string): () => void {
  const work = { describe, startTime: Date.now() };
  pending.add(work);
  return () => void pending.delete(work);
}

/** The latest first: earlier work is often just waiting for it. */
export function describePendingWork(minimumAgeMs = 0): string[] {
  const now = Date.now();
  const old = [...pending].filter(({ startTime }) => now - startTime >= minimumAgeMs);
  return old.reverse().map((work) => work.describe());
}
