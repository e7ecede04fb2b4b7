import { groupBy, orderBy } from "lodash-es";

export function sumOf(items, key) {
  return items.reduce((sum, item) => sum + item[key], 0);
}

export function newestFirst(items, key) {
  return orderBy(items, [key], ["desc"]);
}

export function totalsBy(items, groupOf, key) {
  return Object.entries(groupBy(items, groupOf)).map(([group, members]) => [group, sumOf(members, key)]);
}
