import { invalidLoaderQuery } from "../../diagnostics/catalogue/make";
import { toError } from "../../diagnostics/WebpackError";
import type { OpenRecord } from "../../support/foreign";

/** Options objects that a schema has accepted: a rule's options are checked once, not for every module. */
const accepted = new WeakMap<object, object>();

/** What `this.getOptions(schema)` gives. */
export function readOptions(
  given: string | object | null | undefined,
  schema: OpenRecord | undefined,
  validates: boolean,
): object {
  const options = typeof given === "string" ? parseQuery(given) : (given ?? {});
  if (!schema || !validates || accepted.get(options) === schema) return options;
  // With no options, only a schema that demands some can fail; loading the validator takes a tenth of a second.
  if (Object.keys(options).length === 0 && Object.keys(schema).every((key) => LENIENT_KEYWORDS.has(key))) {
    return options;
  }
  const [, name = "Loader", baseDataPath = "options"] = /^(.+) (.+)$/.exec(schema.title ?? "") ?? [];
  const { validate } = require("schema-utils") as typeof import("schema-utils");
  validate(schema, options, { name, baseDataPath });
  accepted.set(options, schema);
  return options;
}

const LENIENT_KEYWORDS = new Set([
  "title",
  "description",
  "type",
  "properties",
  "additionalProperties",
  "definitions",
]);

function parseQuery(query: string): object {
  if (!query.startsWith("{") || !query.endsWith("}")) {
    const querystring = require("node:querystring") as typeof import("node:querystring");
    return querystring.parse(query, "&", "=", { maxKeys: 0 });
  }
  try {
    return JSON.parse(query);
  } catch (error) {
    throw toError(invalidLoaderQuery((error as Error).message));
  }
}
