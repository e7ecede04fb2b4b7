import { pathsOfPattern, staticKey, type CallNode, type Node, type NodeOf } from "../parse/ast";
import type { Analysis } from "./Analysis";
import { chosenOperand, walkConditional, walkLogical } from "./branches";
import { chainOf, handlersOf, rootOf } from "./chains";
import { walkComputedKey } from "./computed-keys";
import { ImportUses } from "./ImportUses";
import { recordWrite, walkReference } from "./references";
import { walkDynamicImport, walkImportThen } from "./syntax/esm/dynamic-import";
import { memberUsesOf } from "./syntax/requests/find-member-uses";
import { ThisUses } from "./ThisUses";
import { TopLevelAwaits } from "./TopLevelAwaits";
import {
  assignAlias,
  walkAssignmentTarget,
  walkClass,
  walkFunction,
  walkImmediateCall,
} from "./walk-declarations";

export function walkExpression(analysis: Analysis, node: Node): void {
  if (analysis.hooks?.takesExpression(node)) return;
  switch (node.type) {
    case "Identifier":
    case "MemberExpression":
    case "ThisExpression":
    case "MetaProperty":
      return walkReference(analysis, node, "read");
    case "Literal":
      return;
    case "CallExpression":
      return walkCall(analysis, node);
    case "BinaryExpression":
      return walkBinary(analysis, node);
    case "AssignmentExpression":
      return walkAssignment(analysis, node);
    case "LogicalExpression":
      return walkLogical(analysis, node, false);
    case "ConditionalExpression":
      return walkConditional(analysis, node);
    case "UnaryExpression":
      return walkUnary(analysis, node);
    case "Super":
      return analysis.stateOf(ThisUses).note();
    case "UpdateExpression":
      recordWrite(analysis, node.argument, node);
      return walkReference(analysis, node.argument, "write", node);
    case "NewExpression":
      for (const handler of handlersOf(analysis, node.callee)) if (handler.new?.(analysis, node)) return;
      walkReference(analysis, node.callee, "new", node);
      return walkExpressions(analysis, node.arguments);
    case "ObjectExpression":
      return walkObject(analysis, node);
    case "ArrayExpression":
      return walkExpressions(analysis, node.elements);
    case "FunctionExpression":
    case "ArrowFunctionExpression":
      return walkFunction(analysis, node);
    case "ClassExpression":
      return walkClass(analysis, node);
    case "TemplateLiteral":
    case "SequenceExpression":
      return walkExpressions(analysis, node.expressions);
    case "TaggedTemplateExpression":
      walkReference(analysis, node.tag, "call", node);
      return walkExpressions(analysis, node.quasi.expressions);
    case "ChainExpression":
      passPickedKeys(analysis, node, node.expression);
      return walkExpression(analysis, node.expression);
    case "AwaitExpression":
      TopLevelAwaits.note(analysis, node);
      if (node.argument.type === "ImportExpression") {
        return walkDynamicImport(analysis, node.argument, memberUsesOf(analysis, node));
      }
      return walkExpression(analysis, node.argument);
    case "SpreadElement":
    case "YieldExpression":
      return node.argument ? walkExpression(analysis, node.argument) : undefined;
    case "ImportExpression":
      return walkDynamicImport(analysis, node);
  }
}

export function walkExpressions(analysis: Analysis, nodes: readonly (Node | null)[]): void {
  for (const node of nodes) if (node) walkExpression(analysis, node);
}

/** Walks a value that is about to be taken apart by `pattern`. */
export function walkDestructured(
  analysis: Analysis,
  value: Node,
  pattern: Node,
  otherPaths: string[][] = [],
  isDefault = false,
): void {
  const paths = pathsOfPattern(pattern);
  if (paths) analysis.picked = { node: value, paths: paths.concat(otherPaths) };
  if (otherPaths.length === 0) analysis.destination = { node: value, pattern, isDefault };
  walkExpression(analysis, value);
}

function passPickedKeys(analysis: Analysis, from: Node, to: Node): void {
  const paths = analysis.pathsPickedFrom(from);
  if (paths) analysis.picked = { node: to, paths };
}

function walkCall(analysis: Analysis, node: CallNode): void {
  const { callee } = node;
  for (const handler of handlersOf(analysis, chosenOperand(analysis, callee))) {
    if (handler.call?.(analysis, node)) return;
  }
  const isOnImport = callee.type === "MemberExpression" && callee.object.type === "ImportExpression";
  if (isOnImport && walkImportThen(analysis, node, callee)) return;
  if (walkImmediateCall(analysis, node)) return;
  walkReference(analysis, callee, "call", node);
  if (node.arguments[0]?.type === "ThisExpression" && setsThis(callee)) {
    analysis.stateOf(ThisUses).expectPassed(node.arguments[0]);
  }
  walkExpressions(analysis, node.arguments);
}

function setsThis(callee: Node): boolean {
  return (
    callee.type === "MemberExpression" &&
    /^(apply|bind|call)$/.test(staticKey(callee.property, callee.computed) ?? "")
  );
}

function walkBinary(analysis: Analysis, node: NodeOf<"BinaryExpression">): void {
  const { left, right } = node;
  if (node.operator === "in" && left.type === "Literal" && typeof left.value === "string") {
    const root = rootOf(right);
    const imported = root.type === "Identifier" && analysis.scopes.lookUp(root.name)?.imported;
    if (imported) {
      analysis.picked = { node: right, paths: [[left.value]] };
      analysis.stateOf(ImportUses).noteTest(imported, chainOf(right, root).members, left.value);
    }
    return walkReference(analysis, right, "read", node);
  }
  walkExpression(analysis, left);
  walkExpression(analysis, right);
}

function walkAssignment(analysis: Analysis, node: NodeOf<"AssignmentExpression">): void {
  const pathsReadFromResult = analysis.statementValue === node ? [] : analysis.pathsPickedFrom(node);
  for (const handler of handlersOf(analysis, node.left)) if (handler.assign?.(analysis, node)) return;
  walkAssignmentTarget(analysis, node.left, node);
  if (
    analysis.handledValue === node.right ||
    (node.operator === "=" && assignAlias(analysis, node.left, node.right))
  ) {
    return;
  }
  // The assignment's own value is the whole right side, so what is taken from that counts too.
  if (pathsReadFromResult) walkDestructured(analysis, node.right, node.left, pathsReadFromResult);
  else walkExpression(analysis, node.right);
}

function walkUnary(analysis: Analysis, node: NodeOf<"UnaryExpression">): void {
  const operand = node.argument.type === "ChainExpression" ? node.argument.expression : node.argument;
  if (node.operator === "delete") return walkReference(analysis, operand, "write", node);
  if (node.operator !== "typeof") return walkExpression(analysis, operand);
  for (const handler of handlersOf(analysis, operand)) {
    const type = handler.typeOf?.(analysis, node);
    if (type !== undefined) return analysis.replace(node, JSON.stringify(type));
  }
  walkReference(analysis, operand, "typeof", node);
}

function walkObject(analysis: Analysis, node: NodeOf<"ObjectExpression">): void {
  for (const property of node.properties) {
    if (property.type === "SpreadElement") walkExpression(analysis, property.argument);
    else if (property.shorthand) walkReference(analysis, property.value, "read", property, true);
    else {
      if (property.computed) walkComputedKey(analysis, property.key);
      walkExpression(analysis, property.value);
    }
  }
}
