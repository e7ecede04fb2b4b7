import type { Compilation } from "../../compiler/Compilation";

const slotsByCompilation = new WeakMap<Compilation, LoaderSlots>();

/** Holds the loader chains that run at once to `parallelism`, which bounds memory and open files. */
export class LoaderSlots {
  private readonly waiting = new Set<() => void>();

  static of(compilation: Compilation): LoaderSlots {
    let slots = slotsByCompilation.get(compilation);
    if (!slots)
      slotsByCompilation.set(compilation, (slots = new LoaderSlots(compilation.options.parallelism)));
    return slots;
  }

  private constructor(private free: number) {}

  async run<Result>(task: () => Promise<Result>): Promise<Result> {
    if (this.free > 0) this.free--;
    else await new Promise<void>((start) => this.waiting.add(start));
    try {
      return await task();
    } finally {
      this.release();
    }
  }

  /** A chain that waits for other modules lends them its slot, or a full house would never move again. */
  async lendWhile<Result>(task: () => Promise<Result>): Promise<Result> {
    this.release();
    try {
      return await task();
    } finally {
      this.free--;
    }
  }

  private release(): void {
    const [next] = this.waiting;
    if (!next || this.free < 0) {
      this.free++;
      return;
    }
    this.waiting.delete(next);
    next();
  }
}
