import type { Compilation } from "../compiler/Compilation";

/** Makes a `getCompilationHooks`: a function that gives one value for each compilation. */
export function perCompilation<Value>(
  create: (compilation: Compilation) => Value,
): (compilation: Compilation) => Value {
  // A plugin may hold a Proxy of the compilation, so the key is a member, which is the same through both.
  const values = new WeakMap<object, Value>();
  return (compilation) => {
    const { moduleGraph } = compilation;
    let value = values.get(moduleGraph);
    if (value === undefined) values.set(moduleGraph, (value = create(compilation)));
    return value;
  };
}
