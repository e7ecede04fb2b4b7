/** A Map that is filled when it is first used. */
export class DeferredMap<Key, Value> extends Map<Key, Value> {
  constructor(private fill?: () => Iterable<[Key, Value]>) {
    super();
  }

  get isFilled(): boolean {
    return this.fill === undefined;
  }

  override get size(): number {
    this.complete();
    return super.size;
  }

  complete(): void {
    const { fill } = this;
    this.fill = undefined;
    for (const [key, value] of fill?.() ?? []) super.set(key, value);
  }
}

const METHODS = [
  "clear",
  "delete",
  "entries",
  "forEach",
  "get",
  "has",
  "keys",
  "set",
  "values",
  Symbol.iterator,
] as const;

for (const name of METHODS) {
  Object.defineProperty(DeferredMap.prototype, name, {
    value(this: DeferredMap<unknown, unknown>, ...parameters: unknown[]) {
      this.complete();
      return Reflect.apply(Map.prototype[name], this, parameters);
    },
  });
}
