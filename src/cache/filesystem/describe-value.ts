/**
 * A text that differs when two option values do. A function is described by its source; what it closes
 * over comes from the files of the toolchain, which are tracked as well.
 */
export function describeValue(value: unknown, seen = new Map<object, number>()): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value !== "object" || value === null || value instanceof RegExp) return String(value);
  if (value instanceof Date || value instanceof URL) return value.toJSON();
  if (seen.has(value)) return `#${seen.get(value)}`;
  seen.set(value, seen.size);
  if (ArrayBuffer.isView(value)) {
    return Buffer.from(value.buffer, value.byteOffset, value.byteLength).toString("base64");
  }
  if (Array.isArray(value) || value instanceof Set || value instanceof Map) {
    return `[${Array.from(value, (item) => describeValue(item, seen)).join()}]`;
  }
  // Getters are left alone: libraries use them to load more code, or to warn.
  const fields = Object.entries(Object.getOwnPropertyDescriptors(value))
    .filter(([, field]) => field.enumerable && field.value !== undefined)
    .map(([name, field]) => `${name}:${describeValue(field.value, seen)}`);
  return `${value.constructor?.name ?? ""}{${fields.join()}}`;
}
