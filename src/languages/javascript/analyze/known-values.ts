// What is known of the values of top-level variables. Until the walk ends, later code may still assign to one.
import type { Node } from "../parse/ast";
import type { Analysis } from "./Analysis";
import { freeNameOf } from "./chains";
import { evaluate } from "./evaluate";
import type { Binding } from "./Scopes";

const WELL_KNOWN_SYMBOL =
  /^Symbol\.(asyncDispose|asyncIterator|dispose|hasInstance|isConcatSpreadable|iterator|match|matchAll|replace|search|species|split|toPrimitive|toStringTag|unscopables)$/;

/** Whether the variable is given no value but that of its one declaration. */
export function keepsItsValue({ usesEval, usesWith }: Analysis, binding: Binding): boolean {
  if (binding.declaration?.kind === "const") return true;
  return (
    binding.isTopLevel && !binding.isRedeclared && binding.settledAt !== Infinity && !usesEval && !usesWith
  );
}

/** The expression, function or class that a top-level variable holds for good. */
export function onlyValueOf(analysis: Analysis, binding: Binding | undefined): Node | undefined {
  if (!binding?.isTopLevel || !keepsItsValue(analysis, binding)) return undefined;
  const node = binding.declaration?.node;
  if (node?.type !== "VariableDeclarator") return node;
  return (node.id.type === "Identifier" && node.init) || undefined;
}

/** Whether the value is certainly no object, so that turning it into a key runs no `toString`. */
export function isPrimitive(analysis: Analysis, node: Node): boolean {
  switch (node.type) {
    case "Literal":
    case "TemplateLiteral":
    case "UnaryExpression":
    case "BinaryExpression":
      return true;
    case "LogicalExpression":
      return (
        isPrimitive(analysis, node.right) && (node.operator === "&&" || isPrimitive(analysis, node.left))
      );
    case "ConditionalExpression":
      return isPrimitive(analysis, node.consequent) && isPrimitive(analysis, node.alternate);
    case "CallExpression":
      return /^Symbol(\.for)?$/.test(freeNameOf(analysis, node.callee) ?? "");
    case "MemberExpression":
      return WELL_KNOWN_SYMBOL.test(freeNameOf(analysis, node) ?? "") || isConstant(analysis, node);
    case "Identifier":
      return (
        isConstant(analysis, node) || holdsPrimitive(analysis, analysis.scopes.lookUp(node.name), node.start)
      );
    default:
      return false;
  }
}

/** Only a declaration before `readAt` counts, which also ends circles such as `var a = b, b = a`. */
export function holdsPrimitive(analysis: Analysis, binding: Binding | undefined, readAt = Infinity): boolean {
  // Inside a block, the names in the value could mean something else.
  const value = analysis.scopes.isTopLevel ? onlyValueOf(analysis, binding) : undefined;
  if (!value || value.end > readAt) return false;
  analysis.assumptions?.unchanged.push(binding!);
  return isPrimitive(analysis, value);
}

const ARITHMETIC_OPERATORS = new Set("+ - * / % ** & | ^ ~ << >> >>>".split(" "));
const MATH_CONSTANT = /^Math\.(E|LN2|LN10|LOG2E|LOG10E|PI|SQRT1_2|SQRT2)$/;
const MATH_FUNCTION = /^Math\.(abs|ceil|cos|exp|floor|log|max|min|pow|round|sin|sqrt|tan)$/;

/** Larger expressions count as impure. This also bounds the work on variables that are each made of the last. */
const MOST_ARITHMETIC_OPERANDS = 100;

/**
 * Whether the expression only computes a number or a string from others, as `Math.pow(2, 8) - 1` and `"[" + range + "]"` do.
 * It can neither call a `valueOf` nor throw, as it could with an object, a symbol or a BigInt.
 */
export function isPlainArithmetic(analysis: Analysis, expression: Node): boolean {
  const operands = [expression];
  for (const node of operands) {
    const inner = arithmeticOperandsOf(analysis, node);
    if (!inner || operands.push(...inner) > MOST_ARITHMETIC_OPERANDS) return false;
  }
  return true;
}

function arithmeticOperandsOf(analysis: Analysis, node: Node): readonly Node[] | undefined {
  switch (node.type) {
    case "Literal":
      return typeof node.value === "number" || typeof node.value === "string" ? [] : undefined;
    case "UnaryExpression":
      return ARITHMETIC_OPERATORS.has(node.operator) ? [node.argument] : undefined;
    case "BinaryExpression":
      return ARITHMETIC_OPERATORS.has(node.operator) ? [node.left, node.right] : undefined;
    case "MemberExpression":
      return MATH_CONSTANT.test(freeNameOf(analysis, node) ?? "") ? [] : undefined;
    case "CallExpression":
      return MATH_FUNCTION.test(freeNameOf(analysis, node.callee) ?? "") ? node.arguments : undefined;
    case "Identifier": {
      const binding = analysis.scopes.lookUp(node.name);
      // Inside a block, the names in the value could mean something else.
      const value = analysis.scopes.isTopLevel ? onlyValueOf(analysis, binding) : undefined;
      if (!value || value.end > node.start) return undefined;
      analysis.assumptions?.unchanged.push(binding!);
      return [value];
    }
    default:
      return undefined;
  }
}

/** Whether the expression, or the declaration, makes an object. A variable may be given something else later. */
export function looksLikeObject(node: Node | null | undefined): boolean {
  if (node?.type === "VariableDeclarator") return node.id.type === "Identifier" && looksLikeObject(node.init);
  return /^(Object|Array|New|Class|Function|ArrowFunction)(Expression|Declaration)$/.test(node?.type ?? "");
}

export function isConstant(analysis: Analysis, node: Node): boolean {
  const value = evaluate(analysis, node);
  return value?.kind === "constant" && !value.sideEffects;
}
