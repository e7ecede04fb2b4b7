export type Comparator<T> = (a: T, b: T) => number;

/** By code unit, so that the order is the same in every locale. */
export function compareStrings(a: string, b: string): number {
  if (a === b) return 0;
  return a < b ? -1 : 1;
}

/** Numbers come before strings, and a missing id before both. */
export function compareIds(
  a: string | number | null | undefined,
  b: string | number | null | undefined,
): number {
  if (a == null || b == null) return Number(a != null) - Number(b != null);
  if (typeof a === "number") return typeof b === "number" ? a - b : -1;
  return typeof b === "number" ? 1 : compareStrings(a, b);
}

export function compareModulesByIdentifier(a: { identifier(): string }, b: { identifier(): string }): number {
  return compareStrings(a.identifier(), b.identifier());
}

/** Calls `nameOf` once for each item, and returns the items with their names. */
export function sortedByName<Item>(
  items: Item[],
  nameOf: (item: Item) => string,
): { item: Item; name: string }[] {
  const named = items.map((item) => ({ item, name: nameOf(item) }));
  return named.sort((a, b) => compareStrings(a.name, b.name));
}
