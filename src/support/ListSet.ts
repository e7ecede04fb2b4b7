import { defineMethod } from "./define-method";

const READING_METHODS =
  "concat every filter find findIndex flat flatMap includes indexOf join lastIndexOf map reduce reduceRight slice some sort";
const CHANGING_METHODS = "copyWithin fill pop reverse shift splice unshift";
/** Higher indices get their getters when a plugin reads `length`, as a loop over them does first. */
const FIRST_INDICES = 8;

/** A Set that webpack 4 had as an array, and that older plugins still read as one: `chunk.files.filter(...)`. */
export class ListSet<Item> extends Set<Item> {
  get length(): number {
    defineIndices(this.size);
    return this.size;
  }

  set length(_length: number) {
    refuse("length = ...");
  }

  push(...items: Item[]): number {
    for (const item of items) this.add(item);
    return this.size;
  }
}

function refuse(operation: string): never {
  throw new TypeError(`This was an Array in webpack 4 and is a Set now, so .${operation} cannot change it.`);
}

function defineIndices(count: number): void {
  for (let index = count - 1; index >= 0 && !Object.hasOwn(ListSet.prototype, index); index--) {
    Object.defineProperty(ListSet.prototype, index, {
      get(this: Set<unknown>) {
        return [...this][index];
      },
    });
  }
}

defineIndices(FIRST_INDICES);
for (const name of READING_METHODS.split(" ")) {
  defineMethod(ListSet.prototype, name, function (this: Set<unknown>, ...args: unknown[]) {
    return Reflect.apply(Reflect.get(Array.prototype, name), [...this], args);
  });
}
for (const name of CHANGING_METHODS.split(" "))
  defineMethod(ListSet.prototype, name, () => refuse(`${name}()`));
