// The inner graph: which top-level declaration each piece of an ES module belongs to.
import type { Node, NodeOf } from "../parse/ast";
import type { Analysis } from "./Analysis";
import { placeholderFor } from "./annotations";
import { evaluate } from "./evaluate";
import { NO_OWNER, type BindingFacts, type Owner, type Removal } from "./facts";
import { keepsItsValue } from "./known-values";
import { givesSameValueLater, isPureClass, isPureDeclarator, type Assumptions } from "./purity";
import type { Binding } from "./Scopes";
import { walkDeclarator } from "./walk-declarations";
import { walkStatement } from "./walk-statements";

/** Longer constants would cost more at each use than a variable does. */
const LONGEST_INLINED_CONSTANT = 6;

/** Starts recording a top-level binding, if the settings ask for that. `value` is given for one that is constant. */
export function addBinding(analysis: Analysis, binding: Binding, value?: Node): void {
  const { hoisting, innerGraph, inlineConstants } = analysis.settings;
  if (!hoisting && !innerGraph && !inlineConstants) return;
  const facts: BindingFacts = {
    name: binding.renamedTo ?? binding.name,
    occurrences: [],
    reads: [],
    removals: [],
  };
  if (binding.renamedTo) facts.renamed = true;
  binding.index = analysis.facts.bindings.push(facts) - 1;
  if (value) recordConstant(analysis, binding, value);
}

/** Walks code that is needed only while `owner` is, and that `removal` cuts otherwise. */
export function walkOwned(analysis: Analysis, owner: Owner, removal: Removal, walk: () => void): void {
  if (owner === NO_OWNER || !analysis.settings.innerGraph) return walk();
  analysis.facts.bindings[owner].removals.push(removal);
  analysis.owner = owner;
  walk();
  analysis.owner = NO_OWNER;
}

/** `statement` is `node` itself, or the export statement around it. */
export function walkTopLevelStatement(analysis: Analysis, node: Node, statement: Node): void {
  if (analysis.hooks?.takesStatement(node)) return;
  if (node.type === "VariableDeclaration" && !node.kind.endsWith("using")) {
    for (const declarator of node.declarations) walkTopLevelDeclarator(analysis, declarator, node);
  } else if (node.type === "FunctionDeclaration" || node.type === "ClassDeclaration") {
    const binding = analysis.scopes.lookUp(node.id!.name)!;
    if (node.type === "ClassDeclaration" && !mayBeCut(analysis, binding, () => isPureClass(analysis, node))) {
      return walkStatement(analysis, node);
    }
    noteIfMovable(analysis, binding, node, node);
    const removal: Removal = [
      node.start,
      node.end,
      placeholderFor(analysis, statement, node),
      node.type === "ClassDeclaration" ? "class" : "function",
    ];
    walkOwned(analysis, binding.index, removal, () => walkStatement(analysis, node));
  } else {
    walkStatement(analysis, node);
  }
}

function walkTopLevelDeclarator(
  analysis: Analysis,
  declarator: NodeOf<"VariableDeclarator">,
  declaration: NodeOf<"VariableDeclaration">,
): void {
  const { id, init } = declarator;
  const binding = id.type === "Identifier" ? analysis.scopes.lookUp(id.name)! : undefined;
  if (binding && !init) noteIfMovable(analysis, binding, declarator, null, `${declaration.kind} `);
  if (!binding || !init || !mayBeCut(analysis, binding, () => isPureDeclarator(analysis, declarator))) {
    return walkDeclarator(analysis, declarator);
  }
  noteIfMovable(analysis, binding, declarator, init, `${declaration.kind} `);
  if (declaration.kind === "const") recordConstant(analysis, binding, init);
  // Without its semicolon, a `0` would take a "(" on the next line for a call, where an arrow function did not.
  const removal: Removal = [init.start, init.end, init.end === declaration.end ? "0;" : "0", "value"];
  walkOwned(analysis, binding.index, removal, () => walkDeclarator(analysis, declarator));
}

/** Records that a pure declaration could run later, in another chunk. `value` is what it evaluates. */
export function noteIfMovable(
  analysis: Analysis,
  binding: Binding,
  { start, end }: Node,
  value: Node | null,
  keyword = "",
): void {
  const { settings, scopes, facts } = analysis;
  if (!settings.hoisting || !settings.innerGraph || !scopes.isTopLevel || binding.isRedeclared) return;
  if (givesSameValueLater(analysis, value)) facts.bindings[binding.index].movable = [start, end, keyword];
}

/** Asks `isPure` about the declaration of a binding, and records what the answer rests on. */
export function mayBeCut(analysis: Analysis, { index }: Binding, isPure: () => boolean): boolean {
  if (index === -1) return false;
  const assumptions: Assumptions = (analysis.assumptions = { imports: [], unchanged: [] });
  const answer = isPure();
  analysis.assumptions = undefined;
  if (!answer) return false;
  const facts = analysis.facts.bindings[index];
  if (assumptions.imports.length > 0) (facts.assumedImports ??= []).push(...assumptions.imports);
  if (assumptions.unchanged.length > 0) analysis.stateOf(ProvisionalCuts).add(facts, assumptions.unchanged);
  return true;
}

/** Declarations that are pure only if some variables keep their values, which the end of the walk shows. */
class ProvisionalCuts {
  private readonly cuts: { facts: BindingFacts; unchanged: Binding[] }[] = [];

  constructor(private readonly analysis: Analysis) {}

  add(facts: BindingFacts, unchanged: Binding[]): void {
    this.cuts.push({ facts, unchanged });
  }

  finish(): void {
    for (const { facts, unchanged } of this.cuts) {
      if (!unchanged.every((binding) => keepsItsValue(this.analysis, binding))) facts.alwaysRead = true;
    }
  }
}

function recordConstant(analysis: Analysis, binding: Binding, node: Node): void {
  const value = analysis.settings.inlineConstants ? evaluate(analysis, node) : undefined;
  if (value?.kind !== "constant" || value.sideEffects) return;
  const { constant } = value;
  if (constant instanceof RegExp || typeof constant === "bigint" || Object.is(constant, -0)) return;
  if (typeof constant === "number" && !Number.isFinite(constant)) return;
  const isShort = constant === undefined || Buffer.byteLength(String(constant)) <= LONGEST_INLINED_CONSTANT;
  if (isShort) analysis.facts.bindings[binding.index].constant = JSON.stringify(constant) ?? "void 0";
}

/**
 * Finds the top-level `var` statements that start with a literal, and whose variables are never assigned again, nor
 * read before they are set. Code above a statement could read one only by naming it, or a function that is declared below.
 */
export function findConstantVars(analysis: Analysis, statements: readonly Node[]): number[] {
  const { scopes, facts, settings } = analysis;
  if (!settings.inlineConstants || !settings.hoisting || facts.concatenationBailout) return [];
  const firstOccurrenceOf = ({ index }: Binding) =>
    facts.bindings[index].occurrences.reduce((first, offset) => Math.min(first, Math.abs(offset)), Infinity);
  const isSetOnce = ({ id, init, end }: NodeOf<"VariableDeclarator">): boolean => {
    const binding = id.type === "Identifier" && init ? scopes.lookUp(id.name)! : undefined;
    if (!binding || !keepsItsValue(analysis, binding)) return false;
    return facts.bindings[binding.index].occurrences.every(
      (offset) => offset === id.start || offset === id.end || Math.abs(offset) >= end,
    );
  };
  const found: number[] = [];
  // From the bottom up: the first place at which any function below the current statement is named.
  let firstUseOfLaterFunction = Infinity;
  for (const statement of statements.toReversed()) {
    const node = ("declaration" in statement && statement.declaration) || statement;
    if (node.type === "FunctionDeclaration" && node.id) {
      firstUseOfLaterFunction = Math.min(
        firstUseOfLaterFunction,
        firstOccurrenceOf(scopes.lookUp(node.id.name)!),
      );
    }
    if (node.type !== "VariableDeclaration" || node.kind !== "var" || firstUseOfLaterFunction < node.end)
      continue;
    if (node.declarations[0].init?.type === "Literal" && node.declarations.every(isSetOnce))
      found.push(node.start);
  }
  return found;
}
