/** The small helpers of `webpack/lib/util` for arrays, iterables and maps. */
export const ArrayHelpers = {
  equals: (a: unknown[], b: unknown[]) =>
    a.length === b.length && a.every((item, index) => item === b[index]),
  /** The items that pass, and then the others. */
  groupBy<T>(items: T[] = [], passes: (item: T) => boolean): [T[], T[]] {
    const groups: [T[], T[]] = [[], []];
    for (const item of items) groups[passes(item) ? 0 : 1].push(item);
    return groups;
  },
};

export const IterableHelpers = {
  countIterable: (items: Iterable<unknown>) => [...items].length,
  last: <T>(items: Iterable<T>) => [...items].at(-1),
  someInIterable: <T>(items: Iterable<T>, passes: (item: T) => boolean) =>
    [...items].some((item) => passes(item)),
};

function getOrInsert<Key, Value>(map: Map<Key, Value>, key: Key, compute: () => Value): Value {
  if (map.get(key) === undefined) map.set(key, compute());
  return map.get(key)!;
}

/** `provide` is the name in early releases. */
export const MapHelpers = { getOrInsert, provide: getOrInsert };
