/** A set whose `addAll` is deferred until the set is read: most builds never read their file dependencies. */
export class LazySet<T> implements Iterable<T> {
  private readonly items: Set<T>;
  private pending: Iterable<T>[] = [];

  constructor(items?: Iterable<T>) {
    this.items = new Set(items);
  }

  get size(): number {
    return this.merged().size;
  }

  add(item: T): this {
    this.items.add(item);
    return this;
  }

  addAll(items: Iterable<T>): this {
    if (items !== this) this.pending.push(items);
    return this;
  }

  has(item: T): boolean {
    return this.merged().has(item);
  }

  delete(item: T): boolean {
    return this.merged().delete(item);
  }

  clear(): void {
    this.pending = [];
    this.items.clear();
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

  private merged(): Set<T> {
    if (this.pending.length === 0) return this.items;
    for (const items of new Set(this.pending.splice(0))) {
      for (const item of items) this.items.add(item);
    }
    return this.items;
  }
}
