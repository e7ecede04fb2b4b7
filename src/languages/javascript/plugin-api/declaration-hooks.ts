// The hooks that see a scope's declarations, and a module's imports and exports, before its code is walked.
import { collectNames, declareLexical, declareVars } from "../analyze/hoisting";
import { staticKey, type Node, type NodeOf } from "../parse/ast";
import type { HookedWalk } from "./HookedWalk";
import type { ParserHooks } from "./parser-hooks";

const HOOK_BY_KIND = {
  var: "varDeclarationVar",
  let: "varDeclarationLet",
  const: "varDeclarationConst",
  using: "varDeclarationUsing",
  "await using": "varDeclarationUsing",
} as const;

const nameOf = (node: Node): string => staticKey(node, false)!;

export function announceStatement(walk: HookedWalk, statement: Node): void {
  const { hooks } = walk;
  for (const name of ["preStatement", "blockPreStatement"] as const) {
    if (!hooks[name].call(statement)) hooks[`${name}ByType`].get(statement.type)?.call(statement);
  }
  const declaration = statement.type === "ExportNamedDeclaration" ? statement.declaration : statement;
  const isNew =
    declaration?.type === "VariableDeclaration" && !walk.declarations.has(declaration.declarations[0]);
  if (isNew) announceVariables(walk, declaration);
}

/**
 * Calls the declaration hooks. If a tap returns true, the name is treated as undeclared, so hooks for that name
 * still fire.
 */
function announceVariables(
  { hooks, variables, declarations }: HookedWalk,
  statement: NodeOf<"VariableDeclaration">,
): void {
  for (const declarator of statement.declarations) {
    declarations.set(declarator, statement);
    const isTaken = hooks.preDeclarator.call(declarator, statement);
    for (const identifier of identifiersOf(declarator.id)) {
      const { name } = identifier;
      const candidates = [hooks.pattern, hooks[HOOK_BY_KIND[statement.kind]], hooks.varDeclaration];
      const staysFree = isTaken || candidates.some((hook) => hook.get(name)?.call(identifier));
      if (staysFree && variables.infoOf(name).name === undefined) variables.set(name, { name, tags: [] });
    }
  }
}

function identifiersOf(pattern: Node | null): NodeOf<"Identifier">[] {
  switch (pattern?.type) {
    case "Identifier":
      return [pattern];
    case "AssignmentPattern":
      return identifiersOf(pattern.left);
    case "RestElement":
      return identifiersOf(pattern.argument);
    case "Property":
      return identifiersOf(pattern.value);
    case "ArrayPattern":
      return pattern.elements.flatMap(identifiersOf);
    case "ObjectPattern":
      return pattern.properties.flatMap(identifiersOf);
    default:
      return [];
  }
}

/** Returns true when a tap takes the import for itself, so that its request is not followed. */
export function announceImport(hooks: ParserHooks, statement: NodeOf<"ImportDeclaration">): boolean {
  const request = statement.source.value;
  const isTaken = hooks.import.call(statement, request) === true;
  for (const specifier of statement.specifiers) {
    const whole = specifier.type === "ImportDefaultSpecifier" ? "default" : null;
    const imported = specifier.type === "ImportSpecifier" ? nameOf(specifier.imported) : whole;
    hooks.importSpecifier.call(statement, request, imported, specifier.local.name);
  }
  return isTaken;
}

export function announceExport(hooks: ParserHooks, statement: Node): void {
  if (statement.type === "ExportAllDeclaration") {
    const { source, exported } = statement;
    hooks.exportImport.call(statement, source.value);
    hooks.exportImportSpecifier.call(statement, source.value, null, exported && nameOf(exported), 0);
  } else if (statement.type === "ExportNamedDeclaration") announceNamedExports(hooks, statement);
  else if (statement.type === "ExportDefaultDeclaration") {
    const { declaration } = statement;
    const id = declaration.type.endsWith("Declaration") && "id" in declaration && declaration.id;
    hooks.export.call(statement);
    if (!id) return void hooks.exportExpression.call(statement, declaration);
    hooks.exportDeclaration.call(statement, declaration);
    hooks.exportSpecifier.call(statement, nameOf(id), "default", undefined);
  }
}

function announceNamedExports(hooks: ParserHooks, statement: NodeOf<"ExportNamedDeclaration">): void {
  const { source, declaration, specifiers } = statement;
  if (source) hooks.exportImport.call(statement, source.value);
  else hooks.export.call(statement);
  if (declaration) {
    hooks.exportDeclaration.call(statement, declaration);
    const names = collectNames((sink) => {
      declareLexical(sink, declaration);
      declareVars(sink, declaration, true);
    });
    names.forEach((name, index) => hooks.exportSpecifier.call(statement, name, name, index));
  }
  specifiers.forEach(({ local, exported }, index) => {
    if (source) {
      hooks.exportImportSpecifier.call(statement, source.value, nameOf(local), nameOf(exported), index);
    } else hooks.exportSpecifier.call(statement, nameOf(local), nameOf(exported), index);
  });
}
