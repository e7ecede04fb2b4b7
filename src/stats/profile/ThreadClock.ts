import { createHook, executionAsyncResource } from "node:async_hooks";

const OWNER = Symbol("owner");
type Owned = { [OWNER]?: string };

export const BUNDLER = "bundler";
export const IDLE = "idle";

/**
 * Books the main thread's time to owners. A callback or a promise belongs to whoever made it, so a loader is
 * charged for its asynchronous work, and not for what others do while it waits.
 */
export class ThreadClock {
  /** Milliseconds by owner. */
  readonly times = new Map<string, number>();
  private owner = BUNDLER;
  private since = 0;
  private isRunning = false;
  private readonly interrupted: string[] = [];
  private readonly hook = createHook({
    init: (_id, _type, _trigger, resource: Owned) => {
      if (Object.isExtensible(resource)) resource[OWNER] = this.owner === IDLE ? BUNDLER : this.owner;
    },
    before: () =>
      void this.interrupted.push(this.switchTo((executionAsyncResource() as Owned)[OWNER] ?? BUNDLER)),
    after: () => void this.switchTo(this.interrupted.pop() ?? IDLE),
  });

  /** `findAwaited` names the owner of a pause that has just ended. */
  constructor(private readonly findAwaited: () => string) {}

  start(): void {
    this.times.clear();
    this.interrupted.length = 0;
    this.owner = BUNDLER;
    this.since = performance.now();
    this.isRunning = true;
    this.hook.enable();
  }

  stop(): void {
    this.switchTo(BUNDLER);
    this.isRunning = false;
    this.hook.disable();
  }

  /** Returns the owner until now. */
  switchTo(owner: string): string {
    const previous = this.owner;
    if (owner === previous || !this.isRunning) return previous;
    const now = performance.now();
    const charged = previous === IDLE ? this.findAwaited() : previous;
    this.times.set(charged, (this.times.get(charged) ?? 0) + now - this.since);
    this.since = now;
    this.owner = owner;
    return previous;
  }

  runAs<T>(owner: string, work: () => T): T {
    const previous = this.switchTo(owner);
    try {
      return work();
    } finally {
      this.switchTo(previous);
    }
  }
}
