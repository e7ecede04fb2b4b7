// Requests that are known only at run time become contexts: `"./pages/" + name + ".js"` bundles the files of
// ./pages that match /^\.\/.*\.js$/, and is rewritten to `"./" + name + ".js"`, which is the key of one of them.
import { escapeRegExp } from "../../../../../support/glob";
import type { Range } from "../../../../../diagnostics/location";
import type { Formula } from "../../../dependencies/place/formula";
import type { FolderFact } from "../../../dependencies/requests/FolderDependency";
import type { RequestOrigin } from "../../../dependencies/requests/RequestDependency";
import { rangeOf, type Node } from "../../../parse/ast";
import type { Analysis } from "../../Analysis";
import { chosenOperand } from "../../branches";
import { walkExpression } from "../../walk-expressions";
import { formulaOf, patternOf } from "./formulas";
import { isFixed, rewritePart, splitIntoParts, type FixedPart, type Part } from "./parts";

export interface ContextUse extends RequestOrigin, Partial<Pick<FolderFact, "options" | "memberUses">> {
  /** The member of the context to call, such as ".resolve". */
  member?: string;
}

type Selection = Pick<FolderFact, "request" | "options" | "critical">;

const IS_EXPRESSION = "the request of a dependency is an expression";
const IS_PARTLY_EXPRESSION = "a part of the request of a dependency is an expression";
const IS_INDIRECT = "require function is used in a way in which dependencies cannot be statically extracted";

/** Rewrites `outer`, which is `request` or holds it, into a call of a context. */
export function addContextCall(analysis: Analysis, outer: Range, node: Node, use: ContextUse): void {
  const request = chosenOperand(analysis, node);
  const { member = "", options, ...origin } = use;
  const selection = selectFiles(analysis, request);
  const isSequence = request.type === "SequenceExpression";
  analysis.edit(request.end, outer[1], isSequence ? "))" : ")");
  analysis.addDependency({
    kind: "folder",
    ...origin,
    ...selection,
    options: { ...selection.options, ...options },
    range: outer,
    replaced: [outer[0], request.start],
    suffix: member + (isSequence ? "((" : "("),
    optional: analysis.inTry,
  });
}

/** For a `require` that is passed around: any request at all may reach it. */
export function addUnknownContext(analysis: Analysis, node: Node, origin: RequestOrigin): void {
  const range = rangeOf(node);
  const selection = configuredSelection(analysis, "unknown", IS_INDIRECT);
  analysis.addDependency({
    kind: "folder",
    ...origin,
    ...selection,
    range,
    replaced: range,
    suffix: "",
    optional: analysis.inTry,
  });
}

function configuredSelection({ settings }: Analysis, kind: "expr" | "unknown", reason: string): Selection {
  const { options } = settings;
  const regExp = options[`${kind}ContextRegExp`];
  return {
    request: options[`${kind}ContextRequest`] ?? ".",
    options: {
      recursive: options[`${kind}ContextRecursive`] ?? true,
      regExp: regExp ? patternOf(regExp === true ? /^\.\/.*$/ : regExp) : undefined,
    },
    critical: options[`${kind}ContextCritical`] ? reason : undefined,
  };
}

/** Walks the request, and rewrites it to be relative to the folder that it names. */
function selectFiles(analysis: Analysis, request: Node): Selection {
  const parts = splitIntoParts(analysis, request);
  const base = takeBase(analysis, parts);
  const leading = parts.splice(0, countFixed(parts)) as FixedPart[];
  const trailing = parts.splice(parts.length - countFixed(parts.toReversed())) as FixedPart[];
  const [, folder = ".", start] = /^(?:(.*)\/)?(.*)$/s.exec(textOf(leading))!;
  const [, ending, query] = /^([^?#]*)(.*)$/s.exec(textOf(trailing))!;
  const prefix = textOf(leading).includes("/") ? `./${start}` : start;
  leading.forEach((part, index) => rewritePart(analysis, part, index === 0 ? prefix : ""));
  trailing.forEach((part, index) => rewritePart(analysis, part, index === 0 ? ending : ""));
  for (const part of parts) {
    if (isFixed(part)) rewritePart(analysis, part, part.text);
    else walkExpression(analysis, part.node);
  }
  const isTemplate = request.type === "TemplateLiteral" || request.type === "TaggedTemplateExpression";
  if (!isTemplate && leading.length + trailing.length === 0) {
    return configuredSelection(analysis, "expr", IS_EXPRESSION);
  }

  const {
    wrappedContextRegExp = /.*/,
    wrappedContextRecursive,
    wrappedContextCritical,
  } = analysis.settings.options;
  const anything = wrappedContextRegExp.source;
  const middle = isTemplate
    ? parts.map((part) => (isFixed(part) ? escapeRegExp(part.text) : anything))
    : [anything];
  const path = (folder || (base ? "" : "/")) + query;
  return {
    request: base ? { binary: "+", left: base, right: path } : path,
    options: {
      recursive: wrappedContextRecursive ?? true,
      regExp: [`^${escapeRegExp(prefix)}${middle.join("")}${escapeRegExp(ending)}$`, ""],
    },
    critical: wrappedContextCritical ? IS_PARTLY_EXPRESSION : undefined,
  };
}

/** Takes the `__dirname` out of `__dirname + "/pages/" + name`. */
function takeBase(analysis: Analysis, parts: Part[]): Formula | undefined {
  const index = isFixed(parts[0]) && parts[0].text === "" ? 1 : 0;
  const [first, second] = parts.slice(index);
  if (!first || isFixed(first) || !isFixed(second) || !second.text.startsWith("/")) return undefined;
  const base = formulaOf(analysis, first.node);
  if (base !== undefined) {
    parts[index] = { text: "", start: first.node.start, end: first.node.end, inTemplate: false };
  }
  return base;
}

function countFixed(parts: Part[]): number {
  const index = parts.findIndex((part) => !isFixed(part));
  return index === -1 ? parts.length : index;
}

function textOf(parts: FixedPart[]): string {
  return parts.map((part) => part.text).join("");
}
