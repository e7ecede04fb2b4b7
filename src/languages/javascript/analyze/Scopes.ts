import type { Taken } from "../dependencies/requests/taken";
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
  taken: Taken[] | undefined = undefined;
  /** Its name in the output, when its own clashes with one of the runtime's. */
  renamedTo: string | undefined = undefined;
  /** For a top-level binding: the offset after which its value never changes. */
  settledAt = 0;

  constructor(
    readonly name: string,
    readonly isTopLevel: boolean,
    readonly shadowed: Binding | undefined,
  ) {}
}

/** Names that generated code relies on. Source that declares them, such as another bundle, has them renamed. */
const RUNTIME_NAMES = new Set(["__webpack_require__", "__webpack_exports__"]);
/** Both are this long, which spares nearly every declaration the lookup. */
const RUNTIME_NAME_LENGTH = 19;

/** The names in scope. One table holds the innermost binding of each, so a lookup does not climb scopes. */
export class Scopes {
  readonly nestedNames = new Set<string>();
  private readonly innermost = new Map<string, Binding | undefined>();
  private readonly declared: Binding[] = [];
  private readonly scopeStarts: number[] = [];

  constructor(private readonly recordsNestedNames: boolean) {}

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

  declare(name: string): Binding {
    const { isTopLevel } = this;
    const shadowed = this.innermost.get(name);
    if (isTopLevel && shadowed) return shadowed;
    const binding = new Binding(name, isTopLevel, shadowed);
    // A `var` with a parameter's name is that parameter.
    if (shadowed?.taken && this.declared.includes(shadowed, this.scopeStarts.at(-1))) return shadowed;
    if (name.length === RUNTIME_NAME_LENGTH && RUNTIME_NAMES.has(name)) {
      binding.renamedTo = `__nested${name.slice(1)}`;
    }
    if (!isTopLevel && this.recordsNestedNames) this.nestedNames.add(name);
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
