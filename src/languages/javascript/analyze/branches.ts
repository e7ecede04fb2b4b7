// Conditions. A branch that a constant condition rules out is cut, and its imports are never followed.
import type { Node, NodeOf } from "../parse/ast";
import type { Analysis } from "./Analysis";
import { combineLogical, evaluate, leftSpine, shortCircuits, truthinessOf, type Value } from "./evaluate";
import { collectNames, declareVars } from "./hoisting";
import { pinNames } from "./references";
import { walkExpression } from "./walk-expressions";
import { walkStatement } from "./walk-statements";

export function walkIf(analysis: Analysis, { test, consequent, alternate }: NodeOf<"IfStatement">): void {
  const outcome = walkTest(analysis, test);
  if (outcome === false) cutStatement(analysis, consequent);
  else walkStatement(analysis, consequent);
  if (!alternate) return;
  if (outcome === true) cutStatement(analysis, alternate);
  else walkStatement(analysis, alternate);
}

export function walkConditional(analysis: Analysis, { test, consequent, alternate }: NodeOf<"ConditionalExpression">): void {
  const outcome = walkTest(analysis, test);
  if (outcome === false) analysis.replace(consequent, "0");
  else walkExpression(analysis, consequent);
  if (outcome === true) analysis.replace(alternate, "0");
  else walkExpression(analysis, alternate);
}

/** Walks an expression of which only the truth matters, and returns that if it is known. */
export function walkTest(analysis: Analysis, test: Node): boolean | undefined {
  const value = evaluate(analysis, test);
  const outcome = truthinessOf(value);
  if (outcome !== undefined && !value!.sideEffects) replaceWithBoolean(analysis, test, outcome);
  else if (test.type === "LogicalExpression") walkLogical(analysis, test, true);
  else walkExpression(analysis, test);
  return outcome;
}

/** `onlyTruthMatters` allows a constant operand to be written as `true` or `false`. */
export function walkLogical(analysis: Analysis, node: NodeOf<"LogicalExpression">, onlyTruthMatters: boolean): void {
  const spine = leftSpine(node);
  const simplifies = onlyTruthMatters && spine.every((link) => link.operator !== "??");
  const walkOperand = (operand: Node): Value | undefined => {
    const value = evaluate(analysis, operand);
    const outcome = truthinessOf(value);
    const canReplace = outcome !== undefined && !value!.sideEffects && (simplifies || value!.constant === outcome);
    if (canReplace) replaceWithBoolean(analysis, operand, outcome);
    else walkExpression(analysis, operand);
    return value;
  };
  let value = walkOperand(spine[0].left);
  for (const { operator, right } of spine) {
    if (shortCircuits(operator, value)) analysis.replace(right, "0");
    else value = combineLogical(operator, value, walkOperand(right));
  }
}

function replaceWithBoolean(analysis: Analysis, node: Node, outcome: boolean): void {
  // The space parts the word from a keyword that touched the operand, as in `return"a"==b?c:d`.
  if (node.type !== "Literal") analysis.replace(node, /[\w$]/.test(analysis.source[node.start - 1] ?? "") ? ` ${outcome}` : `${outcome}`);
}

/** The variables that a dead branch declares still exist. */
function cutStatement(analysis: Analysis, statement: Node): void {
  const names = collectNames((sink) => declareVars(sink, statement, analysis.strict));
  if (names.length === 0) return analysis.edit(statement.start, statement.end, "{}");
  pinNames(analysis, names);
  analysis.edit(statement.start, statement.end, `{ var ${names.join(", ")}; }`);
}
