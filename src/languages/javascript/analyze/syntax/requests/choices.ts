// A request may be a choice between several, as in `require(isServer ? "./a" : "./b/" + name)`.
import type { Range } from "../../../../../diagnostics/location";
import type { Formula } from "../../../dependencies/place/formula";
import { rangeOf, type Node } from "../../../parse/ast";
import type { Analysis } from "../../Analysis";
import { walkTest } from "../../branches";
import { addContextCall, type ContextUse } from "./contexts";
import { staticRequest } from "./formulas";

export interface RequestUse {
  /** Records a request that is known, whose result replaces `range`. */
  add(request: Formula, range: Range, isBranch?: boolean): void;
  context: ContextUse;
}

/** Rewrites `outer`, which is `node` or the call around it, to give what the request asks for. */
export function walkRequest(analysis: Analysis, outer: Node, node: Node, use: RequestUse): void {
  const request = staticRequest(analysis, node);
  if (request !== undefined) return use.add(request, rangeOf(outer), outer === node);
  if (node.type !== "ConditionalExpression") {
    return addContextCall(analysis, rangeOf(outer), node, use.context);
  }
  if (outer !== node) parenthesize(analysis, outer, node);
  const outcome = walkTest(analysis, node.test);
  for (const branch of [node.consequent, node.alternate]) {
    const isRuledOut = outcome === (branch === node.alternate);
    if (isRuledOut) analysis.replace(branch, "0");
    else walkRequest(analysis, branch, branch, use);
  }
}

/** Leaves of `outer` only `inner`, in parentheses. */
export function parenthesize(analysis: Analysis, outer: Node, inner: Node): void {
  analysis.edit(outer.start, inner.start, analysis.needsGuard(outer) ? ";(" : "(");
  analysis.edit(inner.end, outer.end, ")");
}
