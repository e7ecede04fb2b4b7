// Conditions. A branch that a constant condition rules out is cut, and its imports are never followed.
import type { Node, NodeOf } from "../parse/ast";
import type { Analysis } from "./Analysis";
import { combineLogical, evaluate, leftSpine, shortCircuits, truthinessOf, type Value } from "./evaluate";
import { guardTestOf, walkGuarded } from "./guards";
import { collectNames, declareVars } from "./hoisting";
import { pinNames } from "./references";
import { placedTest, walkPlacedBranch } from "./syntax/requests/placed-branches";
import { walkExpression } from "./walk-expressions";
import { walkStatement } from "./walk-statements";

export function walkIf(analysis: Analysis, node: NodeOf<"IfStatement">): void {
  walkChoice(analysis, node, walkStatement, cutStatement);
}

export function walkConditional(analysis: Analysis, node: NodeOf<"ConditionalExpression">): void {
  walkChoice(analysis, node, walkExpression, cutExpression);
}

type Visit = (analysis: Analysis, node: Node) => void;

function walkChoice(
  analysis: Analysis,
  node: NodeOf<"IfStatement" | "ConditionalExpression">,
  walk: Visit,
  cut: Visit,
): void {
  const { placeUses } = analysis;
  const outcome = analysis.hooks?.chooseBranch(node) ?? walkTest(analysis, node.test);
  const formula = analysis.placeUses === placeUses ? undefined : placedTest(analysis, node.test);
  const test = guardTestOf(analysis, node.test);
  for (const when of [true, false]) {
    const branch = when ? node.consequent : node.alternate;
    if (!branch) return;
    if (outcome === !when) cut(analysis, branch);
    else if (formula) walkPlacedBranch(analysis, formula, when, () => walk(analysis, branch));
    else if (test) walkGuarded(analysis, test, when ? "truthy" : "falsy", () => walk(analysis, branch));
    else walk(analysis, branch);
  }
}

function cutExpression(analysis: Analysis, node: Node): void {
  analysis.replace(node, "0");
}

/** The operand that constant conditions leave of `node`, as `define` of `typeof define ? define : other`. */
export function chosenOperand(analysis: Analysis, node: Node): Node {
  if (node.type !== "ConditionalExpression" && node.type !== "LogicalExpression") return node;
  const first = evaluate(analysis, node.type === "LogicalExpression" ? node.left : node.test);
  if (first === undefined || first.sideEffects) return node;
  if (node.type === "ConditionalExpression") {
    return chosenOperand(analysis, truthinessOf(first) ? node.consequent : node.alternate);
  }
  const skipsRight = shortCircuits(node.operator, first);
  return skipsRight === undefined ? node : chosenOperand(analysis, skipsRight ? node.left : node.right);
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

const REACHES_RIGHT_OPERAND = { "&&": "truthy", "||": "falsy", "??": "nullish" } as const;

/** `onlyTruthMatters` allows a constant operand to be written as `true` or `false`. */
export function walkLogical(
  analysis: Analysis,
  node: NodeOf<"LogicalExpression">,
  onlyTruthMatters: boolean,
): void {
  const spine = leftSpine(node);
  const simplifies = onlyTruthMatters && spine.every((link) => link.operator !== "??");
  const walkOperand = (operand: Node): Value | undefined => {
    const value = evaluate(analysis, operand);
    const outcome = truthinessOf(value);
    const canReplace =
      outcome !== undefined && !value!.sideEffects && (simplifies || value!.constant === outcome);
    if (canReplace) replaceWithBoolean(analysis, operand, outcome);
    else walkExpression(analysis, operand);
    return value;
  };
  let value = walkOperand(spine[0].left);
  for (const { operator, left, right } of spine) {
    if (shortCircuits(operator, value)) analysis.replace(right, "0");
    else {
      const test = guardTestOf(analysis, left);
      const rightValue = test
        ? walkGuarded(analysis, test, REACHES_RIGHT_OPERAND[operator], () => walkOperand(right))
        : walkOperand(right);
      value = combineLogical(operator, value, rightValue);
    }
  }
}

function replaceWithBoolean(analysis: Analysis, node: Node, outcome: boolean): void {
  // The space parts the word from a keyword that touched the operand, as in `return"a"==b?c:d`.
  if (node.type !== "Literal") {
    analysis.replace(
      node,
      /[\w$]/.test(analysis.source[node.start - 1] ?? "") ? ` ${outcome}` : `${outcome}`,
    );
  }
}

/** The variables that a dead branch declares still exist. */
export function cutStatement(analysis: Analysis, statement: Node): void {
  const names = collectNames((sink) => declareVars(sink, statement, analysis.strict));
  if (names.length === 0) return analysis.edit(statement.start, statement.end, "{}");
  pinNames(analysis, names);
  analysis.edit(statement.start, statement.end, `{ var ${names.join(", ")}; }`);
}
