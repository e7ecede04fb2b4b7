import type { Range } from "../../../diagnostics/location";
import type { Diagnostic } from "../../../diagnostics/WebpackError";
import type { DependencyFact } from "../dependencies/from-facts";
import { rangeOf, type Comment, type Node, type SyntaxTree } from "../parse/ast";
import { Comments } from "./Comments";
import {
  NO_OWNER,
  type AsyncBlockFacts,
  type BlockFacts,
  type Guard,
  type ModuleFacts,
  type Owner,
  type ProblemFacts,
} from "./facts";
import type { NameTable } from "./NameTable";
import type { Assumptions } from "./purity";
import { Scopes, type Binding } from "./Scopes";
import type { AnalysisSettings, LiveAnalysis, WalkHooks } from "./settings";

/** The state of one walk over one module, and the ways to record what it finds. */
export class Analysis {
  readonly scopes: Scopes;
  readonly comments: Comments;
  readonly hooks: WalkHooks | undefined;
  readonly freeNames = new Set<string>();
  /** Top-level functions whose calls have no side effects, with the annotations that say so. */
  readonly pureFunctions = new Map<Binding | "default", Comment[]>();
  /** The block that takes the dependencies found. */
  block: BlockFacts;
  owner: Owner = NO_OWNER;
  /** The conditions on imports that the code here stands behind. */
  guards: Guard[] | undefined = undefined;
  strict: boolean;
  inFunction = false;
  /** In a `try` block a missing module is only a warning. */
  inTry = false;
  /** What `this` is here: the module's own at the top level, another free name in some wrappers, or unknown. */
  thisName: string | undefined = "this";
  /** The start of the current statement, if the one before it has no semicolon. */
  unguardedStart = -1;
  /** An expression of which only these paths are taken, as in `const { a, b } = expression`. */
  picked: { node: Node; paths: string[][] } | undefined = undefined;
  /** An expression whose value goes only to this variable or pattern. `isDefault` is for `{ a = value }` and the like. */
  destination: { node: Node; pattern: Node; isDefault: boolean } | undefined = undefined;
  /** Counts the uses of values that say where the module is, such as `__resourceQuery`. */
  placeUses = 0;
  /** The expression of the current expression statement: its value is dropped. */
  statementValue: Node | undefined = undefined;
  /** The value of an assignment that a handler of its target has dealt with. */
  handledValue: Node | undefined = undefined;
  /** The latest expression in the brackets of `{ [key]: value }` or of a class member. */
  computedKey: Node | undefined = undefined;
  /** While this is set, purity may rest on what is not known yet, and lists that here. */
  assumptions: Assumptions | undefined = undefined;
  usesEval = false;
  usesWith = false;
  /** The declarations that hold a direct `eval`, and so may read any binding. */
  readonly evalOwners = new Set<Owner>();
  /** The function, or the member of a class, that `this` belongs to here. */
  thisOwner: Node | undefined = undefined;
  /** Inside a function declaration of the top level, which an import cycle can call before the module starts. */
  inHoistedFunction = false;
  private readonly finishers: (() => void)[] = [];
  private readonly featureStates = new Map<unknown, unknown>();

  constructor(
    readonly source: string,
    readonly tree: SyntaxTree,
    readonly facts: ModuleFacts,
    readonly settings: AnalysisSettings,
    readonly names: NameTable,
    readonly live: LiveAnalysis,
  ) {
    this.scopes = new Scopes(facts.isEsm && settings.hoisting, names);
    this.comments = new Comments(tree.comments, source);
    this.hooks = live.hooks;
    this.block = facts;
    this.strict = facts.strict;
  }

  addDependency(fact: DependencyFact): void {
    if (this.guards && (fact.kind === "require" || fact.kind === "dynamic-import")) fact.guards = this.guards;
    this.block.dependencies.push(fact);
  }

  /** Opens a split point, which takes the dependencies that `fill` adds. */
  addBlock(header: Omit<AsyncBlockFacts, keyof BlockFacts>, fill: () => void): void {
    const outer = this.block;
    const block: AsyncBlockFacts = { ...header, dependencies: [], blocks: [] };
    outer.blocks.push(block);
    this.block = block;
    fill();
    this.block = outer;
  }

  edit(start: number, end: number, text: string): void {
    this.facts.edits.push([start, end, text]);
  }

  /** Replaces an expression with `code`, which uses the given runtime helpers. */
  replace(node: Node, code: string, ...helpers: string[]): void {
    const text = this.unhideUndefined(code);
    this.edit(node.start, node.end, this.needsGuard(node) && /^[([`+\-/]/.test(text) ? `;${text}` : text);
    this.require(...helpers);
  }

  /** Leaves any code as it is, except a bare `undefined` where a variable has that name. */
  unhideUndefined(code: string): string {
    return code === "undefined" && this.scopes.lookUp(code) ? "(void 0)" : code;
  }

  /** Whether a "(" written where `node` starts would continue the statement before. */
  needsGuard(node: Node): boolean {
    return node.start === this.unguardedStart;
  }

  require(...helpers: string[]): void {
    const { runtimeRequirements } = this.facts;
    for (const helper of helpers) if (!runtimeRequirements.includes(helper)) runtimeRequirements.push(helper);
  }

  report(severity: ProblemFacts["severity"], diagnostic: Diagnostic, at: Node | Range): void {
    this.facts.problems.push({ severity, diagnostic, range: Array.isArray(at) ? at : rangeOf(at) });
  }

  /** `construct` names what the module uses, such as "module.id". */
  preventConcatenation(construct: string): void {
    this.preventHoisting(construct);
    this.facts.wrappingBailout ??= construct;
  }

  /** The module cannot share a scope, but can still be concatenated inside a function of its own. */
  preventHoisting(construct: string): void {
    this.facts.concatenationBailout ??= construct;
  }

  keysPickedFrom(node: Node): string[] | undefined {
    const paths = this.pathsPickedFrom(node);
    return paths && [...new Set(paths.map(([key]) => key))];
  }

  pathsPickedFrom(node: Node): string[][] | undefined {
    return this.picked?.node === node ? this.picked.paths : undefined;
  }

  /** A syntax feature's own state for this module, made on first use. Its `finish` runs after the walk. */
  stateOf<State extends object>(Feature: new (analysis: Analysis) => State & { finish?(): void }): State {
    let state = this.featureStates.get(Feature) as (State & { finish?(): void }) | undefined;
    if (state === undefined) {
      this.featureStates.set(Feature, (state = new Feature(this)));
      if (state.finish) this.finishers.push(state.finish.bind(state));
    }
    return state;
  }

  finish(): void {
    for (const finish of this.finishers) finish();
  }
}
