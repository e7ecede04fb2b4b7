// The functions that `define`, `require([])` and `require.ensure` call, whose parameter may stand for `require`.
import { isFunction, type FunctionNode, type Node } from "../../../parse/ast";
import type { Analysis } from "../../Analysis";
import { declarePattern } from "../../hoisting";
import { walkFunction } from "../../walk-declarations";
import { walkExpression, walkExpressions } from "../../walk-expressions";

interface Callback {
  target: FunctionNode;
  /** What the wrapper around it evaluates, declares, and passes as the first arguments. */
  operands: Node[];
  declared: Node[];
  boundCount: number;
}

/** Sees through `.bind()`, and through the wrapper by which CoffeeScript keeps `this`. */
export function findCallback(node: Node): Callback | undefined {
  if (isFunction(node)) return { target: node, operands: [], declared: [], boundCount: 0 };
  if (node.type !== "CallExpression") return undefined;
  const { callee, arguments: operands } = node;
  if (callee.type === "MemberExpression" && isFunction(callee.object)) {
    const isBind =
      !callee.computed && callee.property.type === "Identifier" && callee.property.name === "bind";
    const boundCount = Math.max(0, operands.length - 1);
    return isBind ? { target: callee.object, operands, declared: [], boundCount } : undefined;
  }
  if (!isFunction(callee) || callee.body?.type !== "BlockStatement") return undefined;
  const [only, ...others] = callee.body.body;
  const returned = only?.type === "ReturnStatement" && others.length === 0 ? only.argument : undefined;
  const isWrapper = isFunction(returned) && operands[0]?.type === "ThisExpression";
  return isWrapper ? { target: returned, operands, declared: callee.params, boundCount: 0 } : undefined;
}

/** `requireAt` is the position of the argument that is `require`, or -1. */
export function walkCallback(analysis: Analysis, node: Node, requireAt: number): void {
  const callback = findCallback(node);
  if (!callback) return walkExpression(analysis, node);
  const { target, operands, declared, boundCount } = callback;
  const parameters: (string | undefined)[] = [];
  if (requireAt >= 0) parameters[boundCount + requireAt] = "require";
  walkExpressions(analysis, operands);
  analysis.scopes.enter();
  for (const parameter of declared) declarePattern(analysis.scopes, parameter);
  walkFunction(analysis, target, { parameters });
  analysis.scopes.leave();
}
