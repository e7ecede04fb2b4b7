import type { Node, NodeOf } from "../parse/ast";
import type { Analysis } from "./Analysis";
import { TopLevelAwaits } from "./TopLevelAwaits";
import { walkIf } from "./branches";
import { declareLexical, declarePattern } from "./hoisting";
import {
  walkAssignmentTarget,
  walkBindingPattern,
  walkClass,
  walkDeclarator,
  walkFunction,
} from "./walk-declarations";
import { addBinding, walkTopLevelStatement } from "./top-level-bindings";
import { cutUnreachable, endsFlow } from "./unreachable";
import { walkExpression } from "./walk-expressions";

const SEMICOLON = 0x3b;

/** Walks a list of statements whose names are already declared. */
export function walkStatements(analysis: Analysis, statements: readonly Node[], walk = walkStatement): void {
  let followsOpenStatement = false;
  let previous: Node | undefined;
  let hasEnded = false;
  analysis.hooks?.announce(statements);
  for (const statement of statements) {
    hasEnded ||= previous !== undefined && endsFlow(analysis, previous);
    if (hasEnded && cutUnreachable(analysis, statement)) continue;
    previous = statement;
    if (followsOpenStatement) analysis.unguardedStart = statement.start;
    if (!analysis.hooks?.takesStatement(statement)) walk(analysis, statement);
    followsOpenStatement = !endsWithSemicolon(analysis, statement) && !isClosedByBrace(statement);
  }
}

export function endsWithSemicolon(analysis: Analysis, statement: Node): boolean {
  return analysis.source.charCodeAt(statement.end - 1) === SEMICOLON;
}

function isClosedByBrace({ type }: Node): boolean {
  return type === "FunctionDeclaration" || type === "ClassDeclaration" || type === "BlockStatement";
}

export function walkStatement(analysis: Analysis, node: Node): void {
  if (analysis.hooks?.takesStatement(node)) return;
  switch (node.type) {
    case "ExpressionStatement":
      analysis.statementValue = node.expression;
      return walkExpression(analysis, node.expression);
    case "VariableDeclaration":
      if (node.kind === "await using") TopLevelAwaits.note(analysis);
      for (const declarator of node.declarations) walkDeclarator(analysis, declarator);
      return;
    case "ReturnStatement":
      if (!analysis.inFunction) {
        analysis.facts.inlineBailout ??= "a top-level return";
        analysis.facts.needsFunction = true;
      }
      return node.argument ? walkExpression(analysis, node.argument) : undefined;
    case "IfStatement":
      return walkIf(analysis, node);
    case "BlockStatement":
      return walkBlock(analysis, node.body);
    case "FunctionDeclaration":
      return walkFunction(analysis, node);
    case "ClassDeclaration":
      return walkClass(analysis, node);
    case "ForStatement":
      return walkFor(analysis, node);
    case "ForInStatement":
    case "ForOfStatement":
      return walkForEach(analysis, node);
    case "WhileStatement":
      walkExpression(analysis, node.test);
      return walkStatement(analysis, node.body);
    case "DoWhileStatement":
      walkStatement(analysis, node.body);
      return walkExpression(analysis, node.test);
    case "SwitchStatement":
      return walkSwitch(analysis, node);
    case "TryStatement":
      return walkTry(analysis, node);
    case "ThrowStatement":
      return walkExpression(analysis, node.argument);
    // These reach here only when the `esm` option is off, and stay as they are.
    case "ExportNamedDeclaration":
      return node.declaration ? walkStatement(analysis, node.declaration) : undefined;
    case "LabeledStatement":
      return walkStatement(analysis, node.body);
    case "WithStatement":
      analysis.usesWith = true;
      walkExpression(analysis, node.object);
      return walkStatement(analysis, node.body);
  }
}

function walkBlock(analysis: Analysis, statements: readonly Node[]): void {
  analysis.scopes.enter();
  const outerCount = analysis.scopes.bindings.length;
  for (const statement of statements) declareLexical(analysis.scopes, statement);
  // Declarations in a block at a module's top level can be cut too. In a `try`, they may be there to throw.
  if (!analysis.inFunction && !analysis.inTry && analysis.facts.isEsm && analysis.settings.innerGraph) {
    for (const binding of analysis.scopes.bindings.slice(outerCount)) addBinding(analysis, binding);
    walkStatements(analysis, statements, (_, statement) =>
      walkTopLevelStatement(analysis, statement, statement),
    );
  } else walkStatements(analysis, statements);
  analysis.scopes.leave();
}

function walkFor(analysis: Analysis, { init, test, update, body }: NodeOf<"ForStatement">): void {
  analysis.scopes.enter();
  declareLexical(analysis.scopes, init);
  if (init?.type === "VariableDeclaration") walkStatement(analysis, init);
  else if (init) walkExpression(analysis, init);
  if (test) walkExpression(analysis, test);
  if (update) walkExpression(analysis, update);
  walkStatement(analysis, body);
  analysis.scopes.leave();
}

function walkForEach(analysis: Analysis, node: NodeOf<"ForInStatement" | "ForOfStatement">): void {
  if (node.type === "ForOfStatement" && node.await) TopLevelAwaits.note(analysis);
  analysis.scopes.enter();
  declareLexical(analysis.scopes, node.left);
  if (node.left.type === "VariableDeclaration") walkStatement(analysis, node.left);
  else walkAssignmentTarget(analysis, node.left, node);
  walkExpression(analysis, node.right);
  walkStatement(analysis, node.body);
  analysis.scopes.leave();
}

function walkSwitch(analysis: Analysis, { discriminant, cases }: NodeOf<"SwitchStatement">): void {
  walkExpression(analysis, discriminant);
  analysis.scopes.enter();
  for (const { consequent } of cases) {
    for (const statement of consequent) declareLexical(analysis.scopes, statement);
  }
  for (const { test, consequent } of cases) {
    if (test) walkExpression(analysis, test);
    walkStatements(analysis, consequent);
  }
  analysis.scopes.leave();
}

function walkTry(analysis: Analysis, { block, handler, finalizer }: NodeOf<"TryStatement">): void {
  const { inTry } = analysis;
  analysis.inTry = true;
  walkBlock(analysis, block.body);
  analysis.inTry = inTry;
  if (handler) {
    analysis.scopes.enter();
    declarePattern(analysis.scopes, handler.param);
    if (handler.param) walkBindingPattern(analysis, handler.param);
    walkBlock(analysis, handler.body.body);
    analysis.scopes.leave();
  }
  if (finalizer) walkBlock(analysis, finalizer.body);
}
