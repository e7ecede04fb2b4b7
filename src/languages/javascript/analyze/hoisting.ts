// Finds the names that a scope declares, before its code is walked.
import type { Node, NodeOf } from "../parse/ast";

export interface NameSink {
  declare(name: string, declaration?: Declaration): unknown;
}

/** Where a name is declared. `node` is a declarator, a function or a class. */
export interface Declaration {
  kind: NodeOf<"VariableDeclaration">["kind"] | "function" | "class";
  node: Node;
}

export function declarePattern(
  sink: NameSink,
  pattern: Node | null | undefined,
  declaration?: Declaration,
): void {
  switch (pattern?.type) {
    case "Identifier":
      return void sink.declare(pattern.name, declaration);
    case "AssignmentPattern":
      return declarePattern(sink, pattern.left, declaration);
    case "RestElement":
      return declarePattern(sink, pattern.argument, declaration);
    case "Property":
      return declarePattern(sink, pattern.value, declaration);
    case "ArrayPattern":
      for (const element of pattern.elements) declarePattern(sink, element, declaration);
      return;
    case "ObjectPattern":
      for (const property of pattern.properties) declarePattern(sink, property, declaration);
  }
}

function declareVariables(sink: NameSink, { kind, declarations }: NodeOf<"VariableDeclaration">): void {
  for (const node of declarations) declarePattern(sink, node.id, { kind, node });
}

/** Declares what one statement adds to the block that holds it. */
export function declareLexical(sink: NameSink, statement: Node | null): void {
  switch (statement?.type) {
    case "VariableDeclaration":
      if (statement.kind !== "var") declareVariables(sink, statement);
      return;
    case "FunctionDeclaration":
      return declarePattern(sink, statement.id, { kind: "function", node: statement });
    case "ClassDeclaration":
      return declarePattern(sink, statement.id, { kind: "class", node: statement });
    case "ExportNamedDeclaration":
    case "ExportDefaultDeclaration":
      return declareLexical(sink, statement.declaration);
    case "LabeledStatement":
      return declareLexical(sink, statement.body);
  }
}

/** Declares what a statement adds to its function. Outside strict mode, that includes functions in blocks. */
export function declareVars(sink: NameSink, statement: Node | null, strict: boolean): void {
  switch (statement?.type) {
    case "VariableDeclaration":
      if (statement.kind === "var") declareVariables(sink, statement);
      return;
    case "FunctionDeclaration":
      return strict ? undefined : declarePattern(sink, statement.id, { kind: "function", node: statement });
    case "ExportNamedDeclaration":
      return declareVars(sink, statement.declaration, strict);
    case "BlockStatement":
      for (const inner of statement.body) declareVars(sink, inner, strict);
      return;
    case "IfStatement":
      declareVars(sink, statement.consequent, strict);
      return declareVars(sink, statement.alternate, strict);
    case "ForStatement":
      declareVars(sink, statement.init, strict);
      return declareVars(sink, statement.body, strict);
    case "ForInStatement":
    case "ForOfStatement":
      declareVars(sink, statement.left, strict);
      return declareVars(sink, statement.body, strict);
    case "WhileStatement":
    case "DoWhileStatement":
    case "LabeledStatement":
    case "WithStatement":
      return declareVars(sink, statement.body, strict);
    case "TryStatement":
      declareVars(sink, statement.block, strict);
      declareVars(sink, statement.handler && statement.handler.body, strict);
      return declareVars(sink, statement.finalizer, strict);
    case "SwitchStatement":
      for (const { consequent } of statement.cases) {
        for (const inner of consequent) declareVars(sink, inner, strict);
      }
  }
}

/** Declares all that the body of a function or a module does. */
export function declareBody(sink: NameSink, statements: readonly Node[], strict: boolean): void {
  for (const statement of statements) {
    declareLexical(sink, statement);
    declareVars(sink, statement, strict);
  }
}

export function collectNames(declare: (sink: NameSink) => void): string[] {
  const names = new Set<string>();
  declare({ declare: (name) => names.add(name) });
  return [...names];
}

export function hasUseStrict(statements: readonly Node[]): boolean {
  for (const statement of statements) {
    if (statement.type !== "ExpressionStatement" || typeof statement.directive !== "string") return false;
    if (statement.directive === "use strict") return true;
  }
  return false;
}
