import { escapeRegExp } from "../support/glob";

type Predicate = (name: string, ...details: unknown[]) => boolean;
type FilterItem = boolean | string | RegExp | Predicate;
export type NameFilter = FilterItem | FilterItem[];

/** The filters of the logging and stats options. A string matches whole segments of a path or request. */
export function toNamePredicates(filter: NameFilter | undefined): Predicate[] {
  return filter ? [filter].flat().map(toPredicate) : [];
}

function toPredicate(item: FilterItem): Predicate {
  if (typeof item === "function") return item;
  if (typeof item === "boolean") return () => item;
  if (typeof item !== "string") return (name) => name.search(item) >= 0;

  const segment = new RegExp(`(?:^|[\\\\/])${escapeRegExp(item)}(?:$|[\\\\/!? ])`);
  return (name) => segment.test(name);
}
