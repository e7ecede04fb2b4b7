import type { Node } from "../parse/ast";

/** The offsets of the names that a module reads whenever it runs: outside functions, conditions and `try`. */
export function findCertainReads(statements: readonly Node[]): Set<number> {
  const offsets = new Set<number>();
  const pending: (Node | null)[] = [...statements];
  while (pending.length > 0) {
    const node = pending.pop();
    if (node?.type === "Identifier") offsets.add(node.start);
    else if (node) for (const part of certainPartsOf(node)) pending.push(part);
  }
  return offsets;
}

function certainPartsOf(node: Node): readonly (Node | null)[] {
  switch (node.type) {
    case "ExportNamedDeclaration":
    case "ExportDefaultDeclaration":
      return [node.declaration];
    case "ExpressionStatement":
      return [node.expression];
    case "BlockStatement":
    case "StaticBlock":
      return node.body;
    case "VariableDeclaration":
      return node.declarations.map(({ init }) => init);
    case "ClassDeclaration":
    case "ClassExpression":
      return [node.superClass, ...node.body.body];
    case "Property":
      return [node.computed ? node.key : null, node.value];
    case "PropertyDefinition":
    case "MethodDefinition":
      return [node.computed ? node.key : null, node.static ? node.value : null];
    case "IfStatement":
    case "ConditionalExpression":
      return [node.test];
    case "ForOfStatement":
    case "ForInStatement":
      return [node.right];
    case "LogicalExpression":
      return [node.left];
    case "BinaryExpression":
      return [node.left, node.right];
    case "AssignmentExpression":
      return node.operator === "=" ? [node.left, node.right] : [node.left];
    case "MemberExpression":
      return [node.object, node.computed ? node.property : null];
    case "CallExpression":
    case "NewExpression":
      return [node.callee, ...node.arguments];
    case "TaggedTemplateExpression":
      return [node.tag, node.quasi];
    case "TemplateLiteral":
    case "SequenceExpression":
      return node.expressions;
    case "ArrayExpression":
      return node.elements;
    case "ObjectExpression":
      return node.properties;
    case "UnaryExpression":
    case "SpreadElement":
      return [node.argument];
    default:
      return [];
  }
}
