// Calls the parser's hooks as the walker visits each node. Plugins' taps run before mypack's own handling of the
// node.
import type { ParserState } from "../../Parser";
import type { Analysis } from "../analyze/Analysis";
import { chainOf, rootOf } from "../analyze/chains";
import type { Value } from "../analyze/evaluate";
import { NO_OWNER } from "../analyze/facts";
import type { WalkHooks } from "../analyze/settings";
import { walkExpression } from "../analyze/walk-expressions";
import { rangeOf, type CallNode, type ClassNode, type Node, type NodeOf } from "../parse/ast";
import { announceExport, announceImport, announceStatement } from "./declaration-hooks";
import { askPlugins } from "./evaluation";
import type { ParserHooks } from "./parser-hooks";
import { Variables } from "./Variables";

export class HookedWalk implements WalkHooks {
  analysis!: Analysis;
  variables!: Variables;
  /** The statement of each declarator. */
  readonly declarations = new Map<Node, Node>();
  inShorthand: string | false = false;
  private readonly announced = new Set<Node>();
  private readonly visited = new Set<Node>();
  private readonly takenImports = new Set<Node>();
  private hasTakenCode = false;

  constructor(
    readonly hooks: ParserHooks,
    private readonly state: ParserState,
  ) {}

  start(analysis: Analysis): boolean {
    const { program, comments } = analysis.tree;
    this.analysis = analysis;
    this.variables = new Variables(analysis);
    if (analysis.facts.isEsm) this.state.module.buildMeta!.exportsType = "namespace";
    if (this.takes(this.hooks.program.call(program, comments) !== undefined)) return true;
    for (const statement of program.body) {
      if (statement.type !== "ImportDeclaration") announceExport(this.hooks, statement);
      else if (announceImport(this.hooks, statement)) this.takenImports.add(statement);
    }
    return false;
  }

  finish(): void {
    const { analysis } = this;
    const { module } = this.state;
    this.hooks.finish.call(analysis.tree.program, analysis.tree.comments);
    if (
      !this.hasTakenCode &&
      module.dependencies.length === 0 &&
      !module.presentationalDependencies?.length
    ) {
      return;
    }
    // Code that a plugin skips or writes may use any name, just as code in `eval()` may.
    analysis.usesEval = true;
    analysis.evalOwners.add(NO_OWNER);
    analysis.preventConcatenation("code that a parser plugin changes");
  }

  takesImport(statement: Node): boolean {
    return this.takenImports.has(statement);
  }

  announce(statements: readonly Node[]): void {
    for (const statement of statements) {
      if (!this.announced.has(statement)) announceStatement(this, statement);
      this.announced.add(statement);
    }
  }

  takesStatement(node: Node): boolean {
    if (!this.isNew(node)) return false;
    this.announce([node]);
    const { hooks } = this;
    if (node.type === "ReturnStatement" || node.type === "ThrowStatement") hooks.terminate.call(node);
    if (hooks.statement.call(node) !== undefined) return this.takes(true);
    return node.type === "LabeledStatement" && this.takes(hooks.label.get(node.label.name)?.call(node));
  }

  takesDeclarator(node: Node): boolean {
    return this.takes(this.hooks.declarator.call(node, this.declarations.get(node)));
  }

  takesClassPart(part: Node, definition: ClassNode): boolean {
    const { hooks } = this;
    if (part === definition.superClass) {
      return this.takes(hooks.classExtendsExpression.call(part, definition));
    }
    if (this.takes(hooks.classBodyElement.call(part, definition))) return true;
    return (
      "value" in part &&
      Boolean(part.value) &&
      this.takes(hooks.classBodyValue.call(part.value, part, definition))
    );
  }

  takesImportCall(node: Node): boolean {
    return this.takes(this.hooks.importCall.call(node));
  }

  takesExpression(node: Node): boolean {
    return this.isNew(node) && this.takes(this.offerExpression(node));
  }

  takesReference(node: Node, shorthand: boolean): boolean {
    this.inShorthand = shorthand && node.type === "Identifier" && node.name;
    const answer = this.offerReference(node);
    this.inShorthand = false;
    return this.takes(answer);
  }

  chooseBranch(node: NodeOf<"IfStatement" | "ConditionalExpression">): boolean | undefined {
    const hook =
      node.type === "IfStatement" ? this.hooks.statementIf : this.hooks.expressionConditionalOperator;
    const outcome: boolean | undefined = hook.call(node);
    this.takes(outcome !== undefined);
    return outcome;
  }

  aliasOf(value: Node): string | undefined {
    const { hooks, variables } = this;
    if (!this.takes(variables.callFor(hooks.canRename, value, value))) return undefined;
    // If a `rename` tap returns true, the plugin has handled the value, and the variable does not become an alias
    // of it.
    return variables.callFor(hooks.rename, value, value) ? "" : variables.chainOf(value)!.name;
  }

  evaluate(node: Node): Value | undefined {
    // Code from DefinePlugin and from magic comments is no part of the tree that plugins know.
    return "loc" in node && "range" in node ? askPlugins(this, node)?.toValue() : undefined;
  }

  isPure(node: Node): boolean | undefined {
    return this.hooks.isPure.get(node.type)?.call(node, node.start);
  }

  /**
   * Whether hooks have yet to be called for this node. A statement is visited both with its list and alone, and a
   * tap may walk its own node.
   */
  private isNew(node: Node): boolean {
    if (this.visited.has(node)) return false;
    this.visited.add(node);
    return true;
  }

  private takes(answer: unknown): boolean {
    this.hasTakenCode ||= answer === true;
    return answer === true;
  }

  private offerExpression(node: Node): unknown {
    const { hooks, variables } = this;
    switch (node.type) {
      case "CallExpression":
        return this.offerCall(node);
      case "NewExpression":
        return variables.callFor(hooks.new, node.callee, node);
      case "UnaryExpression":
        return node.operator === "typeof" && variables.callFor(hooks.typeof, node.argument, node);
      case "AssignmentExpression":
        return this.offerAssignment(node);
      case "ChainExpression":
        return hooks.optionalChaining.call(node) !== undefined;
      case "BinaryExpression":
        return hooks.binaryExpression.call(node) !== undefined;
      case "LogicalExpression":
        return this.offerLogical(node);
      case "AwaitExpression":
        if (!this.analysis.inFunction) hooks.topLevelAwait.call(node);
        return false;
      default:
        return false;
    }
  }

  /** If a tap returns a boolean, that says whether to walk the right operand. The tap walks the left one itself. */
  private offerLogical(node: NodeOf<"LogicalExpression">): boolean {
    const walksRight: boolean | undefined = this.hooks.expressionLogicalOperator.call(node);
    if (walksRight) walkExpression(this.analysis, node.right);
    return walksRight !== undefined;
  }

  private offerAssignment(node: NodeOf<"AssignmentExpression">): unknown {
    const { hooks, variables } = this;
    const chain = variables.chainOf(node.left);
    if (!chain) return false;
    if (chain.members.length > 0) {
      return variables.call(hooks.assignMemberChain, chain.root, node, chain.members);
    }
    if (variables.call(hooks.assign, chain.root, node) !== true) return false;
    walkExpression(this.analysis, node.right);
    return true;
  }

  private offerCall(node: CallNode): unknown {
    const { hooks, variables } = this;
    const chain = variables.chainOf(node.callee);
    if (!chain) return this.offerResult(hooks.callMemberChainOfCallMemberChain, node, node.callee);
    const { root, members, optionals, ranges } = chain;
    return (
      variables.call(hooks.callMemberChain, root, node, members, optionals, ranges) === true ||
      variables.callFor(hooks.call, node.callee, node)
    );
  }

  /** For `a.b().c.d`, whose members follow a call. */
  private offerResult(hooks: ParserHooks["call"], node: Node, access: Node): unknown {
    const call = rootOf(access);
    const callee = call.type === "CallExpression" ? this.variables.chainOf(call.callee) : undefined;
    if (!callee) return false;
    const { members, nodes } = chainOf(access, call);
    const ranges = nodes.slice(0, -1).map(rangeOf);
    return this.variables.call(hooks, callee.root, node, callee.members, call, members, ranges);
  }

  private offerReference(node: Node): unknown {
    const { hooks, variables } = this;
    const chain = variables.chainOf(node);
    if (!chain) {
      return (
        node.type === "MemberExpression" && this.offerResult(hooks.memberChainOfCallMemberChain, node, node)
      );
    }
    const { root, members, optionals, ranges, nodes } = chain;
    if (variables.callFor(hooks.expression, node, node) === true) return true;
    if (members.length === 0) return false;
    if (variables.call(hooks.expressionMemberChain, root, node, members, optionals, ranges) === true) {
      return true;
    }
    const takesStart = nodes
      .slice(0, -1)
      .findLast((start) => variables.callFor(hooks.expression, start, start) === true);
    return (
      takesStart !== undefined || variables.call(hooks.unhandledExpressionMemberChain, root, node, members)
    );
  }
}
