// What analysis finds in a module. Facts are plain data that survives JSON, and they never change once made.
import type { Range } from "../../../diagnostics/location";
import type { Diagnostic } from "../../../diagnostics/WebpackError";
import type { BlockGroupOptions } from "../../../graph/AsyncDependenciesBlock";
import type { BuildMeta } from "../../../graph/Module";
import type { DependencyFact } from "../dependencies/from-facts";

/** An index into `ModuleFacts.bindings`: the declaration that some code is part of, and is dropped with. */
export type Owner = number;
/** The owner of code that runs whenever the module does. */
export const NO_OWNER: Owner = -1;

export type Edit = [start: number, end: number, text: string];

/** The edit that cuts a declaration, and the form of what it covers: a declaration, or a variable's value. */
export type Removal = [...Edit, form: "function" | "class" | "value"];

/** An expression that assigns to a variable, or the body of a loop whose head does. */
export interface Write {
  range: Range;
  owner: Owner;
  isLoopBody?: boolean;
}

/** Something that purity takes for granted of an import, and that only linking can check. */
export interface AssumedImport {
  local: string;
  ids: string[];
  quality: "isPureFunction" | "isPrimitive";
}

/** A condition on imports. A missing operand is one whose value is not known. */
export type GuardTest =
  | { import: string }
  | { literal: string | number | boolean | null }
  | { not: GuardTest }
  | { operator: string; left?: GuardTest; right?: GuardTest };

/** The guarded code runs only if the test has this outcome. */
export interface Guard {
  test: GuardTest;
  when: "truthy" | "falsy" | "nullish";
}

/** Names what a module reads through one of its imports, such as `config.DEBUG`. */
export function importKey(local: string, ids: readonly string[]): string {
  return [local, ...ids].join("\0");
}

export interface BlockFacts {
  dependencies: DependencyFact[];
  blocks: AsyncBlockFacts[];
}

export interface AsyncBlockFacts extends BlockFacts {
  options: BlockGroupOptions;
  range: Range;
  request?: string;
}

/** A name that an ES module declares at its top level. */
export interface BindingFacts {
  name: string;
  /** Pairs of start and end offsets, for renaming. The end is negated in a shorthand property, `{ name }`. */
  occurrences: number[];
  /** The source spells the name differently, because it clashes with one of the runtime's. */
  renamed?: boolean;
  /** The bindings that its declaration reads. */
  reads: Owner[];
  /** Code without an owner reads it. */
  alwaysRead?: boolean;
  /** It can be cut only if all these turn out to hold. */
  assumedImports?: AssumedImport[];
  /** What to cut when nothing reads it. */
  removals: Removal[];
  /** Its declaration, if that gives the same value whenever it runs. `keyword` must be written in front of the range. */
  movable?: [start: number, end: number, keyword: string];
  /** Some code assigns to it. */
  isWritten?: boolean;
  /** The source text of its value, for a `const` whose value is a short primitive. */
  constant?: string;
}

export interface ProblemFacts {
  severity: "error" | "warning";
  diagnostic: Diagnostic;
  range: Range;
}

export interface ModuleFacts extends BlockFacts {
  isEsm: boolean;
  strict: boolean;
  topLevelAwait: boolean;
  /** It has a top-level `for await` or `await using`. */
  needsAsyncFunction?: boolean;
  /** Not counting the `import.meta.url` in `new URL()`, which scripts may use too. */
  usesImportMeta?: boolean;
  /** What a CommonJS module tells about its exports. */
  exportsType?: BuildMeta["exportsType"];
  defaultObject?: BuildMeta["defaultObject"];
  /** The names under which the module's function receives the two CommonJS variables. */
  moduleArgument: string;
  exportsArgument: string;

  /** Replacements that depend on no other module, and the runtime helpers that their text uses. */
  edits: Edit[];
  runtimeRequirements: string[];
  problems: ProblemFacts[];

  /** For ES modules, when the settings ask for tree shaking or scope hoisting. */
  bindings: BindingFacts[];
  topLevelNames: string[];
  /** The variables that ProvidePlugin adds to those. */
  providedNames?: string[];
  /** Names declared in inner scopes, which would capture a name written there. Without `bindings`, only those with a `$`. */
  nestedNames: string[];
  /** Names that are used and not declared. */
  freeNames: string[];
  /** Globals that generated code may call, and that some declaration of the module hides. */
  hiddenGlobals?: string[];

  /** Where top-level `var` statements start that could be `let`, unless the module is in a cycle. Minifiers inline those. */
  constantVars?: number[];
  /** The first top-level statement that does more than declare. */
  firstSideEffect?: Range;
  /** What the module uses that keeps it from sharing a scope, such as an assignment to an import. */
  concatenationBailout?: string;
  /** What keeps it out of a concatenation even when it has a function of its own there, such as `module.id`. */
  wrappingBailout?: string;
  /** What keeps an entry module from being written straight into the bootstrap code. */
  inlineBailout?: string;
  /** Its code is valid in a function but not in a block: it has a top-level `return`, or declares a function twice. */
  needsFunction?: boolean;
}
