// An object that is used as a key has its `toString` called. Minifiers overlook that and drop an unused `{ [key]: 1 }`.
import type { Node } from "../parse/ast";
import type { Analysis } from "./Analysis";
import { looksLikeObject } from "./known-values";
import { walkExpression } from "./walk-expressions";

/** Around a key, this gives what the key is converted to, in a way that minifiers keep. */
export const KEY_CONVERSION = ["Reflect.ownKeys({ [", "]: 0 })[0]"] as const;

export function walkComputedKey(analysis: Analysis, key: Node): void {
  const { scopes, settings } = analysis;
  if (!settings.innerGraph || scopes.lookUp("Reflect")) return walkExpression(analysis, key);
  const binding = key.type === "Identifier" ? scopes.lookUp(key.name) : undefined;
  const isObject = looksLikeObject(binding ? binding.declaration?.node : key);
  if (isObject || binding?.imported) analysis.freeNames.add("Reflect");
  analysis.computedKey = key;
  if (isObject) analysis.edit(key.start, key.start, KEY_CONVERSION[0]);
  walkExpression(analysis, key);
  if (isObject) analysis.edit(key.end, key.end, KEY_CONVERSION[1]);
}
