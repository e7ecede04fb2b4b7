/** Adds a method as a class would: it can be replaced, and `for...in` passes over it. */
export function defineMethod(target: object, name: string, method: (...args: never[]) => unknown): void {
  Object.defineProperty(target, name, { value: method, writable: true, configurable: true });
}
