import { isPlainObject } from "../../../config/merge";

const DEEPEST_OPTION = 20;

/** Whether a worker can be given an equal copy. */
export function isCloneable(value: unknown, depth = 0): boolean {
  if (Object(value) !== value) return typeof value !== "symbol";
  if (value instanceof RegExp) return true;
  const isData = depth < DEEPEST_OPTION && (Array.isArray(value) || isPlainObject(value));
  return isData && Object.values(value).every((item) => isCloneable(item, depth + 1));
}
