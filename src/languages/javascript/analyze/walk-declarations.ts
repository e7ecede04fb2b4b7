// Functions, classes, variables and patterns: the code that opens scopes and binds names.
import {
  isFunction,
  type CallNode,
  type ClassNode,
  type FunctionNode,
  type Node,
  type NodeOf,
  rangeOf,
  SourceSyntaxError,
} from "../parse/ast";
import type { Analysis } from "./Analysis";
import { chosenOperand } from "./branches";
import { freeNameOf, handlersOf } from "./chains";
import { walkComputedKey } from "./computed-keys";
import { declareBody, declarePattern, hasUseStrict } from "./hoisting";
import { recordDeclaration, recordWrite, walkReference } from "./references";
import { walkDestructured, walkExpression } from "./walk-expressions";
import { walkStatements } from "./walk-statements";

/** The free names that a function's `this` and parameters are known to stand for. */
export interface CallAliases {
  thisName?: string;
  parameters?: (string | undefined)[];
  /** Called once the parameters are declared. */
  onEnter?(): void;
}

export function walkFunction(analysis: Analysis, node: FunctionNode, aliases?: CallAliases): void {
  const { scopes, strict, inFunction, inTry, inHoistedFunction, thisName, thisOwner } = analysis;
  const body = node.body!;
  if (node.type === "FunctionDeclaration" && node.id) recordDeclaration(analysis, node.id);
  if (node.type === "FunctionDeclaration" && scopes.isTopLevel) analysis.inHoistedFunction = true;
  scopes.enter();
  analysis.inFunction = true;
  analysis.inTry = false;
  if (node.type !== "ArrowFunctionExpression") {
    analysis.thisName = aliases?.thisName;
    analysis.thisOwner = node;
  }
  if (node.type === "FunctionExpression" && node.id) declareAndRecord(analysis, node.id);
  for (const parameter of node.params) declarePattern(scopes, parameter);
  if (aliases?.parameters) bindAliases(analysis, node.params, aliases.parameters);
  aliases?.onEnter?.();
  // Default values do not see the body's variables, so those are declared afterwards.
  for (const parameter of node.params) walkBindingPattern(analysis, parameter);
  if (body.type === "BlockStatement") {
    analysis.strict ||= hasUseStrict(body.body);
    declareBody(scopes, body.body, analysis.strict);
    walkStatements(analysis, body.body);
  } else walkExpression(analysis, body);
  scopes.leave();
  analysis.strict = strict;
  analysis.inFunction = inFunction;
  analysis.inTry = inTry;
  analysis.inHoistedFunction = inHoistedFunction;
  analysis.thisName = thisName;
  analysis.thisOwner = thisOwner;
}

function declareAndRecord(analysis: Analysis, identifier: NodeOf<"Identifier">): void {
  analysis.scopes.declare(identifier.name);
  recordDeclaration(analysis, identifier);
}

function bindAliases(analysis: Analysis, parameters: readonly Node[], aliases: (string | undefined)[]): void {
  parameters.forEach((parameter, index) => {
    if (parameter.type === "Identifier") analysis.scopes.lookUp(parameter.name)!.alias = aliases[index];
  });
}

/** The free name that `value` spells, if its handler lets a variable stand for it. The handler rewrites `value`. */
function takeAlias(analysis: Analysis, value: Node): string | undefined {
  const name = chosenOperand(analysis, value);
  const given = analysis.hooks?.aliasOf(name);
  if (given !== undefined) return given;
  for (const handler of handlersOf(analysis, name)) {
    if (handler.alias?.(analysis, value)) return freeNameOf(analysis, name);
  }
  return undefined;
}

/** Returns true when the variable `target` now stands for the free name in `value`, which needs no walk then. */
export function assignAlias(analysis: Analysis, target: Node, value: Node): boolean {
  const binding = target.type === "Identifier" ? analysis.scopes.lookUp(target.name) : undefined;
  const alias = binding && takeAlias(analysis, value);
  if (alias !== undefined) binding!.alias = alias;
  const original = binding && value.type === "Identifier" ? analysis.scopes.lookUp(value.name) : undefined;
  if (original?.imported) binding!.table = original.table;
  return alias !== undefined;
}

/** Walks `(function (a) {})(b)` or its form with `.call`, in which `a` may stand for a free name such as `require`. */
export function walkImmediateCall(analysis: Analysis, { callee, arguments: values }: CallNode): boolean {
  const passesThis =
    callee.type === "MemberExpression" &&
    callee.property.type === "Identifier" &&
    /^(call|bind)$/.test(callee.property.name);
  const target = passesThis ? callee.object : callee;
  if (!isFunction(target) || values.some((value) => value.type === "SpreadElement")) return false;
  const aliases = values.map((value, index) => {
    const receiver = passesThis ? target.params[index - 1] : target.params[index];
    const canHoldAlias = receiver === undefined || receiver.type === "Identifier";
    const alias = canHoldAlias ? takeAlias(analysis, value) : undefined;
    if (alias === undefined) walkExpression(analysis, value);
    return alias;
  });
  const thisName = passesThis ? aliases.shift() : undefined;
  walkFunction(analysis, target, { thisName, parameters: aliases });
  return true;
}

export function walkClass(analysis: Analysis, node: ClassNode): void {
  const { scopes, strict, inFunction, thisName, thisOwner } = analysis;
  refuseDecorators(node);
  scopes.enter();
  analysis.strict = true;
  // Read at once in `extends`, the class's own name could only throw. webpack gives it the outer meaning there.
  const base = node.superClass && !analysis.hooks?.takesClassPart(node.superClass, node) && node.superClass;
  const defersCode = base && /=>|\{/.test(analysis.source.slice(base.start, base.end));
  if (base && !defersCode) walkExpression(analysis, base);
  // In a shared scope, an import of that name would be spelled just like the class.
  if (base && node.type === "ClassExpression" && node.id && scopes.lookUp(node.id.name)?.imported) {
    analysis.preventHoisting("a class that is named after an import and extends another");
  }
  if (node.id && node.type === "ClassExpression") declareAndRecord(analysis, node.id);
  else if (node.id) recordDeclaration(analysis, node.id);
  if (base && defersCode) walkExpression(analysis, base);
  for (const member of node.body.body) {
    refuseDecorators(member);
    if (analysis.hooks?.takesClassPart(member, node)) continue;
    if ("computed" in member && member.computed) walkComputedKey(analysis, member.key);
    analysis.thisName = undefined;
    analysis.inFunction = true;
    analysis.thisOwner = member;
    if (member.type === "StaticBlock") walkStaticBlock(analysis, member.body);
    else if ("value" in member && member.value) walkExpression(analysis, member.value);
    analysis.thisName = thisName;
    analysis.inFunction = inFunction;
    analysis.thisOwner = thisOwner;
  }
  analysis.strict = strict;
  scopes.leave();
}

/** oxc parses this proposal, but no engine runs it, so the bundle would not even start. */
function refuseDecorators(node: Node): void {
  const found = node.type === "AccessorProperty" ? node : (node as ClassNode).decorators?.[0];
  if (found) {
    throw new SourceSyntaxError("Decorators and accessor fields are not JavaScript yet", rangeOf(found));
  }
}

function walkStaticBlock(analysis: Analysis, body: readonly Node[]): void {
  analysis.scopes.enter();
  declareBody(analysis.scopes, body, true);
  walkStatements(analysis, body);
  analysis.scopes.leave();
}

export function walkDeclarator(analysis: Analysis, node: NodeOf<"VariableDeclarator">): void {
  if (analysis.hooks?.takesDeclarator(node)) return;
  const { id, init } = node;
  walkBindingPattern(analysis, id);
  if (init && !assignAlias(analysis, id, init)) walkDestructured(analysis, init, id);
}

/** The left side of a declaration, or a parameter. */
export function walkBindingPattern(analysis: Analysis, pattern: Node): void {
  if (pattern.type === "Identifier") return recordDeclaration(analysis, pattern);
  walkPattern(analysis, pattern, false, (target, shorthand) => {
    recordDeclaration(analysis, target as NodeOf<"Identifier">, shorthand);
  });
}

/** The left side of an assignment, or of a `for...in` or `for...of` that declares nothing. */
export function walkAssignmentTarget(analysis: Analysis, target: Node, parent: Node): void {
  if (target.type !== "ObjectPattern" && target.type !== "ArrayPattern") {
    recordWrite(analysis, target, parent);
    return walkReference(analysis, target, "write", parent);
  }
  walkPattern(analysis, target, false, (inner, shorthand) => {
    recordWrite(analysis, inner, parent);
    walkReference(analysis, inner, "write", target, shorthand);
  });
}

function walkPattern(
  analysis: Analysis,
  pattern: Node | null,
  shorthand: boolean,
  visit: (target: Node, shorthand: boolean) => void,
): void {
  switch (pattern?.type) {
    case undefined:
      return;
    case "AssignmentPattern":
      walkPattern(analysis, pattern.left, shorthand, visit);
      return walkDestructured(analysis, pattern.right, pattern.left, [], true);
    case "RestElement":
      return walkPattern(analysis, pattern.argument, false, visit);
    case "Property":
      if (pattern.computed) walkExpression(analysis, pattern.key);
      return walkPattern(analysis, pattern.value, pattern.shorthand, visit);
    case "ArrayPattern":
      for (const element of pattern.elements) walkPattern(analysis, element, false, visit);
      return;
    case "ObjectPattern":
      for (const property of pattern.properties) walkPattern(analysis, property, false, visit);
      return;
    default:
      visit(pattern!, shorthand);
  }
}
