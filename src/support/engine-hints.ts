/**
 * `{ ...base, ...added }` for hot paths. In Node 20, adding properties to a spread gives each object a shape of
 * its own, which slows down every function that reads it.
 */
export function extend<Base extends object, Added extends object>(
  base: Base,
  added: Added,
): Omit<Base, keyof Added> & Added {
  return Object.assign({}, base, added);
}

/**
 * V8 keeps a string that was put together with `+` as a tree of its pieces, several times its size, until
 * something reads its characters. For text that is kept, reading one now saves the collector much copying.
 */
export function flatten(text: string): string {
  text.indexOf("\0", text.length - 1);
  return text;
}
