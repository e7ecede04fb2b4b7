import type { TerserOptions } from "./settings";

type Options = Record<string, unknown>;

/** The options that hold more options. Other objects, such as `global_defs`, hold the user's own names. */
const GROUPS = new Set(["compress", "mangle", "format", "output", "parse", "properties"]);
const IRREGULAR = new Map([
  ["nameCache", "nameCache"],
  ["sourceMap", "sourceMap"],
  ["unsafeFunction", "unsafe_Function"],
  ["unsafe_Function", "unsafe_Function"],
]);

/** webpack takes each of Terser's options in camel case too: `keepClassnames` for `keep_classnames`. */
export function inTerserSpelling({ sourceType, ...options }: Options): TerserOptions {
  return { ...(sourceType === "module" && { module: true }), ...respell(options) };
}

function respell(options: Options): Options {
  const entries = Object.entries(options).map(([key, value]) => {
    const name = IRREGULAR.get(key) ?? key.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
    const isGroup = GROUPS.has(key) && typeof value === "object" && value !== null;
    return [name, isGroup ? respell(value as Options) : value];
  });
  return Object.fromEntries(entries);
}
