import { dataNestedTooDeeply } from "../../diagnostics/catalogue/make";
import { toError } from "../../diagnostics/WebpackError";

const literals = new WeakMap<object, string>();

/** The value as JSON that is also JavaScript. */
export function jsonLiteral(value: unknown): string {
  const isObject = typeof value === "object" && value !== null;
  let json = isObject ? literals.get(value) : undefined;
  json ??= stringify(value).replaceAll("\u2028", "\\u2028").replaceAll("\u2029", "\\u2029");
  if (isObject) literals.set(value, json);
  return json;
}

/** V8 parses JSON of any depth, but writes it by recursion. */
function stringify(value: unknown): string {
  try {
    return JSON.stringify(value) ?? "undefined";
  } catch (error) {
    throw /call stack/.test((error as Error).message) ? toError(dataNestedTooDeeply()) : error;
  }
}
