// Expressions that are constant once the module's path is known, such as `__dirname + "/a"`.
import type { Formula, Pattern } from "../../../dependencies/place/formula";
import type { Node } from "../../../parse/ast";
import type { Analysis } from "../../Analysis";
import { handlersOf } from "../../chains";
import { evaluate } from "../../evaluate";
import { BINARY_OPERATORS, STRING_METHODS, UNARY_OPERATORS } from "../../operators";

export function patternOf({ source, flags }: RegExp): Pattern {
  return [source, flags];
}

/** The request that `node` spells, if that is known at build time. */
export function staticRequest(analysis: Analysis, node: Node | undefined): Formula | undefined {
  if (node === undefined) return undefined;
  const value = evaluate(analysis, node);
  if (value === undefined) return formulaOf(analysis, node);
  return typeof value.constant === "string" && !value.sideEffects ? value.constant : undefined;
}

export function formulaOf(analysis: Analysis, node: Node): Formula | undefined {
  if (node.type === "BinaryExpression" && BINARY_OPERATORS[node.operator]) {
    const [right, left] = formulasOf(analysis, [node.right, node.left]) ?? [];
    return left === undefined ? undefined : { binary: node.operator, left, right };
  }
  if (node.type === "UnaryExpression" && (node.operator === "!" || UNARY_OPERATORS[node.operator])) {
    const operand = formulaOf(analysis, node.argument);
    if (operand !== undefined) return { unary: node.operator, operand };
  }
  if (node.type === "TemplateLiteral") {
    const values = formulasOf(analysis, node.expressions);
    const operands = node.quasis.flatMap(({ value }, index) => [
      value.cooked,
      ...(values?.slice(index, index + 1) ?? []),
    ]);
    return values && { method: "concat", operands };
  }
  if (node.type === "CallExpression" && node.callee.type === "MemberExpression" && !node.callee.computed) {
    const { object, property } = node.callee;
    const isFolded = property.type === "Identifier" && STRING_METHODS.has(property.name);
    const operands = isFolded && formulasOf(analysis, [object, ...node.arguments]);
    if (operands) return { method: property.name, operands };
  }
  const place = handlersOf(analysis, node)[0]?.place;
  return place ? { place } : constantFormula(analysis, node);
}

function formulasOf(analysis: Analysis, nodes: readonly Node[]): Formula[] | undefined {
  const formulas: Formula[] = [];
  for (const node of nodes) {
    const formula = formulaOf(analysis, node);
    if (formula === undefined) return undefined;
    formulas.push(formula);
  }
  return formulas;
}

function constantFormula(analysis: Analysis, node: Node): Formula | undefined {
  const value = evaluate(analysis, node);
  if (value?.kind !== "constant" || value.sideEffects) return undefined;
  const { constant } = value;
  if (constant instanceof RegExp) return { pattern: patternOf(constant) };
  const survivesJson =
    typeof constant !== "bigint" && (typeof constant !== "number" || Number.isFinite(constant));
  return survivesJson ? (constant as Formula | undefined) : undefined;
}
