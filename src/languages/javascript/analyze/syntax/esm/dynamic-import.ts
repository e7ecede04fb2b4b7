import { readPhase } from "../../import-phase";
import { needlessExportsComment, unreadableCall } from "../../../../../diagnostics/catalogue/syntax";
import type { DynamicImportFact } from "../../../dependencies/requests/DynamicImportDependency";
import type { MemberUse } from "../../../dependencies/requests/member-uses";
import { isFunction, rangeOf, type CallNode, type Node, type NodeOf } from "../../../parse/ast";
import type { Analysis } from "../../Analysis";
import { walkFunction } from "../../walk-declarations";
import { walkExpressions } from "../../walk-expressions";
import { checkEntryOptions, exportPaths, groupOptionsOf, type LoadingHints } from "../requests/chunk-options";
import { addContextCall } from "../requests/contexts";
import { patternOf, staticRequest } from "../requests/formulas";
import { readMagicComments, type MagicOptions } from "../requests/magic-comments";
import { isRecord, isString, readData } from "../requests/options";
import { memberUsesByList, memberUsesByPattern } from "../requests/find-member-uses";

type ImportNode = NodeOf<"ImportExpression">;

/** `memberUses` is what is used of the namespace that the promise gives, where that is known. */
export function walkDynamicImport(analysis: Analysis, node: ImportNode, memberUses?: MemberUse[]): void {
  if (analysis.hooks?.takesImportCall(node)) return;
  const isBundled =
    analysis.settings.options.import !== false && rewriteImport(analysis, node, node.source, memberUses);
  if (!isBundled) walkExpressions(analysis, [node.source, node.options]);
}

/** Walks `import("a").then((namespace) => ...)`. Returns false for any other call on an import. */
export function walkImportThen(
  analysis: Analysis,
  call: CallNode,
  { object, property }: NodeOf<"MemberExpression">,
): boolean {
  const [callback, ...others] = call.arguments;
  if (property.type !== "Identifier" || property.name !== "then" || !isFunction(callback)) return false;
  const [parameter] = callback.params;
  const usesArguments =
    callback.type !== "ArrowFunctionExpression" &&
    analysis.source.slice(callback.start, callback.end).includes("arguments");
  if (!parameter || usesArguments) return false;
  const memberUses: MemberUse[] = [];
  walkDynamicImport(analysis, object as ImportNode, memberUses);
  let found: MemberUse[] | undefined;
  walkFunction(analysis, callback, { onEnter: () => (found = memberUsesByPattern(analysis, parameter)) });
  for (const use of (!analysis.usesEval && found) || [{ ids: [] }]) memberUses.push(use);
  walkExpressions(analysis, others);
  return true;
}

/** Returns false for an import that a comment leaves to the platform. */
export function rewriteImport(
  analysis: Analysis,
  node: ImportNode | CallNode,
  source: Node,
  found?: MemberUse[],
): boolean {
  const { options } = analysis.settings;
  const magic = readMagicComments(analysis, rangeOf(node));
  if (magic.webpackIgnore) return false;
  const mode = magic.webpackMode ?? options.dynamicImportMode ?? "lazy";
  const groupOptions = groupOptionsOf(loadingHintsOf(analysis, magic));
  const warn = () => analysis.report("warning", needlessExportsComment(), node);
  const memberUses =
    magic.webpackExports === undefined
      ? found
      : memberUsesByList(analysis, exportPaths(magic.webpackExports), found, warn);
  const attributes = node.type === "ImportExpression" ? readAttributes(analysis, node) : undefined;
  const request = staticRequest(analysis, source);
  const range = rangeOf(node);
  analysis.freeNames.add("Promise");
  const phase = readPhase(analysis, node, magic);
  if (request === undefined) {
    const selection = {
      ...contextOptionsOf(analysis, magic),
      mode: mode === "weak" ? "async-weak" : mode,
    } as const;
    const use = {
      type: `import() context ${mode}`,
      category: "esm",
      memberUses: phase === "source" ? undefined : memberUses,
    };
    addContextCall(analysis, range, source, {
      ...use,
      options: { ...selection, groupOptions, attributes, phase },
    });
    return true;
  }
  const lazy = mode !== "eager" && mode !== "weak";
  const fact: DynamicImportFact = {
    kind: "dynamic-import",
    type: lazy ? "import()" : `import() ${mode}`,
    category: "esm",
    request,
    range,
    lazy,
    weak: mode === "weak",
    optional: analysis.inTry,
    attributes,
    phase,
    // What is taken of a compiled module says nothing about exports.
    memberUses: phase === "source" ? undefined : memberUses,
    strictThis: options.strictThisContextOnImports,
  };
  if (magic.webpackEntryOptions) {
    groupOptions.entryOptions = checkEntryOptions(magic.webpackEntryOptions, (problem) =>
      analysis.report("warning", problem, node),
    );
    if (Object.keys(groupOptions.entryOptions).length === 0) delete groupOptions.entryOptions;
  }
  const header = { options: { ...groupOptions, name: magic.webpackChunkName }, range };
  if (!lazy) analysis.addDependency(fact);
  else {
    analysis.addBlock({ ...header, request: isString(request) ? request : undefined }, () =>
      analysis.addDependency(fact),
    );
  }
  return true;
}

/** A comment wins over the parser's options. */
function loadingHintsOf({ settings: { options } }: Analysis, magic: MagicOptions): LoadingHints {
  return {
    prefetch: magic.webpackPrefetch ?? options.dynamicImportPrefetch,
    preload: magic.webpackPreload ?? options.dynamicImportPreload,
    cssPreload: options.dynamicImportCssPreload,
    fetchPriority: magic.webpackFetchPriority ?? options.dynamicImportFetchPriority,
  };
}

function contextOptionsOf(
  { settings }: Analysis,
  { webpackInclude, webpackExclude, webpackChunkName }: MagicOptions,
) {
  return {
    include: webpackInclude && patternOf(webpackInclude),
    exclude: webpackExclude && patternOf(webpackExclude),
    chunkName: webpackChunkName,
    namespaceObject: settings.sourceType === "module" ? "strict" : true,
    typePrefix: "import()",
  } as const;
}

function readAttributes(
  analysis: Analysis,
  { options: node }: ImportNode,
): Record<string, string> | undefined {
  const options = node ? readData(analysis, node) : undefined;
  if (options === undefined) return undefined;
  const attributes = isRecord(options) ? (options.with ?? options.assert) : null;
  if (attributes === undefined) return undefined;
  if (isRecord(attributes) && Object.values(attributes).every(isString)) {
    return Object.keys(attributes).length > 0 ? { ...(attributes as Record<string, string>) } : undefined;
  }
  const expectation = 'its options are ignored unless they are literal, as in { with: { type: "json" } }';
  analysis.report("warning", unreadableCall("import()", expectation), node!);
  return undefined;
}
