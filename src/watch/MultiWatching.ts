import type { BuildQueue } from "../compiler/BuildQueue";
import type { Compiler } from "../compiler/Compiler";
import type { MultiCompiler } from "../compiler/MultiCompiler";
import type { WatchOptions } from "../config/types";
import { MultiStats } from "../stats/MultiStats";
import type { Stats } from "../stats/Stats";
import { type Callback, awaitCallback, settle } from "../support/callbacks";
import type { Watching } from "./Watching";

/** One watch session a compiler. The handler hears of those that were rebuilt, once all have settled. */
export class MultiWatching {
  readonly watchings: Watching[];
  private readonly unreported = new Map<Compiler, Stats>();

  constructor(
    readonly compiler: MultiCompiler,
    private readonly queue: BuildQueue,
    watchOptions: WatchOptions | WatchOptions[],
    private readonly handler: Callback<MultiStats>,
  ) {
    this.watchings = compiler.compilers.map((member, index) => {
      const options = Array.isArray(watchOptions) ? watchOptions[index] : watchOptions;
      const watching = member.watch(options, (error, stats) => this.finish(member, error, stats))!;
      watching.scheduler = (start) => queue.request(member, start);
      member.hooks.invalid.tap("MultiWatching", () => queue.markStale(member));
      return watching;
    });
  }

  invalidate(callback: Callback = () => {}): void {
    for (const member of this.compiler.compilers) this.queue.markStale(member);
    settle(
      this.forEachWatching((watching, done) => watching.invalidate(done)),
      callback,
    );
  }

  suspend(): void {
    for (const watching of this.watchings) watching.suspend();
  }

  resume(): void {
    for (const watching of this.watchings) watching.resume();
  }

  close(callback?: Callback): void {
    this.queue.cancelWaiting();
    settle(
      this.forEachWatching((watching, done) => watching.close(done)),
      (error) => {
        if (this.compiler.watching === this) {
          this.compiler.running = false;
          this.compiler.watching = undefined;
          this.compiler.hooks.watchClose.call();
        }
        callback?.(error);
      },
    );
  }

  private async forEachWatching(act: (watching: Watching, done: Callback) => void): Promise<void> {
    await Promise.all(this.watchings.map((watching) => awaitCallback((done) => act(watching, done))));
  }

  private finish(member: Compiler, error?: Error | null, stats?: Stats): void {
    const { compilers } = this.compiler;
    if (error) this.handler(error);
    if (stats) {
      this.unreported.set(member, stats);
      for (const other of compilers) {
        if (this.compiler.dependenciesOf(other).includes(member)) other.watching?.invalidate();
      }
    }
    this.queue.finish(member);
    if (!this.queue.isIdle || this.unreported.size === 0) return;
    const rebuilt = compilers.flatMap((other) => this.unreported.get(other) ?? []);
    this.unreported.clear();
    this.handler(null, new MultiStats(rebuilt));
  }
}
