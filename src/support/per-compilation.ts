import type { Compilation } from "../compiler/Compilation";
import { blameTaps } from "./blame-taps";

/** Makes a function that gives one value for each compilation, such as a plugin's static `getCompilationHooks`. */
export function perCompilation<Value>(
  create: (compilation: Compilation) => Value,
): (compilation: Compilation) => Value {
  const values = new WeakMap<object, Value>();
  return (compilation) => {
    // A plugin may hold a Proxy of the compilation, so the key is a member, which is the same through both.
    const key = compilation?.hooks ?? compilation;
    let value = values.get(key);
    if (value !== undefined) return value;
    // Not `instanceof`: the compilation may belong to another installed copy.
    if (!compilation?.hooks?.processAssets && compilation?.constructor?.name !== "Compilation") {
      throw new TypeError("The 'compilation' argument must be an instance of Compilation");
    }
    values.set(key, (value = create(compilation)));
    return value;
  };
}

/** A plugin's static `getCompilationHooks`. `owner` names it in the report of an exception in one of the taps. */
export function hooksPerCompilation<Hooks extends object>(
  owner: string,
  create: () => Hooks,
): (compilation: Compilation) => Hooks {
  return perCompilation(() => blameTaps(owner, create()));
}
