import { defineMethod } from "./define-method";

const READING_METHODS =
  "concat every filter find findIndex flatMap includes indexOf join map reduce slice some sort";

/** A Set that webpack 4 had as an array, and that older plugins still read as one: `chunk.files.filter(...)`. */
export class ListSet<Item> extends Set<Item> {
  get length(): number {
    return this.size;
  }

  get 0(): Item | undefined {
    return this.values().next().value;
  }

  get 1(): Item | undefined {
    return [...this][1];
  }

  push(...items: Item[]): number {
    for (const item of items) this.add(item);
    return this.size;
  }
}

for (const name of READING_METHODS.split(" ")) {
  defineMethod(ListSet.prototype, name, function (this: Set<unknown>, ...args: unknown[]) {
    return Reflect.apply(Reflect.get(Array.prototype, name), [...this], args);
  });
}
