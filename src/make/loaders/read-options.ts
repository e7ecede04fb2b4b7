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
  if (hasNothingToCheck(options, schema)) return options;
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

/** Whether the schema says nothing about these options. Loading the validator takes a tenth of a second. */
function hasNothingToCheck(options: object, schema: OpenRecord): boolean {
  const { type = "object", properties = {}, additionalProperties = true } = schema;
  if (type !== "object" || Array.isArray(options)) return false;
  if (!Object.keys(schema).every((key) => LENIENT_KEYWORDS.has(key))) return false;
  return Object.keys(options).every(
    (name) => additionalProperties === true && !Object.hasOwn(properties, name),
  );
}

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
