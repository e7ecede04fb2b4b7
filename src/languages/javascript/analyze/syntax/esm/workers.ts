// `new Worker(new URL("./worker.js", import.meta.url))` and its kin, each of which starts an entry point.
import type { EntryOptions } from "../../../../../config/types";
import { cannotLeaveFolder } from "../../../../../support/output-names";
import type { Formula } from "../../../dependencies/place/formula";
import { rangeOf, staticKey, type CallNode, type Node, type NodeOf } from "../../../parse/ast";
import type { Analysis } from "../../Analysis";
import { freeNameOf } from "../../chains";
import { evaluateString } from "../../evaluate";
import { ANY_REQUEST, type NameHandler, type NameTable } from "../../NameTable";
import { walkReference } from "../../references";
import { walkExpression, walkExpressions } from "../../walk-expressions";
import type { SyntaxFeature } from "../index";
import { checkEntryOptions } from "../requests/chunk-options";
import { staticRequest } from "../requests/formulas";
import { readMagicComments } from "../requests/magic-comments";
import { hintOf, isUrlClass, pathOfUrl } from "./url";

type Call = CallNode | NodeOf<"NewExpression">;

const DEFAULT_WORKERS = [
  "Worker",
  "SharedWorker",
  "navigator.serviceWorker.register()",
  "Worker from worker_threads",
  "Worker from node:worker_threads",
];
const DEFAULT_WORKLETS = [
  "*context.audioWorklet.addModule()",
  "*audioWorklet.addModule()",
  "CSS.paintWorklet.addModule()",
  "CSS.layoutWorklet.addModule()",
  "CSS.animationWorklet.addModule()",
];

const WITH_TYPE =
  '(function (options, type) { return Object.assign({}, typeof options === "string" ? { name: options } : options, { type: type }); })';

export const addWorkers: SyntaxFeature = (names, { options: { worker = true, worklet = false } }) => {
  for (const syntax of expand(worker, DEFAULT_WORKERS)) addSyntax(names, syntax, false);
  for (const syntax of expand(worklet, DEFAULT_WORKLETS)) addSyntax(names, syntax, true);
};

function expand(option: boolean | string[], defaults: string[]): string[] {
  if (typeof option === "boolean") return option ? defaults : [];
  return option.flatMap((syntax) => (syntax === "..." ? defaults : syntax));
}

/** A syntax is a class, or a function with "()"; "*" before it for a variable, or "from request" for an import. */
function addSyntax(names: NameTable, syntax: string, isWorklet: boolean): void {
  const rewrite = (analysis: Analysis, node: Call) => rewriteWorker(analysis, node, isWorklet);
  const handler: NameHandler = syntax.includes("()") ? { call: rewrite } : { new: rewrite };
  const name = syntax.replace("()", "");
  if (name.includes(" from ")) return names.addImported(name, handler);
  if (name.startsWith("*")) names.addVariable(name.slice(1), handler);
  // A wrapper of the class is often imported under the class's own name.
  else names.addImported(`${name} from ${ANY_REQUEST}`, handler);
  names.add(name.replace(/^\*/, ""), handler);
}

/** The module that the first argument names. A module may start itself. */
function requestOf(analysis: Analysis, url: Node): Formula | undefined {
  const isUrl = url.type === "NewExpression" && isUrlClass(analysis, url.callee);
  const only = isUrl && url.arguments.length === 1 ? url.arguments[0] : url;
  if (freeNameOf(analysis, only) === "import.meta.url") return { place: "url" };
  return staticRequest(analysis, pathOfUrl(analysis, url));
}

function rewriteWorker(analysis: Analysis, node: Call, isWorklet: boolean): boolean {
  const [url, options, ...others] = node.arguments;
  const request =
    url && others.length === 0 && options?.type !== "SpreadElement" ? requestOf(analysis, url) : undefined;
  if (request === undefined) return false;
  const inUrl = readMagicComments(analysis, rangeOf(url));
  const magic = { ...inUrl, ...readMagicComments(analysis, rangeOf(node), url) };
  if (magic.webpackIgnore) return false;

  const report = (problem: Parameters<Analysis["report"]>[1]) => analysis.report("warning", problem, node);
  const name = magic.webpackChunkName ?? nameIn(analysis, options);
  const entryOptions: EntryOptions = {
    name,
    worker: true,
    ...checkEntryOptions(magic.webpackEntryOptions ?? {}, report),
  };
  // A worklet that is a script has no way to load a file, so all of its code goes into one.
  if (isWorklet && !analysis.settings.moduleOutput) entryOptions.chunkLoading = false;
  const range = rangeOf(url);
  analysis.freeNames.add("URL");
  analysis.addBlock({ options: { name: entryOptions.name, entryOptions }, range: rangeOf(node) }, () => {
    analysis.addDependency({
      kind: "worker",
      type: isWorklet ? "worklet" : "new Worker()",
      category: "worker",
      request,
      range,
      hint: hintOf(inUrl),
    });
  });
  walkCallee(analysis, node);
  if (isWorklet) walkExpressions(analysis, [options]);
  else rewriteType(analysis, node, url, options);
  return true;
}

function walkCallee(analysis: Analysis, node: Call): void {
  const { callee } = node;
  walkReference(analysis, callee, node.type === "NewExpression" ? "new" : "call", node);
  const isGlobalClass = callee.type === "Identifier" && freeNameOf(analysis, callee) === "Worker";
  const { definitions, provisions } = analysis.settings;
  if (!isGlobalClass || definitions.Worker || provisions.Worker) return;
  analysis.addDependency({ kind: "filled-code", code: [{ fill: "worker-class" }], range: rangeOf(callee) });
}

function findProperty(options: Node | undefined, name: string) {
  if (options?.type !== "ObjectExpression") return undefined;
  const properties = options.properties.filter((property) => property.type === "Property");
  return properties.findLast(({ key, computed }) => staticKey(key, computed) === name);
}

function nameIn(analysis: Analysis, options: Node | undefined): string | undefined {
  const name = evaluateString(analysis, findProperty(options, "name")?.value);
  return name && cannotLeaveFolder(name) ? name : undefined;
}

/** The worker's `type` must be that of the output, whatever its source is. */
function rewriteType(analysis: Analysis, node: Call, url: Node, options: Node | undefined): void {
  const { moduleOutput } = analysis.settings;
  const type = moduleOutput ? '"module"' : analysis.unhideUndefined("undefined");
  if (!options) {
    if (moduleOutput) replaceAfter(analysis, node, url, node.end, `, { type: ${type} })`);
    return;
  }
  const isPlain =
    options.type === "ObjectExpression" && options.properties.every((each) => each.type === "Property");
  const written = findProperty(options, "type");
  if (isPlain && (written || !moduleOutput)) {
    const { properties } = options;
    if (written) analysis.edit(written.start, written.end, `type: ${type}`);
    return walkExpression(analysis, {
      ...options,
      properties: properties.filter((each) => each !== written),
    });
  }
  // A SharedWorker also takes a bare name.
  const isName = evaluateString(analysis, options) !== undefined || options.type === "TemplateLiteral";
  if (!isName || moduleOutput) {
    analysis.freeNames.add("Object");
    replaceAfter(analysis, node, url, options.start, isName ? ", { name: (" : `, ${WITH_TYPE}((`);
    analysis.edit(options.end, node.end, isName ? `), type: ${type} })` : `), ${type}))`);
  }
  walkExpression(analysis, options);
}

/** Replaces what follows the first argument. Parentheses around that argument go with it. */
function replaceAfter(analysis: Analysis, node: Call, url: Node, end: number, code: string): void {
  analysis.edit(analysis.comments.findToken("(", node.callee.end) + 1, url.start, "");
  analysis.edit(url.end, end, code);
}
