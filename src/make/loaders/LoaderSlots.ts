import type { Compilation } from "../../compiler/Compilation";

const slotsByCompilation = new WeakMap<Compilation, LoaderSlots>();

/** Holds the loader chains that run at once to `parallelism`, which bounds memory and open files. */
export class LoaderSlots {
  /** By kind of chain. The kinds take turns, so that a long queue for one loader does not hold up the others. */
  private readonly waiting = new Map<string, Set<() => void>>();

  static of(compilation: Compilation): LoaderSlots {
    let slots = slotsByCompilation.get(compilation);
    if (!slots) {
      slotsByCompilation.set(compilation, (slots = new LoaderSlots(compilation.options.parallelism)));
    }
    return slots;
  }

  private constructor(private free: number) {}

  async run<Result>(kind: string, task: () => Promise<Result>): Promise<Result> {
    if (this.free > 0) this.free--;
    else {
      await new Promise<void>((start) =>
        this.waiting.set(kind, (this.waiting.get(kind) ?? new Set<() => void>()).add(start)),
      );
    }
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
    const [turn] = this.waiting;
    if (!turn || this.free < 0) {
      this.free++;
      return;
    }
    const [kind, starters] = turn;
    const [start] = starters;
    starters.delete(start);
    this.waiting.delete(kind);
    if (starters.size > 0) this.waiting.set(kind, starters);
    start();
  }
}
