/** Code that looks something up by a chunk's or a module's id. */
import type { ChunkId } from "../graph/Chunk";
import { propertyName } from "../support/quote";
import { valueLiteral } from "./runtime/templates";

const INHERITED_NAMES = new Set(Object.getOwnPropertyNames(Object.prototype));

export function idKey(id: ChunkId): string {
  return typeof id === "number" && id >= 0 ? String(id) : propertyName(String(id));
}

/** Ids come from users' names, so one may be "constructor" or "__proto__", which every plain object has. */
export function someIdIsInherited(ids: Iterable<ChunkId | null>): boolean {
  for (const id of ids) if (typeof id === "string" && INHERITED_NAMES.has(id)) return true;
  return false;
}

/** An object literal in parentheses. It has no prototype if one of the ids in `askedFor` is a name like "constructor". */
export function lookupTable(entries: [ChunkId, unknown][], askedFor: Iterable<ChunkId | null>): string {
  const properties = entries.map(([id, value]) => `${idKey(id)}: ${valueLiteral(value)}`);
  if (someIdIsInherited(askedFor)) properties.unshift("__proto__: null");
  return `({${properties.join(", ")}})`;
}

/** A test, in parentheses, that the variable `chunkId` is none of `ids`. */
export function isNoneOf(ids: ChunkId[]): string {
  if (ids.length === 0) return "true";
  if (ids.length === 1) return `(chunkId != ${valueLiteral(ids[0])})`;
  return `(${lookupTable(
    ids.map((id) => [id, 1]),
    ids,
  )}[chunkId] !== 1)`;
}
