/** `webpack.util.runtime`: the graph's own functions, and what only plugins use. */
import { type RuntimeSpec, getRuntimeKey, keyToRuntime } from "../../graph/runtime";
import { compareStrings } from "../../support/compare";

export * from "../../graph/runtime";
export { mergeRuntime as mergeRuntimeOwned } from "../../graph/runtime";

export function compareRuntime(a: RuntimeSpec, b: RuntimeSpec): number {
  return compareStrings(getRuntimeKey(a), getRuntimeKey(b));
}

/** Equal sets of runtime names are one key. */
export class RuntimeSpecMap<Value> {
  private readonly byKey = new Map<string, Value>();

  get size(): number {
    return this.byKey.size;
  }

  get(runtime: RuntimeSpec): Value | undefined {
    return this.byKey.get(getRuntimeKey(runtime));
  }

  has(runtime: RuntimeSpec): boolean {
    return this.byKey.has(getRuntimeKey(runtime));
  }

  set(runtime: RuntimeSpec, value: Value): void {
    this.byKey.set(getRuntimeKey(runtime), value);
  }

  provide(runtime: RuntimeSpec, compute: () => Value): Value {
    if (!this.has(runtime)) this.set(runtime, compute());
    return this.get(runtime)!;
  }

  update(runtime: RuntimeSpec, change: (value: Value | undefined) => Value): void {
    this.set(runtime, change(this.get(runtime)));
  }

  delete(runtime: RuntimeSpec): void {
    this.byKey.delete(getRuntimeKey(runtime));
  }

  keys(): RuntimeSpec[] {
    return [...this.byKey.keys()].map(keyToRuntime);
  }

  values(): Iterable<Value> {
    return this.byKey.values();
  }
}

export class RuntimeSpecSet {
  private readonly runtimes = new RuntimeSpecMap<RuntimeSpec>();

  constructor(runtimes: Iterable<RuntimeSpec> = []) {
    for (const runtime of runtimes) this.add(runtime);
  }

  get size(): number {
    return this.runtimes.size;
  }

  add(runtime: RuntimeSpec): void {
    this.runtimes.set(runtime, runtime);
  }

  has(runtime: RuntimeSpec): boolean {
    return this.runtimes.has(runtime);
  }

  [Symbol.iterator](): Iterator<RuntimeSpec> {
    return this.runtimes.values()[Symbol.iterator]();
  }
}
