import type { MemberUse } from "../dependencies/requests/member-uses";
import type { Node } from "../parse/ast";
import type { Write } from "./facts";
import type { Declaration } from "./hoisting";
import type { ImportedName } from "./ImportUses";
import type { NameTable } from "./NameTable";

export class Binding {
  /** Its index in `ModuleFacts.bindings`, or -1. */
  index = -1;
  imported: ImportedName | undefined = undefined;
  /** The dotted free name that it stands for, as after `var load = require`. */
  alias: string | undefined = undefined;
  /** The handlers of a value that has no free name, such as an import of `Worker`. */
  table: NameTable | undefined = undefined;
  isUsed = false;
  /** Gathers its uses, when it holds another module's exports. */
  memberUses: MemberUse[] | undefined = undefined;
  /** For a top-level function of a CommonJS module: where it is used, or -1 for a use in generated code. */
  useOffsets: number[] | undefined = undefined;
  /** Its name in the output, when its own clashes with one of the runtime's. */
  renamedTo: string | undefined = undefined;
  /** For a top-level binding: the offset after which its value never changes. */
  settledAt = 0;
  /** For a top-level binding: it has more than one declaration. */
  isRedeclared = false;
  /** For a top-level binding of an ES module: the code that assigns to it. */
  writes: Write[] | undefined = undefined;

  constructor(
    readonly name: string,
    readonly isTopLevel: boolean,
    readonly shadowed: Binding | undefined,
    /** Undefined for a parameter, an import, and the name of a function or class expression. */
    readonly declaration: Declaration | undefined,
  ) {}
}

/** Names that generated code relies on. Source that declares them, such as another bundle, has them renamed. */
const RUNTIME_NAMES = new Set(["__webpack_require__", "__webpack_exports__"]);
/** Both are this long, which spares nearly every declaration the lookup. */
const RUNTIME_NAME_LENGTH = 19;

/** The globals that generated code calls from inside a module. See `reachHiddenGlobals`. */
const GENERATED_GLOBALS = new Set(["Error", "Object", "Promise", "URL"]);

/** The names in scope. One table holds the innermost binding of each, so a lookup does not climb scopes. */
export class Scopes {
  readonly nestedNames = new Set<string>();
  /** Those of the generated code's globals that the module declares, in any scope. */
  readonly hiddenGlobals = new Set<string>();
  private readonly innermost = new Map<string, Binding | undefined>();
  private readonly declared: Binding[] = [];
  private readonly scopeStarts: number[] = [];

  constructor(
    private readonly recordsNestedNames: boolean,
    private readonly names: NameTable,
  ) {}

  get isTopLevel(): boolean {
    return this.scopeStarts.length === 0;
  }

  /** Outside every scope, these are the top-level bindings. */
  get bindings(): readonly Binding[] {
    return this.declared;
  }

  lookUp(name: string): Binding | undefined {
    return this.innermost.get(name);
  }

  declare(name: string, declaration?: Declaration): Binding {
    const { isTopLevel } = this;
    const shadowed = this.innermost.get(name);
    if (isTopLevel && shadowed) {
      if (shadowed.declaration?.node !== declaration?.node) shadowed.isRedeclared = true;
      return shadowed;
    }
    const binding = new Binding(name, isTopLevel, shadowed, declaration);
    if (declaration?.kind === "const" && declaresModule(declaration.node)) {
      binding.table = this.names.moduleVariables?.get(name);
    }
    // At the top level only an import lacks a declaration, and its name does not reach the output.
    if (GENERATED_GLOBALS.has(name) && (declaration || !isTopLevel)) this.hiddenGlobals.add(name);
    // A `var` with a parameter's name is that parameter.
    if (shadowed?.memberUses && this.declared.includes(shadowed, this.scopeStarts.at(-1))) return shadowed;
    if (name.length === RUNTIME_NAME_LENGTH && RUNTIME_NAMES.has(name)) {
      binding.renamedTo = `__nested${name.slice(1)}`;
    }
    // The names that a concatenation makes up all have a `$`.
    if (!isTopLevel && (this.recordsNestedNames || name.includes("$"))) this.nestedNames.add(name);
    this.innermost.set(name, binding);
    this.declared.push(binding);
    return binding;
  }

  enter(): void {
    this.scopeStarts.push(this.declared.length);
  }

  leave(): void {
    const start = this.scopeStarts.pop()!;
    while (this.declared.length > start) {
      const binding = this.declared.pop()!;
      this.innermost.set(binding.name, binding.shadowed);
    }
  }
}

/** `name = require(...)` or `name = await import(...)`. */
function declaresModule(node: Node): boolean {
  if (node.type !== "VariableDeclarator" || node.id.type !== "Identifier") return false;
  const { init } = node;
  if (init?.type === "AwaitExpression") return init.argument.type === "ImportExpression";
  return (
    init?.type === "CallExpression" && init.callee.type === "Identifier" && init.callee.name === "require"
  );
}
