// What plugins can ask of the JavaScript parser while their taps run.
import type { JavascriptParserOptions } from "../../../config/types";
import { unreadableMagicComment } from "../../../diagnostics/catalogue/syntax";
import { LineIndex, type DependencyLocation, type Range } from "../../../diagnostics/location";
import { Parser, type ParserState } from "../../Parser";
import { analyze } from "../analyze/analyze";
import type { ModuleFacts } from "../analyze/facts";
import { declarePattern } from "../analyze/hoisting";
import { isPureExpression } from "../analyze/purity";
import type { AnalysisSettings, LiveAnalysis } from "../analyze/settings";
import { findMagicComments } from "../analyze/syntax/requests/magic-comments";
import { walkClass } from "../analyze/walk-declarations";
import { walkExpression, walkExpressions } from "../analyze/walk-expressions";
import { walkStatement, walkStatements } from "../analyze/walk-statements";
import { rangeOf, type ClassNode, type Comment, type Node } from "../parse/ast";
import { parse } from "../parse/parse";
import type { BasicEvaluatedExpression } from "./BasicEvaluatedExpression";
import type { HookedWalk } from "./HookedWalk";
import type { NamedHooks, ParserHooks } from "./parser-hooks";

type OwnParse = JavascriptParserOptions["parse"];

/** Most builds tap no parser hook, and never load this. */
const hookSupport = () => require("./index") as typeof import("./index");

export abstract class PluggableParser extends Parser {
  /** Set while a module is walked with the hooks live. */
  state?: ParserState;
  protected isTapped = false;
  private createdHooks?: ParserHooks;
  private walk!: HookedWalk;

  get hooks(): ParserHooks {
    return (this.createdHooks ??= hookSupport().createParserHooks(() => (this.isTapped = true)));
  }

  /** Analysis with the plugins' taps, or with their parser. It is not pure, so it is never cached. */
  protected analyzeLive(
    source: string,
    settings: AnalysisSettings,
    live: LiveAnalysis,
    state: ParserState,
    ownParse?: OwnParse,
  ): ModuleFacts {
    const { HookedWalk, parseWithOption, withPositions } = hookSupport();
    const { sourceType, parser } = settings;
    const parsed = ownParse
      ? parseWithOption(ownParse, source, sourceType)
      : parse(source, sourceType, parser);
    const outer = { state: this.state, walk: this.walk };
    this.state = state;
    this.walk = new HookedWalk(this.hooks, state);
    try {
      return analyze(source, settings, {
        ...live,
        tree: withPositions(parsed, source),
        hooks: this.isTapped ? this.walk : undefined,
      });
    } finally {
      Object.assign(this, outer);
    }
  }

  get comments(): readonly Comment[] {
    return this.walk.analysis.comments.all;
  }

  get currentTagData(): unknown {
    return this.walk.variables.currentTagData;
  }

  get scope() {
    const { analysis, inShorthand } = this.walk;
    const isInArrow = analysis.inFunction && analysis.thisName === "this";
    const topLevelScope = isInArrow ? "arrow" : !analysis.inFunction;
    return { topLevelScope, inShorthand, inTry: analysis.inTry, isStrict: analysis.strict };
  }

  walkExpression = (node: Node) => walkExpression(this.walk.analysis, node);
  walkExpressions = (nodes: (Node | null)[]) => walkExpressions(this.walk.analysis, nodes);
  walkStatement = (node: Node) => walkStatement(this.walk.analysis, node);
  walkStatements = (nodes: Node[]) => walkStatements(this.walk.analysis, nodes);
  walkClass = (node: ClassNode) => walkClass(this.walk.analysis, node);
  walkCallExpression = this.walkExpression;
  walkMemberExpression = this.walkExpression;
  walkObjectExpression = this.walkExpression;
  walkArrayExpression = this.walkExpression;
  walkFunctionExpression = this.walkExpression;
  walkArrowFunctionExpression = this.walkExpression;
  walkTemplateLiteral = this.walkExpression;
  walkNestedStatement = this.walkStatement;
  walkBlockStatement = this.walkStatement;

  inScope(parameters: (Node | string)[], run: () => void): void {
    const { scopes } = this.walk.analysis;
    scopes.enter();
    for (const parameter of parameters) {
      if (typeof parameter === "string") scopes.declare(parameter);
      else declarePattern(scopes, parameter);
    }
    run();
    scopes.leave();
  }

  inFunctionScope(_hasThis: boolean, parameters: (Node | string)[], run: () => void): void {
    this.inScope(parameters, run);
  }

  inBlockScope(run: () => void): void {
    this.inScope([], run);
  }

  evaluateExpression(node: Node): BasicEvaluatedExpression {
    return hookSupport().evaluateExpression(this.walk, node);
  }

  /** Evaluates a piece of code that is not a part of the module. */
  evaluate(code: string): BasicEvaluatedExpression {
    const source = `(${code}\n)`;
    const { program } = hookSupport().withPositions(
      parse(source, "auto", this.walk.analysis.settings.parser),
      source,
    );
    return this.evaluateExpression((program.body[0] as { expression: Node }).expression);
  }

  isPure(node: Node | null): boolean {
    return isPureExpression(this.walk.analysis, node);
  }

  tagVariable(name: string, tag: symbol, data?: unknown): void {
    this.walk.variables.tag(name, tag, data);
  }

  getTagData(name: string, tag: symbol): unknown {
    return this.walk.variables.infoOf(name).tags.find((each) => each.tag === tag)?.data;
  }

  defineVariable(name: string): void {
    this.walk.variables.set(name, { name: undefined, tags: [] });
  }

  undefineVariable(name: string): void {
    this.setVariable(name, name);
  }

  /** Makes `name` stand for the free name `meaning`. */
  setVariable(name: string, meaning: string): void {
    this.walk.variables.set(name, { name: meaning, tags: [] });
  }

  isVariableDefined(name: string): boolean {
    return this.walk.variables.infoOf(name).name === undefined;
  }

  /** The free name that the variable stands for; otherwise an object. */
  getVariableInfo(name: string): unknown {
    const info = this.walk.variables.infoOf(name);
    return info.tags.length === 0 && info.name !== undefined
      ? info.name
      : { name: info.name, tagInfo: info.tags[0] };
  }

  getNameForExpression(node: Node) {
    const chain = this.walk.variables.chainOf(node);
    return chain?.name === undefined
      ? undefined
      : { name: chain.name, rootInfo: chain.root.name, getMembers: () => chain.members };
  }

  getRenameIdentifier(node: Node): string | undefined {
    return this.evaluateExpression(node).identifier;
  }

  callHooksForName(hooks: NamedHooks, name: string, ...operands: unknown[]): unknown {
    return this.walk.variables.call(hooks, this.walk.variables.infoOf(name), ...operands);
  }

  callHooksForExpression(hooks: NamedHooks, node: Node, ...operands: unknown[]): unknown {
    return this.walk.variables.callFor(hooks, node, ...operands);
  }

  destructuringAssignmentPropertiesFor(node: Node): Set<{ id: string }> | undefined {
    const keys = this.walk.analysis.keysPickedFrom(node);
    return keys && new Set(keys.map((id) => ({ id })));
  }

  getComments([start, end]: Range): Comment[] {
    return this.walk.analysis.comments.within(start, end);
  }

  parseCommentOptions(range: Range) {
    const found = findMagicComments(this.walk.analysis, range);
    const unreadable = found.filter(({ data }) => !data);
    const errors = unreadable.map(({ comment }) =>
      Object.assign(new Error(unreadableMagicComment(comment.value).cause), { comment }),
    );
    const options = Object.fromEntries(found.flatMap(({ data }) => Object.entries(data ?? {})));
    return found.length > 0 ? { options, errors } : { options: null, errors: null };
  }

  getLocation(node: Node & { loc?: DependencyLocation }): DependencyLocation {
    return node.loc ?? new LineIndex(this.walk.analysis.source).locate(rangeOf(node));
  }

  /** Whether a statement starts here that follows one without a semicolon. */
  isAsiPosition(offset: number): boolean {
    return offset === this.walk.analysis.unguardedStart;
  }

  isStatementLevelExpression(node: Node): boolean {
    return node === this.walk.analysis.statementValue;
  }
}
