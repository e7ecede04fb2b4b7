// Conditions on imports, as in `if (DEBUG) trace()`. When linking finds that the imports are constants, the requests
// and the imports in a branch that cannot run are left out. See inline-constants.ts.
import type { Node } from "../parse/ast";
import type { Analysis } from "./Analysis";
import { chainOf, rootOf } from "./chains";
import { evaluate } from "./evaluate";
import { importKey, type Guard, type GuardTest } from "./facts";

const OPERATORS = new Set(["&&", "||", "??", "===", "!=="]);

/** Deeper operands count as unknown, which keeps a long chain of `||` cheap. */
const DEEPEST_OPERAND = 6;

/** Undefined unless the expression tests an import. */
export function guardTestOf(analysis: Analysis, node: Node, depth = 0): GuardTest | undefined {
  if (!analysis.facts.isEsm || !analysis.settings.inlineConstants || depth > DEEPEST_OPERAND)
    return undefined;
  if (node.type === "UnaryExpression" && node.operator === "!") {
    const operand = guardTestOf(analysis, node.argument, depth + 1);
    return operand && { not: operand };
  }
  if (
    (node.type === "LogicalExpression" || node.type === "BinaryExpression") &&
    OPERATORS.has(node.operator)
  ) {
    const left = guardTestOf(analysis, node.left, depth + 1);
    const right = guardTestOf(analysis, node.right, depth + 1);
    if (!left && !right) return undefined;
    return {
      operator: node.operator,
      left: left ?? literalOf(analysis, node.left),
      right: right ?? literalOf(analysis, node.right),
    };
  }
  const root = rootOf(node);
  const imported = root.type === "Identifier" && analysis.scopes.lookUp(root.name)?.imported;
  return imported
    ? { import: importKey(imported.local, [...imported.ids, ...chainOf(node, root).members]) }
    : undefined;
}

function literalOf(analysis: Analysis, node: Node): GuardTest | undefined {
  const value = node.type === "Literal" ? evaluate(analysis, node)?.constant : undefined;
  const survivesJson =
    typeof value === "string" || typeof value === "boolean" || value === null || Number.isFinite(value);
  return survivesJson ? { literal: value as string | number | boolean | null } : undefined;
}

/** Walks code that runs only when `test` has the outcome `when`. */
export function walkGuarded<Result>(
  analysis: Analysis,
  test: GuardTest,
  when: Guard["when"],
  walk: () => Result,
): Result {
  const { guards } = analysis;
  analysis.guards = [...(guards ?? []), { test, when }];
  const result = walk();
  analysis.guards = guards;
  return result;
}
