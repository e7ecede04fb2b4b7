import type { Compiler } from "../compiler/Compiler";

interface Tally {
  hits: number;
  /** By reason: how many entries missed, and the first of them. */
  misses: Map<string, { count: number; example?: string }>;
}

/** Counts a build's lookups on disk, and logs them for `--profile` and `cache.profile`. */
export class CacheReport {
  private readonly tallies = new Map<string, Tally>();

  constructor(compiler: Compiler) {
    const { profile, cache } = compiler.options;
    const logger = compiler.getInfrastructureLogger("mypack.cache");
    compiler.hooks.done.tap({ name: "CacheReport", stage: -1000 }, () => {
      const level = cache && cache.type === "filesystem" && cache.profile && !profile ? "info" : "log";
      for (const line of this.lines()) logger[level](line);
      this.tallies.clear();
    });
  }

  hit(kind: string): void {
    this.tallyOf(kind).hits++;
  }

  miss(kind: string, reason: string, example?: string): void {
    const { misses } = this.tallyOf(kind);
    const miss = misses.get(reason) ?? { count: 0, example };
    miss.count++;
    misses.set(reason, miss);
  }

  private tallyOf(kind: string): Tally {
    if (!this.tallies.has(kind)) this.tallies.set(kind, { hits: 0, misses: new Map() });
    return this.tallies.get(kind)!;
  }

  private *lines(): Iterable<string> {
    for (const [kind, { hits, misses }] of this.tallies) {
      const missed = [...misses.values()].reduce((sum, { count }) => sum + count, 0);
      yield `${kind}: ${hits} of ${hits + missed} from the cache`;
      for (const [reason, { count, example }] of misses) {
        yield `  ${count} missed: ${reason}${example ? ` (first: ${example})` : ""}`;
      }
    }
  }
}
