import type { Compiler } from "./Compiler";

/** Decides when each compiler of a MultiCompiler may build: after its dependencies, and not too many at once. */
export class BuildQueue {
  /** Compilers whose last result is missing or out of date. */
  private readonly stale: Set<Compiler>;
  private readonly waiting = new Map<Compiler, () => void>();
  private readonly running = new Set<Compiler>();

  constructor(
    compilers: Compiler[],
    private readonly dependenciesOf: (compiler: Compiler) => Compiler[],
    private readonly parallelism: number,
  ) {
    this.stale = new Set(compilers);
  }

  get isIdle(): boolean {
    return this.stale.size === 0;
  }

  get isRunning(): boolean {
    return this.running.size > 0;
  }

  markStale(compiler: Compiler): void {
    this.stale.add(compiler);
  }

  request(compiler: Compiler, start: () => void): void {
    this.stale.add(compiler);
    this.waiting.set(compiler, start);
    this.startReady();
  }

  finish(compiler: Compiler): void {
    this.running.delete(compiler);
    this.stale.delete(compiler);
    this.startReady();
  }

  cancelWaiting(): void {
    this.waiting.clear();
  }

  private startReady(): void {
    for (const [compiler, start] of this.waiting) {
      if (this.running.size >= this.parallelism) return;
      if (this.dependenciesOf(compiler).some((dependency) => this.stale.has(dependency))) continue;
      this.waiting.delete(compiler);
      this.running.add(compiler);
      start();
    }
  }
}
