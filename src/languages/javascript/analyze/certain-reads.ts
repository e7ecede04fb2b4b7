import type { Node } from "../parse/ast";

/** The offsets of the names that a module reads whenever it runs: outside conditions, `try` and uncalled functions. */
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
      return [...certainPartsOfCallee(node.callee), ...node.arguments];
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
    case "ReturnStatement":
    case "UnaryExpression":
    case "SpreadElement":
      return [node.argument];
    default:
      return [];
  }
}

/** A function that is called where it stands, as for a TypeScript enum, runs up to where it may first return. */
function certainPartsOfCallee(callee: Node): readonly Node[] {
  if (callee.type !== "FunctionExpression" && callee.type !== "ArrowFunctionExpression") return [callee];
  const { body } = callee;
  if (callee.async || callee.generator || !body) return [];
  if (body.type !== "BlockStatement") return [body];
  const branching = body.body.findIndex(
    ({ type }) => type !== "ExpressionStatement" && !type.endsWith("Declaration"),
  );
  if (branching < 0) return body.body;
  return body.body.slice(0, body.body[branching].type === "BlockStatement" ? branching : branching + 1);
}
