import { rangeOf, type NodeOf } from "../../parse/ast";
import type { Analysis } from "../Analysis";
import { evaluateString } from "../evaluate";
import { walkExpressions } from "../walk-expressions";

export function walkDynamicImport(analysis: Analysis, node: NodeOf<"ImportExpression">): void {
  const request = analysis.settings.options.import === false ? undefined : evaluateString(analysis, node.source);
  if (request === undefined) return walkExpressions(analysis, [node.source, node.options]);
  const range = rangeOf(node);
  analysis.addBlock({ options: {}, range, request }, () => {
    analysis.addDependency({ kind: "dynamic-import", request, range, keys: analysis.keysPickedFrom(node), optional: analysis.inTry });
  });
}
