// What may rest on disk: plain data, Buffers, Maps, Sets and Sources. Objects of other classes may not.
import { RawSource, type Source, SourceMapSource } from "webpack-sources";

const SOURCE_TAG = "\0source";

class NotStorable extends Error {}

/** A copy of `value` that survives `v8.serialize`, or `undefined` if there can be none. */
export function toStorable(value: unknown): unknown {
  try {
    return mapDeeply(value, (object) => {
      if (isSource(object)) return { [SOURCE_TAG]: object.sourceAndMap() };
      throw new NotStorable();
    });
  } catch (error) {
    // A cycle ends in a RangeError.
    if (error instanceof NotStorable || error instanceof RangeError) return undefined;
    throw error;
  }
}

export function fromStorable<T>(stored: unknown): T {
  return mapDeeply(stored, (object) => {
    const { source, map } = (object as Record<string, ReturnType<Source["sourceAndMap"]>>)[SOURCE_TAG];
    return map ? new SourceMapSource(source, map.file ?? "", map) : new RawSource(source);
  }) as T;
}

function isSource(object: object): object is Source {
  return (
    typeof (object as Source).sourceAndMap === "function" &&
    typeof (object as Source).updateHash === "function"
  );
}

function mapDeeply(value: unknown, convertSpecial: (object: object) => unknown): unknown {
  if (typeof value === "function" || typeof value === "symbol") throw new NotStorable();
  if (typeof value !== "object" || value === null) return value;
  if (Buffer.isBuffer(value) || value instanceof RegExp || value instanceof Date) return value;
  const convert = (item: unknown): unknown => mapDeeply(item, convertSpecial);
  if (Array.isArray(value)) return value.map(convert);
  const prototype = Object.getPrototypeOf(value);
  if (prototype === Set.prototype) return new Set(Array.from(value as Set<unknown>, convert));
  if (prototype === Map.prototype) {
    return new Map(
      Array.from(value as Map<unknown, unknown>, ([key, item]) => [convert(key), convert(item)]),
    );
  }
  const isPlain = prototype === Object.prototype || prototype === null;
  if (!isPlain || SOURCE_TAG in value) return convertSpecial(value);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, convert(item)]));
}
