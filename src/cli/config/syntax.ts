/** What the top level of a configuration's code holds. */
import type { Node } from "estree";

/** An `await`, `for await` or `await using` outside every function. */
export function awaitsAtTopLevel(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  const node = value as { type?: string; kind?: string; await?: boolean };
  if (node.type?.includes("Function")) return false;
  if (node.type === "AwaitExpression" || node.await === true || node.kind === "await using") return true;
  return Object.values(node).some(awaitsAtTopLevel);
}

export function namesBoundBy(node: Node | null | undefined): string[] {
  switch (node?.type) {
    case "Identifier":
      return [node.name];
    case "VariableDeclaration":
      return node.declarations.flatMap(({ id }) => namesBoundBy(id));
    case "FunctionDeclaration":
    case "ClassDeclaration":
      return namesBoundBy(node.id);
    case "ImportDeclaration":
      return node.specifiers.map(({ local }) => local.name);
    case "ExportNamedDeclaration":
    case "ExportDefaultDeclaration":
      return node.declaration?.type.endsWith("Declaration") ? namesBoundBy(node.declaration as Node) : [];
    case "ObjectPattern":
      return node.properties.flatMap((part) => namesBoundBy(part.type === "Property" ? part.value : part));
    case "ArrayPattern":
      return node.elements.flatMap(namesBoundBy);
    case "AssignmentPattern":
      return namesBoundBy(node.left);
    case "RestElement":
      return namesBoundBy(node.argument);
    default:
      return [];
  }
}
