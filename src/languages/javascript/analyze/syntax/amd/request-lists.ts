// The list of requests that `define` and `require` take, which becomes the list of their exports.
import type { Range } from "../../../../../diagnostics/location";
import { RuntimeGlobals } from "../../../../../render/RuntimeGlobals";
import type { Formula } from "../../../dependencies/place/formula";
import type { Node } from "../../../parse/ast";
import type { Analysis } from "../../Analysis";
import { evaluate, evaluateString } from "../../evaluate";
import { ownVariable } from "../replacements";
import { walkRequest } from "../requests/choices";
import { LocalModules, type NamedDefinition } from "./LocalModules";

export function isRequestList(analysis: Analysis, node: Node): boolean {
  return node.type === "ArrayExpression" || splitText(analysis, node) !== undefined;
}

/** Minifiers write a long list as `"a b c".split(" ")`. */
function splitText(analysis: Analysis, node: Node): string[] | undefined {
  if (node.type !== "CallExpression" || node.callee.type !== "MemberExpression") return undefined;
  const { object, property } = node.callee;
  if (property.type !== "Identifier" || property.name !== "split" || node.arguments.length !== 1) {
    return undefined;
  }
  const separator = evaluate(analysis, node.arguments[0])?.constant;
  const isSeparator = typeof separator === "string" || separator instanceof RegExp;
  return isSeparator ? evaluateString(analysis, object)?.split(separator) : undefined;
}

/** Returns the position of "require" in the list, or -1. */
export function rewriteRequestList(analysis: Analysis, list: Node, definition?: NamedDefinition): number {
  const origin = { category: "amd" };
  // Dependencies are rendered in order, so several can be written at one position.
  const write = (code: string, range: Range) =>
    analysis.addDependency({ kind: "filled-code", code: [code], range });
  const add = (request: Formula, range: Range): void => {
    const code =
      specialValue(analysis, request, definition) ??
      LocalModules.exportsOf(analysis, request, definition?.name);
    if (code !== undefined) write(code, range);
    else {
      analysis.addDependency({
        kind: "require",
        type: "amd require",
        ...origin,
        request,
        range,
        optional: analysis.inTry,
      });
    }
  };
  if (list.type === "ArrayExpression") {
    const use = { add, context: { type: "amd require context", ...origin } };
    for (const element of list.elements) if (element) walkRequest(analysis, element, element, use);
    return list.elements.findIndex((element) => evaluateString(analysis, element) === "require");
  }
  const requests = splitText(analysis, list)!;
  requests.forEach((request, index) => {
    write(index === 0 ? "[" : ", ", [list.start, list.start]);
    add(request, [list.start, list.start]);
  });
  analysis.edit(list.start, list.end, requests.length === 0 ? "[]" : "]");
  return requests.indexOf("require");
}

/** The three names that AMD reserves. */
export function specialValue(
  analysis: Analysis,
  request: Formula,
  definition?: NamedDefinition,
): string | undefined {
  if (request === "require") {
    analysis.require(RuntimeGlobals.require);
    return RuntimeGlobals.require;
  }
  if (request !== "module" && request !== "exports") return undefined;
  if (definition) return definition.variable + (request === "exports" ? ".exports" : "");
  if (request === "module") analysis.require(RuntimeGlobals.moduleId, RuntimeGlobals.moduleLoaded);
  return ownVariable(analysis, request);
}
