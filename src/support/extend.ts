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
