import type { Compilation } from "../compiler/Compilation";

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
