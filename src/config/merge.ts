/**
 * Deep merging of options. The later value wins, except that plain objects merge and `"..."` in a list
 * stands for the earlier list. A property named `bySomething` holds variants of its object, keyed by
 * dependency type or layer; `resolveByProperty` picks one. Inputs are never changed.
 */

type Options = Record<string, unknown>;
type Variants = Record<string, Options | undefined> | ((...keys: unknown[]) => Options | undefined);

/** As a later value, removes the property. */
export const DELETE = Symbol("delete");

export function isPlainObject(value: unknown): value is Options {
  if (typeof value !== "object" || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  // The second test admits objects of another realm, as a config evaluated in `vm` has.
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

export function cleverMerge<First, Second>(first: First, second: Second): First & Second {
  return mergeValues(first, second) as First & Second;
}

const mergeCache = new WeakMap<object, WeakMap<object, object>>();

/** Gives the same object for the same two inputs, so that the result can itself key a cache. */
export function cachedCleverMerge<First, Second>(first: First, second: Second): First & Second {
  if (!isPlainObject(first) || !isPlainObject(second)) return cleverMerge(first, second);
  let bySecond = mergeCache.get(first);
  if (!bySecond) mergeCache.set(first, (bySecond = new WeakMap()));
  let merged = bySecond.get(second);
  if (!merged) bySecond.set(second, (merged = mergeObjects(first, second)));
  return merged as First & Second;
}

const baseCache = new WeakMap<object, Record<string, Options>>();

/** `options` without `property`, merged with the variant that `keys` select. */
export function resolveByProperty<T>(options: T, property: string, ...keys: unknown[]): T {
  if (typeof options !== "object" || options === null || !(property in options)) return options;
  const { [property]: variants, ...rest } = options as Options;
  let bases = baseCache.get(options);
  if (!bases) baseCache.set(options, (bases = {}));
  // Plugins may change options between calls; a base is reused only while it still matches.
  if (!bases[property] || !haveSameValues(bases[property], rest)) bases[property] = rest;
  return cachedCleverMerge(bases[property], selectVariant(variants as Variants, keys)) as T;
}

/** Removes what only has a meaning while merging: `"..."` and `DELETE`. */
export function removeOperations<T>(options: T, keptProperties: string[] = []): T {
  if (Array.isArray(options)) return options.filter((item) => item !== "...") as T;
  if (!isPlainObject(options)) return options;
  const result: Options = {};
  for (const [key, value] of Object.entries(options)) {
    if (value === undefined || value === DELETE) continue;
    result[key] = keptProperties.includes(key) ? value : removeOperations(value, keptProperties);
  }
  return result as T;
}

function haveSameValues(a: Options, b: Options): boolean {
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => a[key] === b[key]);
}

function mergeValues(first: unknown, second: unknown): unknown {
  if (second === undefined) return first;
  if (isPlainObject(first) && isPlainObject(second)) return mergeObjects(first, second);
  if (first === undefined || !isExtendingList(second)) return second;
  const earlier = Array.isArray(first) ? first : [first].filter((item) => item !== DELETE);
  return second.flatMap((item) => (item === "..." ? earlier : [item]));
}

function isExtendingList(value: unknown): value is unknown[] {
  return Array.isArray(value) && value.includes("...");
}

function holdsVariants(key: string, value: unknown): boolean {
  return /^by[A-Z]/.test(key) && (typeof value === "function" || isPlainObject(value));
}

function selectVariant(variants: Variants | undefined, keys: unknown[]): Options | undefined {
  if (typeof variants === "function") return variants(...keys);
  return variants?.[String(keys[0])] ?? variants?.default;
}

function mergeObjects(first: Options, second: Options): Options {
  const merged: Options = {};
  for (const key of new Set([...Object.keys(first), ...Object.keys(second)])) {
    const isVariants = holdsVariants(key, second[key] ?? first[key]);
    merged[key] = isVariants ? mergeVariants(first, second, key) : mergeValues(first[key], second[key]);
  }
  return merged;
}

function mergeVariants(first: Options, second: Options, property: string): Variants {
  const [earlier, later] = [first[property], second[property]] as (Variants | undefined)[];
  const variantFor = (...keys: unknown[]) =>
    mergeVariant(first, selectVariant(earlier, keys), second, selectVariant(later, keys));
  if (typeof earlier === "function" || typeof later === "function") return variantFor;
  const keys = Object.keys({ ...earlier, ...later });
  const variants: Variants = {};
  for (const key of keys) {
    const variant = variantFor(key);
    // An empty variant matters where it keeps the default one from applying.
    if (Object.keys(variant).length > 0 || keys.includes("default")) variants[key] = variant;
  }
  return variants;
}

/**
 * The four layers apply in the order of the parameters, but the result is applied after both bases.
 * So the first variant survives only where the second base is silent or extends it.
 */
function mergeVariant(
  firstBase: Options,
  firstVariant: Options = {},
  secondBase: Options,
  secondVariant: Options = {},
): Options {
  const surviving: Options = {};
  for (const [key, value] of Object.entries(firstVariant)) {
    const later = secondBase[key];
    if (later === undefined) surviving[key] = value;
    else if (isExtendingList(later) || isPlainObject(later)) {
      surviving[key] = mergeValues(mergeValues(firstBase[key], value), later);
    }
  }
  return mergeObjects(surviving, secondVariant);
}
