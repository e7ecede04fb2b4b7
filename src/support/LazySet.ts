const LARGE_PART = 100;

/** A set whose `addAll` is deferred until the set is read: most builds never read their file dependencies. */
export class LazySet<T> implements Iterable<T> {
  // Both are made on first use: each request has three of these sets, and most stay empty.
  private items?: Set<T>;
  private pending?: Iterable<T>[];

  constructor(items?: Iterable<T>) {
    this.items = items && new Set(items);
    this.pending = undefined;
  }

  get size(): number {
    return this.items || this.pending ? this.merged().size : 0;
  }

  add(item: T): this {
    (this.items ??= new Set()).add(item);
    return this;
  }

  addAll(items: Iterable<T>): this {
    if (items !== this) (this.pending ??= []).push(items);
    return this;
  }

  has(item: T): boolean {
    return this.merged().has(item);
  }

  delete(item: T): boolean {
    return this.merged().delete(item);
  }

  clear(): void {
    this.pending = undefined;
    this.items?.clear();
  }

  forEach(callback: (item: T, key: T, set: Set<T>) => void, thisArg?: unknown): void {
    this.merged().forEach(callback, thisArg);
  }

  keys(): IterableIterator<T> {
    return this.merged().keys();
  }

  values(): IterableIterator<T> {
    return this.merged().values();
  }

  entries(): IterableIterator<[T, T]> {
    return this.merged().entries();
  }

  [Symbol.iterator](): IterableIterator<T> {
    return this.values();
  }

  /**
   * What the set is made of, without merging it. Two sets whose parts are the same objects in the same order are equal,
   * as long as the large sets among them only grow.
   */
  listParts(): unknown[] {
    const sizeOf = (items: Iterable<T>) => (items as Partial<Set<T>>).size ?? 0;
    // A part may be an iterator, such as `map.keys()`, which can be read only once.
    this.pending = this.pending?.map((items) => (sizeOf(items) > LARGE_PART ? items : [...items]));
    const partsOf = (items: Iterable<T>): unknown[] =>
      Array.isArray(items) ? items : [items, sizeOf(items)];
    return [...(this.items ?? []), ...(this.pending ?? []).flatMap(partsOf)];
  }

  private merged(): Set<T> {
    const merged = (this.items ??= new Set());
    const { pending } = this;
    this.pending = undefined;
    if (pending) for (const items of new Set(pending)) for (const item of items) merged.add(item);
    return merged;
  }
}
