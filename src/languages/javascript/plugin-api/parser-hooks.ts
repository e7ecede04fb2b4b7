import { HookMap, SyncBailHook } from "tapable";
import { blameTaps } from "../../../support/blame-taps";
import type { Foreign } from "../../../support/foreign";

export type ParserHook = SyncBailHook<Foreign[], Foreign>;
export type NamedHooks = HookMap<ParserHook>;

/** The hooks by their parameters. */
const PLAIN_HOOKS = {
  program: "ast comments",
  finish: "ast comments",
  preStatement: "statement",
  blockPreStatement: "statement",
  statement: "statement",
  statementIf: "statement",
  terminate: "statement",
  preDeclarator: "declarator statement",
  declarator: "declarator statement",
  import: "statement source",
  importSpecifier: "statement source exportName identifierName",
  importCall: "expression",
  export: "statement",
  exportImport: "statement source",
  exportDeclaration: "statement declaration",
  exportExpression: "statement declaration",
  exportSpecifier: "statement identifierName exportName index",
  exportImportSpecifier: "statement source identifierName exportName index",
  classExtendsExpression: "expression classDefinition",
  classBodyElement: "element classDefinition",
  classBodyValue: "expression element classDefinition",
  topLevelAwait: "expression",
  optionalChaining: "optionalChaining",
  binaryExpression: "binaryExpression",
  expressionConditionalOperator: "expression",
  expressionLogicalOperator: "expression",
};

/** These are tapped with `.for()` a name, a tag or a node type. */
const NAMED_HOOKS = {
  evaluate: "expression",
  evaluateTypeof: "expression",
  evaluateIdentifier: "expression",
  evaluateDefinedIdentifier: "expression",
  evaluateNewExpression: "expression",
  evaluateCallExpression: "expression",
  evaluateCallExpressionMember: "expression param",
  isPure: "expression commentsStartPosition",
  preStatementByType: "statement",
  blockPreStatementByType: "statement",
  label: "statement",
  varDeclaration: "declaration",
  varDeclarationLet: "declaration",
  varDeclarationConst: "declaration",
  varDeclarationUsing: "declaration",
  varDeclarationVar: "declaration",
  pattern: "pattern",
  canRename: "initExpression",
  rename: "initExpression",
  assign: "expression",
  assignMemberChain: "expression members",
  typeof: "expression",
  call: "expression",
  callMemberChain: "expression members membersOptionals memberRanges",
  memberChainOfCallMemberChain: "expression calleeMembers callExpression members memberRanges",
  callMemberChainOfCallMemberChain: "expression calleeMembers innerCallExpression members memberRanges",
  new: "expression",
  expression: "expression",
  expressionMemberChain: "expression members membersOptionals memberRanges",
  unhandledExpressionMemberChain: "expression members",
};

export type ParserHooks = Record<keyof typeof PLAIN_HOOKS, ParserHook> &
  Record<keyof typeof NAMED_HOOKS, NamedHooks>;

/** `onTap` is called whenever any of them is tapped. */
export function createParserHooks(onTap: () => void): ParserHooks {
  const createHook = (parameters: string): ParserHook => {
    const hook: ParserHook = new SyncBailHook(parameters.split(" ") as never);
    hook.intercept({
      register(tap) {
        onTap();
        return tap;
      },
    });
    return hook;
  };
  const plain = Object.entries(PLAIN_HOOKS).map(([name, parameters]) => [name, createHook(parameters)]);
  const named = Object.entries(NAMED_HOOKS).map(([name, parameters]) => [
    name,
    new HookMap(() => createHook(parameters)),
  ]);
  return blameTaps("parser", Object.freeze(Object.fromEntries([...plain, ...named])));
}
