// `require.ensure` and `require.include`, which are older than `import()`.
import { deprecatedSyntax } from "../../../../../diagnostics/catalogue/syntax";
import { RuntimeGlobals } from "../../../../../render/RuntimeGlobals";
import type { Formula } from "../../../dependencies/place/formula";
import { rangeOf, type CallNode, type Node } from "../../../parse/ast";
import type { Analysis } from "../../Analysis";
import { evaluateString } from "../../evaluate";
import { walkExpression } from "../../walk-expressions";
import type { SyntaxFeature } from "../index";
import { alwaysPresent } from "../replacements";
import { findCallback, walkCallback } from "../requests/callbacks";
import { staticRequest } from "../requests/formulas";

export const addRequireSplitPoints: SyntaxFeature = (names, { options, sourceType }) => {
  if (sourceType === "module") return;
  if (options.requireEnsure !== false) {
    names.add("require.ensure", { ...alwaysPresent("function"), call: rewriteEnsure });
  }
  if (options.requireInclude !== false) {
    names.add("require.include", {
      ...alwaysPresent("function"),
      call: rewriteInclude,
      typeOf: typeOfInclude,
    });
  }
};

function warnOfInclude(analysis: Analysis, node: Node): void {
  if (analysis.settings.options.requireInclude !== undefined) return;
  const fix = "Use optimization.splitChunks, or set module.parser.javascript.requireInclude to true.";
  analysis.report("warning", deprecatedSyntax("require.include()", fix), node);
}

function typeOfInclude(analysis: Analysis, replaced?: Node): string {
  if (replaced) warnOfInclude(analysis, replaced);
  return "function";
}

function rewriteInclude(analysis: Analysis, node: CallNode): boolean {
  const request = node.arguments.length === 1 ? staticRequest(analysis, node.arguments[0]) : undefined;
  if (request === undefined) return false;
  warnOfInclude(analysis, node);
  include(analysis, "require.include", request, node);
  analysis.replace(node, "undefined");
  return true;
}

function include(analysis: Analysis, type: string, request: Formula, node: Node): void {
  analysis.addDependency({ kind: "include", type, category: "commonjs", request, range: rangeOf(node) });
}

/** `require.ensure(requests, callback, onError?, chunkName?)`. */
function rewriteEnsure(analysis: Analysis, node: CallNode): boolean {
  const [list, callback, ...rest] = node.arguments;
  if (!callback || rest.length > 2) return false;
  const name = evaluateString(analysis, rest.at(-1));
  if (name === undefined && rest.length === 2) return false;
  const onError = name !== undefined && rest.length === 1 ? undefined : rest[0];
  const items = list.type === "ArrayExpression" ? list.elements : [list];
  const requests = items.map((item) => staticRequest(analysis, item ?? undefined));
  if (requests.includes(undefined)) return false;

  const target = findCallback(callback)?.target;
  analysis.addBlock({ options: { name }, range: rangeOf(node) }, () => {
    analysis.addDependency({
      kind: "split-point",
      type: "require.ensure",
      range: [node.start, callback.start],
      suffix: ".then((",
    });
    requests.forEach((request, index) => include(analysis, "require.ensure item", request!, items[index]!));
    const takesRequire = target?.params[0]?.type === "Identifier" && target.params[0].name === "require";
    if (target) walkCallback(analysis, callback, takesRequire ? 0 : -1);
  });
  // Any other expression is evaluated at once, before the chunk is there.
  if (!target) walkExpression(analysis, callback);
  analysis.require(RuntimeGlobals.require);
  endPromise(analysis, node, callback, `).bind(null, ${RuntimeGlobals.require}))`, onError);
  return true;
}

/** Rewrites the rest of a call after `last`: `closing` ends a promise, whose failure goes to `onError`. */
export function endPromise(
  analysis: Analysis,
  node: Node,
  last: Node,
  closing: string,
  onError: Node | undefined,
): void {
  if (!onError) {
    analysis.require(RuntimeGlobals.uncaughtErrorHandler);
    return analysis.edit(last.end, node.end, `${closing}["catch"](${RuntimeGlobals.uncaughtErrorHandler})`);
  }
  analysis.edit(last.end, onError.start, `${closing}["catch"]((`);
  walkExpression(analysis, onError);
  analysis.edit(onError.end, node.end, "))");
}
