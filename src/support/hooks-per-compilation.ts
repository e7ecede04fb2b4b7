import type { Compilation } from "../compiler/Compilation";

/** Makes a plugin's static `getCompilationHooks`, which gives each compilation one set of that plugin's hooks. */
export function hooksPerCompilation<Hooks>(create: () => Hooks): (compilation: Compilation) => Hooks {
  const created = new WeakMap<object, Hooks>();
  return (compilation) => {
    // Not `instanceof`: the compilation may belong to another installed copy.
    if (!compilation?.hooks?.processAssets && compilation?.constructor?.name !== "Compilation") {
      throw new TypeError("The 'compilation' argument must be an instance of Compilation");
    }
    // A Proxy of the compilation shares its hooks with it.
    const key = compilation.hooks ?? compilation;
    if (!created.has(key)) created.set(key, create());
    return created.get(key)!;
  };
}
