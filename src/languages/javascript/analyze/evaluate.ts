// Works out at build time what an expression will give, as far as that is certain.
import type { CallNode, Node, NodeOf } from "../parse/ast";
import type { Analysis } from "./Analysis";
import { chainOf, freeNameOf, handlersOf, matchNames, rootOf, tableOf } from "./chains";
import { BINARY_OPERATORS, STRING_METHODS, UNARY_OPERATORS, type Constant } from "./operators";

/** What is known of a value. `undefined` in its place means that nothing is. */
export interface Value {
  /** "truthy" is an object or a function, or any value of which only that is known. */
  kind: "constant" | "truthy" | "falsy";
  constant?: Constant;
  /** Evaluating the expression may do something, so it cannot be replaced by its value. */
  sideEffects: boolean;
}

type LogicalOperator = NodeOf<"LogicalExpression">["operator"];

export const TRUTHY: Value = { kind: "truthy", sideEffects: false };

export function constant(value: Constant, sideEffects = false): Value {
  return { kind: "constant", constant: value, sideEffects };
}

export function truthinessOf(value: Value | undefined): boolean | undefined {
  if (value === undefined) return undefined;
  return value.kind === "constant" ? Boolean(value.constant) : value.kind === "truthy";
}

export function evaluateString(analysis: Analysis, node: Node | null | undefined): string | undefined {
  const value = node ? evaluate(analysis, node)?.constant : undefined;
  return typeof value === "string" ? value : undefined;
}

export function evaluate(analysis: Analysis, node: Node): Value | undefined {
  const given = analysis.hooks?.evaluate(node);
  if (given) return given;
  switch (node.type) {
    case "Literal":
      // A RegExp literal that this engine cannot build has the value null.
      return node.value === null && "regex" in node ? TRUTHY : constant(node.value);
    case "Identifier":
    case "MemberExpression":
    case "MetaProperty":
    case "ThisExpression":
      return evaluateName(analysis, node);
    case "ChainExpression":
      return evaluate(analysis, node.expression);
    case "UnaryExpression":
      return evaluateUnary(analysis, node);
    case "BinaryExpression":
      return evaluateBinary(analysis, node);
    case "LogicalExpression":
      return evaluateLogical(analysis, node);
    case "ConditionalExpression":
      return evaluateConditional(analysis, node);
    case "TemplateLiteral":
      return evaluateTemplate(analysis, node, "cooked");
    case "TaggedTemplateExpression":
      return isStringRaw(analysis, node.tag) ? evaluateTemplate(analysis, node.quasi, "raw") : undefined;
    case "CallExpression":
      return evaluateCall(analysis, node);
    case "NewExpression":
      return evaluateRegExp(analysis, node);
    case "FunctionExpression":
    case "ArrowFunctionExpression":
      return TRUTHY;
    case "ObjectExpression":
    case "ArrayExpression":
      return { kind: "truthy", sideEffects: true };
    default:
      return undefined;
  }
}

function evaluateName(analysis: Analysis, node: Node): Value | undefined {
  const root = rootOf(node);
  const table = tableOf(analysis, root);
  if (table === undefined) return undefined;
  const { members } = chainOf(node, root);
  for (const { handler, depth } of matchNames(table, members)) {
    const value = handler.evaluate?.(analysis, members.slice(depth));
    if (value) return value;
  }
  return undefined;
}

function evaluateUnary(
  analysis: Analysis,
  { operator, argument }: NodeOf<"UnaryExpression">,
): Value | undefined {
  if (operator === "typeof") {
    const name = argument.type === "ChainExpression" ? argument.expression : argument;
    for (const handler of handlersOf(analysis, name)) {
      const type = handler.typeOf?.(analysis);
      if (type !== undefined) return constant(type);
    }
    if (argument.type === "FunctionExpression" || argument.type === "ArrowFunctionExpression") {
      return constant("function");
    }
  }
  const operand = evaluate(analysis, argument);
  if (operator === "void") return constant(undefined, operand?.sideEffects ?? true);
  if (operand === undefined) return undefined;
  if (operator === "!") return constant(!truthinessOf(operand), operand.sideEffects);
  const apply = UNARY_OPERATORS[operator];
  return operand.kind === "constant" && apply
    ? attempt(() => apply(operand.constant), operand.sideEffects)
    : undefined;
}

function evaluateBinary(analysis: Analysis, node: NodeOf<"BinaryExpression">): Value | undefined {
  const apply = BINARY_OPERATORS[node.operator];
  if (cannotBeEqual(node)) return constant(node.operator[0] === "!", true);
  // The right side goes first: in a long chain of operators it is the short one, and it is rarely constant.
  const right = apply && evaluate(analysis, node.right);
  const left = right && evaluate(analysis, node.left);
  if (!apply || !right || !left) return undefined;
  const sideEffects = left.sideEffects || right.sideEffects;
  if (left.kind === "constant" && right.kind === "constant") {
    return attempt(() => apply(left.constant, right.constant), sideEffects);
  }
  const isStrictComparison = node.operator === "===" || node.operator === "!==";
  const mustDiffer = truthinessOf(left) !== truthinessOf(right);
  return isStrictComparison && mustDiffer ? constant(node.operator === "!==", sideEffects) : undefined;
}

const isNewObject = ({ type }: Node) => type === "ArrayExpression" || type === "ObjectExpression";

/** Two objects that are made on the spot, or two templates that start or end differently. */
function cannotBeEqual({ operator, left, right }: NodeOf<"BinaryExpression">): boolean {
  if (left.type !== "TemplateLiteral" && !isNewObject(left)) return false;
  if (!/^[=!]==?$/.test(operator)) return false;
  if (left.type !== "TemplateLiteral" || right.type !== "TemplateLiteral") {
    return isNewObject(left) && isNewObject(right);
  }
  if (left.expressions.length === 0 || right.expressions.length === 0) return false;
  const textsAt = (index: number) => [left, right].map(({ quasis }) => quasis.at(index)!.value.cooked!);
  const [[startA, startB], [endA, endB]] = [textsAt(0), textsAt(-1)];
  return (
    !(startA.startsWith(startB) || startB.startsWith(startA)) || !(endA.endsWith(endB) || endB.endsWith(endA))
  );
}

function evaluateRegExp(analysis: Analysis, node: NodeOf<"NewExpression">): Value | undefined {
  const operands =
    freeNameOf(analysis, node.callee) === "RegExp" && evaluateConstants(analysis, node.arguments);
  // In a `try` block it may be a test of whether the engine knows the syntax.
  return operands ? attempt(() => Reflect.construct(RegExp, operands), analysis.inTry) : undefined;
}

/** An operation that throws, such as mixing a BigInt with a number, is left for the run time. */
function attempt(compute: () => Constant, sideEffects: boolean): Value | undefined {
  try {
    return constant(compute(), sideEffects);
  } catch {
    return undefined;
  }
}

/** `a && b || c` as its two operations, the innermost first. A long chain is thus not walked by recursion. */
export function leftSpine(node: NodeOf<"LogicalExpression">): NodeOf<"LogicalExpression">[] {
  const spine = [node];
  for (let link = node.left; link.type === "LogicalExpression"; link = link.left) spine.push(link);
  return spine.reverse();
}

function evaluateLogical(analysis: Analysis, node: NodeOf<"LogicalExpression">): Value | undefined {
  const spine = leftSpine(node);
  let value = evaluate(analysis, spine[0].left);
  for (const { operator, right } of spine) {
    if (!shortCircuits(operator, value)) value = combineLogical(operator, value, evaluate(analysis, right));
  }
  return value;
}

/** Whether the right operand is skipped, if that is known. */
export function shortCircuits(operator: LogicalOperator, left: Value | undefined): boolean | undefined {
  if (left === undefined) return undefined;
  if (operator !== "??") return truthinessOf(left) === (operator === "||");
  return left.kind === "falsy" ? undefined : left.kind === "truthy" || left.constant != null;
}

/** The value of an operation that is not known to short-circuit. */
export function combineLogical(
  operator: LogicalOperator,
  left: Value | undefined,
  right: Value | undefined,
): Value | undefined {
  if (right === undefined) return undefined;
  if (shortCircuits(operator, left) === false) return withEffectsOf(left!, right);
  if (operator === "&&" && truthinessOf(right) === false) return { kind: "falsy", sideEffects: true };
  if (operator === "||" && truthinessOf(right) === true) return { kind: "truthy", sideEffects: true };
  return undefined;
}

function withEffectsOf(earlier: Value, value: Value): Value {
  return earlier.sideEffects ? { ...value, sideEffects: true } : value;
}

function evaluateConditional(analysis: Analysis, node: NodeOf<"ConditionalExpression">): Value | undefined {
  const test = evaluate(analysis, node.test);
  const value = test && evaluate(analysis, truthinessOf(test) ? node.consequent : node.alternate);
  return value && withEffectsOf(test!, value);
}

export function isStringRaw(analysis: Analysis, tag: Node): boolean {
  return analysis.source.slice(tag.start, tag.end) === "String.raw" && !analysis.scopes.lookUp("String");
}

function evaluateTemplate(
  analysis: Analysis,
  node: NodeOf<"TemplateLiteral">,
  form: "cooked" | "raw",
): Value | undefined {
  const values = evaluateConstants(analysis, node.expressions);
  if (!values) return undefined;
  return constant(
    node.quasis.map((quasi, index) => (index > 0 ? `${values[index - 1]}` : "") + quasi.value[form]).join(""),
  );
}

/** The values of the expressions, if all are constants without side effects. */
function evaluateConstants(analysis: Analysis, nodes: readonly Node[]): Constant[] | undefined {
  const constants: Constant[] = [];
  for (const node of nodes) {
    const value = evaluate(analysis, node);
    if (value?.kind !== "constant" || value.sideEffects) return undefined;
    constants.push(value.constant);
  }
  return constants;
}

function evaluateCall(analysis: Analysis, node: CallNode): Value | undefined {
  const { callee } = node;
  for (const handler of handlersOf(analysis, callee)) {
    const value = handler.evaluateCall?.(analysis, node);
    if (value) return value;
  }
  if (callee.type !== "MemberExpression" || callee.computed || callee.property.type !== "Identifier") {
    return undefined;
  }
  const method = STRING_METHODS.get(callee.property.name);
  const [text, ...operands] =
    (method && evaluateConstants(analysis, [callee.object, ...node.arguments])) ?? [];
  return typeof text === "string" ? attempt(() => Reflect.apply(method!, text, operands), false) : undefined;
}
