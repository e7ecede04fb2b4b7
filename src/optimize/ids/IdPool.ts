import { sortedByName } from "../../support/compare";
import type { Naming } from "./naming";

export type Id = string | number;

export interface HashedNumberOptions {
  /** Ids are below this, unless it would get crowded and `fixedRange` is unset. */
  range: number;
  fixedRange?: boolean;
  salt?: number;
}

/** With at most one id in twenty taken, a new item seldom pushes an old one off its id. */
const SLOTS_PER_ID = 20;

/** The items, modules or chunks, that still need an id, and the ways to give each a free one. */
export class IdPool<Item> {
  private readonly usedIds: Set<string>;

  constructor(
    readonly items: Item[],
    usedIds: Iterable<Id>,
    private readonly setId: (item: Item, id: Id) => void,
  ) {
    this.usedIds = new Set(Array.from(usedIds, String));
  }

  get usedCount(): number {
    return this.usedIds.size;
  }

  /** Gives `id` to the item, unless it is taken. */
  claim(item: Item, id: Id): boolean {
    const key = String(id);
    if (this.usedIds.has(key)) return false;
    this.usedIds.add(key);
    this.setId(item, id);
    return true;
  }

  assignAscending(orderedItems: Item[]): void {
    let next = 0;
    for (const item of orderedItems) {
      while (!this.claim(item, next)) next++;
    }
  }

  /** Numbers that depend on the name alone, but for collisions. Returns how many of those there were. */
  assignHashedNumbers(nameOf: (item: Item) => string, options: HashedNumberOptions): number {
    let { range } = options;
    const wanted = (this.items.length + this.usedIds.size) * SLOTS_PER_ID;
    if (!options.fixedRange) while (range < wanted) range *= 10;
    let collisions = 0;
    for (const { item, name } of sortedByName(this.items, nameOf)) {
      const hash = hashName(name);
      for (let attempt = options.salt ?? 0; !this.claim(item, scramble(hash + attempt) % range); attempt++) {
        collisions++;
      }
    }
    return collisions;
  }

  /** Each item gets its label, with a hash where several have the same. Items with no label are numbered. */
  assignLabels({ key, label }: Naming<Item>): void {
    const labels = this.items.map((item) => label(item, false));
    const counts = new Map<string, number>();
    for (const name of labels) counts.set(name, (counts.get(name) ?? 0) + 1);

    const nameless: Item[] = [];
    const ambiguous: Item[] = [];
    this.items.forEach((item, index) => {
      const name = labels[index];
      if (name === "") nameless.push(item);
      else if (counts.get(name)! > 1 || !this.claim(item, name)) ambiguous.push(item);
    });
    for (const { item } of sortedByName(ambiguous, key)) {
      const name = label(item, true);
      for (let id = name, count = 0; !this.claim(item, id); count++) id = name + count;
    }
    this.assignAscending(sortedByName(nameless, key).map(({ item }) => item));
  }
}

/** FNV-1a. Changing this or `scramble` changes the ids, and so the cached files, of every user. */
function hashName(name: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < name.length; at++) hash = Math.imul(hash ^ name.charCodeAt(at), 0x01000193);
  return hash;
}

/** Spreads neighbouring numbers over all 32 bits, one to one. */
function scramble(value: number): number {
  const mixed = Math.imul(value ^ (value >>> 16), 0x045d9f3b);
  const remixed = Math.imul(mixed ^ (mixed >>> 16), 0x045d9f3b);
  return (remixed ^ (remixed >>> 16)) >>> 0;
}
