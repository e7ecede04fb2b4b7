import type { JavascriptParserOptions } from "../../../config/types";
import type { ClassNode, Node, NodeOf, SourceType, SyntaxTree } from "../parse/ast";
import type { ParserChoice } from "../parse/parse";
import type { Analysis } from "./Analysis";
import type { Value } from "./evaluate";

export interface Definition {
  /** Missing when the value is computed for each module, by `LiveAnalysis.computeDefinition`. */
  code?: string;
  /** For an object: its keys, each of which has a definition of its own under the longer name. */
  keys?: string[];
}

export interface Provision {
  request: string;
  path: string[];
}

/** All that analysis depends on besides the source. It is plain data: it is hashed, and sent to threads. */
export interface AnalysisSettings {
  sourceType: SourceType;
  parser: ParserChoice;
  options: Omit<JavascriptParserOptions, "parse">;
  /** DefinePlugin's table, by dotted name or by `typeof name`. */
  definitions: Record<string, Definition>;
  /** ProvidePlugin's table, by dotted name. */
  provisions: Record<string, Provision>;
  /** HotModuleReplacementPlugin is on. */
  hot?: boolean;
  /** The output is an ES module. */
  moduleOutput: boolean;
  /** The target has generators and no async functions. */
  awaitAsYield?: boolean;
  /** Record where top-level names occur, for scope hoisting. */
  hoisting: boolean;
  /** Record what each top-level declaration reads, so that unused ones can be cut. */
  innerGraph: boolean;
  inlineConstants: boolean;
  /** Look for top-level statements with side effects. */
  sideEffects: boolean;
}

/** Calls into plugins during analysis. With them it is no longer pure, so it runs uncached on the main thread. */
export interface LiveAnalysis {
  computeDefinition?(name: string): string;
  /** The source, parsed already. */
  tree?: SyntaxTree;
  hooks?: WalkHooks;
}

/** The steps of the walk at which plugins are asked. Code that they take is not walked. */
export interface WalkHooks {
  start(analysis: Analysis): boolean;
  finish(): void;
  announce(statements: readonly Node[]): void;
  takesImport(statement: Node): boolean;
  takesStatement(node: Node): boolean;
  takesDeclarator(node: Node): boolean;
  takesClassPart(part: Node, definition: ClassNode): boolean;
  takesExpression(node: Node): boolean;
  takesImportCall(node: Node): boolean;
  takesReference(node: Node, shorthand: boolean): boolean;
  chooseBranch(node: NodeOf<"IfStatement" | "ConditionalExpression">): boolean | undefined;
  /** The free name that a variable which is given `value` stands for. */
  aliasOf(value: Node): string | undefined;
  evaluate(node: Node): Value | undefined;
  isPure(node: Node): boolean | undefined;
}
