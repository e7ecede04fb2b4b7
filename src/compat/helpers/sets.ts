import type { Comparator } from "../../support/compare";

export const SetHelpers = {
  first: <T>(set: Set<T>): T | undefined => set.values().next().value,
  find: <T>(set: Set<T>, test: (item: T) => boolean): T | undefined => [...set].find(test),
  combine: <T>(a: Set<T>, b: Set<T>): Set<T> => new Set([...a, ...b]),
  intersect: <T>(sets: Set<T>[]): Set<T> =>
    new Set([...(sets[0] ?? [])].filter((item) => sets.every((set) => set.has(item)))),
  isSubset: <T>(big: Set<T>, small: Set<T>): boolean => [...small].every((item) => big.has(item)),
};

export class SortableSet<T> extends Set<T> {
  constructor(
    items?: Iterable<T>,
    private readonly defaultOrder?: Comparator<T>,
  ) {
    super(items);
  }

  sortWith(compare: Comparator<T> | undefined): void {
    const items = [...this].sort(compare);
    this.clear();
    for (const item of items) this.add(item);
  }

  sort(): this {
    this.sortWith(this.defaultOrder);
    return this;
  }

  getFromCache<Result>(compute: (set: this) => Result): Result {
    return compute(this);
  }

  getFromUnorderedCache<Result>(compute: (set: this) => Result): Result {
    return compute(this);
  }

  toJSON(): T[] {
    return [...this];
  }
}
