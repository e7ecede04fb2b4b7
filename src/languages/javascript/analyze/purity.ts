// Whether evaluating some code can be skipped unnoticed. "No" is always a safe answer.
import { isFunction, type ClassNode, type Node, type NodeOf } from "../parse/ast";
import type { Analysis } from "./Analysis";
import { holdsPureFunction, isAnnotatedPure, isListedAsPure } from "./annotations";
import { chainOf, rootOf, freeNameOf, handlersOf } from "./chains";
import { evaluate, truthinessOf } from "./evaluate";
import type { AssumedImport } from "./facts";
import { declareLexical } from "./hoisting";
import { isConstant, isPlainArithmetic, isPrimitive, onlyValueOf } from "./known-values";
import type { Binding } from "./Scopes";

/** What a "yes" in the middle of the walk rests on. */
export interface Assumptions {
  imports: AssumedImport[];
  /** No later code assigns to these. */
  unchanged: Binding[];
}

const words = (list: string): ReadonlySet<string> => new Set(list.split(/\s+/));

/** Globals that every engine has, so that reading them cannot throw. */
const STANDARD_GLOBALS =
  words(`undefined NaN Infinity Array ArrayBuffer Boolean DataView Date Error Float32Array
  Float64Array Function Int8Array Int16Array Int32Array JSON Map Math Number Object Promise RangeError RegExp Set
  String Symbol SyntaxError TypeError Uint8Array Uint8ClampedArray Uint16Array Uint32Array WeakMap WeakSet isFinite
  isNaN parseFloat parseInt`);
/** The three that are left out are getters that throw. */
const STANDARD_MEMBER =
  /^(Math|Number|Object|Array|JSON|Symbol|String|Function)(\.prototype)?\.(?!(arguments|caller|description)$)\w+$/;
const PLAIN_CONTAINERS = words("Array Map Object Set WeakMap WeakSet");
/** These compare without converting, so they run no `valueOf`. */
const INERT_OPERATORS = words("=== !== ! void typeof");

export function isPureStatement(analysis: Analysis, node: Node | null): boolean {
  switch (node?.type) {
    case undefined:
    case "EmptyStatement":
    case "FunctionDeclaration":
    case "ImportDeclaration":
    case "ExportAllDeclaration":
      return true;
    case "ExportNamedDeclaration":
      return isPureStatement(analysis, node.declaration);
    case "ExportDefaultDeclaration":
      return isPureExpression(analysis, node.declaration);
    case "ClassDeclaration":
      return isPureClass(analysis, node);
    case "VariableDeclaration":
      return (
        !node.kind.endsWith("using") && node.declarations.every((each) => isPureDeclarator(analysis, each))
      );
    case "ExpressionStatement":
      return isPureExpression(analysis, node.expression);
    case "BlockStatement":
      return isPureBlock(analysis, node.body);
    case "WhileStatement":
      return isAlwaysFalse(analysis, node.test);
    case "ForStatement": {
      const isPure = node.init?.type === "VariableDeclaration" ? isPureStatement : isPureExpression;
      return node.test !== null && isAlwaysFalse(analysis, node.test) && isPure(analysis, node.init);
    }
    case "IfStatement":
      return isPureChoice(analysis, node, isPureStatement);
    default:
      return false;
  }
}

function isPureBlock(analysis: Analysis, statements: readonly Node[]): boolean {
  analysis.scopes.enter();
  for (const statement of statements) declareLexical(analysis.scopes, statement);
  const isPure = statements.every((statement) => isPureStatement(analysis, statement));
  analysis.scopes.leave();
  return isPure;
}

export function isPureDeclarator(analysis: Analysis, { id, init }: NodeOf<"VariableDeclarator">): boolean {
  return id.type === "Identifier" && isPureExpression(analysis, init);
}

export function isPureExpression(analysis: Analysis, node: Node | null): boolean {
  const verdict = node ? analysis.hooks?.isPure(node) : undefined;
  if (verdict !== undefined) return verdict;
  const allPure = (nodes: readonly (Node | null)[]) =>
    nodes.every((each) => isPureExpression(analysis, each));
  switch (node?.type) {
    case undefined:
    case "Literal":
    case "ThisExpression":
    case "PrivateIdentifier":
    case "FunctionDeclaration":
    case "FunctionExpression":
    case "ArrowFunctionExpression":
      return true;
    case "Identifier":
      if (analysis.scopes.lookUp(node.name)) return !isReadTooEarly(analysis, node);
      return STANDARD_GLOBALS.has(node.name) || isConstant(analysis, node);
    case "MemberExpression":
      return (
        isNamespaceMember(analysis, node) ||
        STANDARD_MEMBER.test(freeNameOf(analysis, node) ?? "") ||
        isConstant(analysis, node)
      );
    case "ClassDeclaration":
    case "ClassExpression":
      return isPureClass(analysis, node);
    case "ArrayExpression":
      return allPure(node.elements);
    case "ObjectExpression":
      return allPure(node.properties);
    case "Property":
      return (!node.computed || isPureKey(analysis, node.key)) && isPureExpression(analysis, node.value);
    case "SequenceExpression":
      return allPure(node.expressions);
    case "TemplateLiteral":
      return node.expressions.every(
        (each) => isConstant(analysis, each) || isPlainArithmetic(analysis, each),
      );
    case "UnaryExpression":
      if (node.operator === "typeof" && node.argument.type === "Identifier")
        return !isReadTooEarly(analysis, node.argument);
      return INERT_OPERATORS.has(node.operator)
        ? allPure([node.argument])
        : isConstant(analysis, node) || isPlainArithmetic(analysis, node);
    case "BinaryExpression":
      return INERT_OPERATORS.has(node.operator)
        ? allPure([node.left, node.right])
        : isConstant(analysis, node) || isPlainArithmetic(analysis, node);
    case "LogicalExpression":
      return allPure([node.left, node.right]) || isConstant(analysis, node);
    case "ConditionalExpression":
      return isPureChoice(analysis, node, isPureExpression);
    case "ChainExpression":
      return isPureExpression(analysis, node.expression);
    case "CallExpression":
    case "NewExpression":
      if (handlersOf(analysis, node.callee).some((handler) => handler.isPure?.(analysis, node))) return true;
      return (
        (isPureCallee(analysis, node) && allPure(node.arguments)) ||
        isConstant(analysis, node) ||
        isPlainArithmetic(analysis, node)
      );
    case "TaggedTemplateExpression":
      return isAnnotatedPure(analysis, node) && allPure(node.quasi.expressions);
    default:
      return false;
  }
}

function isAlwaysFalse(analysis: Analysis, test: Node): boolean {
  return isConstant(analysis, test) && truthinessOf(evaluate(analysis, test)) === false;
}

/** Reading a `let`, a `const` or a `class` before its declaration has run throws. */
function isReadTooEarly({ scopes }: Analysis, { name, start }: NodeOf<"Identifier">): boolean {
  const declaration = scopes.lookUp(name)?.declaration;
  if (!declaration || declaration.kind === "var" || declaration.kind === "function") return false;
  const { node } = declaration;
  return start < (node.type === "ClassDeclaration" ? node.body.start : node.end);
}

/** An object that is used as a key is asked for its `toString`. */
function isPureKey(analysis: Analysis, key: Node): boolean {
  if (!isPureExpression(analysis, key)) return false;
  return isPrimitive(analysis, key) || assumeOfImport(analysis, key, "isPrimitive");
}

function isNamespaceMember(analysis: Analysis, { object, computed }: NodeOf<"MemberExpression">): boolean {
  return (
    !computed &&
    object.type === "Identifier" &&
    analysis.scopes.lookUp(object.name)?.imported?.ids.length === 0
  );
}

function isPureChoice(
  analysis: Analysis,
  { test, consequent, alternate }: NodeOf<"IfStatement" | "ConditionalExpression">,
  isPure: (analysis: Analysis, node: Node | null) => boolean,
): boolean {
  if (!isPureExpression(analysis, test)) return false;
  const outcome = truthinessOf(evaluate(analysis, test));
  return (
    (outcome === false || isPure(analysis, consequent)) && (outcome === true || isPure(analysis, alternate))
  );
}

function isPureCallee(analysis: Analysis, node: NodeOf<"CallExpression" | "NewExpression">): boolean {
  if (isAnnotatedPure(analysis, node)) return true;
  const { callee } = node;
  const name = freeNameOf(analysis, callee) ?? "";
  if (node.type === "NewExpression") return PLAIN_CONTAINERS.has(name) && node.arguments.length === 0;
  if (callee.type === "Identifier" && namesPureFunction(analysis, callee)) return true;
  if (assumeOfImport(analysis, callee, "isPureFunction")) return true;
  return (
    (name === "Symbol" || name === "Symbol.for") && node.arguments.every((each) => isConstant(analysis, each))
  );
}

function namesPureFunction(analysis: Analysis, callee: NodeOf<"Identifier">): boolean {
  const binding = analysis.scopes.lookUp(callee.name);
  if (!binding) return isListedAsPure(analysis, callee.name);
  return holdsPureFunction(analysis, binding) && !isReadTooEarly(analysis, callee);
}

function assumeOfImport(
  { assumptions, scopes }: Analysis,
  node: Node,
  quality: AssumedImport["quality"],
): boolean {
  const root = rootOf(node);
  const imported = root.type === "Identifier" && scopes.lookUp(root.name)?.imported;
  if (!imported || !assumptions) return false;
  const ids = imported.ids.concat(chainOf(node, root).members);
  assumptions.imports.push({ local: imported.local, ids, quality });
  return true;
}

export function isPureClass(analysis: Analysis, node: ClassNode): boolean {
  const { id, superClass } = node;
  // Inside a class expression, its name hides whatever else has that name.
  if (node.type === "ClassExpression" && id && STANDARD_GLOBALS.has(id.name)) return false;
  if (superClass && (isNoConstructor(analysis, superClass) || !isPureExpression(analysis, superClass)))
    return false;
  return node.body.body.every((member) => {
    if (member.type === "StaticBlock") return member.body.length === 0;
    if (member.type === "TSIndexSignature") return true;
    if (member.computed && !isPureKey(analysis, member.key)) return false;
    return !member.static || isPureExpression(analysis, member.value);
  });
}

/** Extending such a value throws. */
function isNoConstructor(analysis: Analysis, base: Node): boolean {
  const value =
    (base.type === "Identifier" && onlyValueOf(analysis, analysis.scopes.lookUp(base.name))) || base;
  if (isFunction(value)) return value.type === "ArrowFunctionExpression" || value.async || value.generator;
  if (value.type === "ObjectExpression" || value.type === "ArrayExpression") return true;
  return isConstant(analysis, value) && evaluate(analysis, value)!.constant !== null;
}

/**
 * Whether a pure expression would give an equal value if it ran later. A call of `Date.now()` that is marked as pure would not, and
 * neither would `JSON.parse` if something patches that. Whether a variable or an import changes is checked when linking.
 */
export function givesSameValueLater(analysis: Analysis, node: Node | null): boolean {
  const holdsFor = (part: Node | null) => givesSameValueLater(analysis, part);
  switch (node?.type) {
    case undefined:
    case "Literal":
    case "FunctionDeclaration":
    case "FunctionExpression":
    case "ArrowFunctionExpression":
      return true;
    case "Identifier": {
      const binding = analysis.scopes.lookUp(node.name);
      if (!binding) return isConstant(analysis, node);
      const { declaration, isRedeclared, imported } = binding;
      if (!declaration) return imported !== undefined;
      return !isRedeclared && (declaration.kind === "function" || declaration.node.end <= node.start);
    }
    case "ArrayExpression":
      return node.elements.every(holdsFor);
    case "ObjectExpression":
      return node.properties.every(holdsFor);
    case "Property":
      return !node.computed && holdsFor(node.value);
    case "ClassDeclaration":
    case "ClassExpression": {
      const extendsGlobal =
        node.superClass && STANDARD_GLOBALS.has(freeNameOf(analysis, node.superClass) ?? "");
      return (extendsGlobal || holdsFor(node.superClass)) && node.body.body.every(holdsFor);
    }
    case "MethodDefinition":
    case "PropertyDefinition":
      return !node.computed && (!node.static || holdsFor(node.value));
    case "NewExpression":
      return node.arguments.length === 0 && PLAIN_CONTAINERS.has(freeNameOf(analysis, node.callee) ?? "");
    default:
      return isConstant(analysis, node!);
  }
}
