import type { PlaceName } from "../dependencies/place/formula";
import type { Node, NodeOf } from "../parse/ast";
import type { Analysis } from "./Analysis";
import type { Value } from "./evaluate";

/** What the surrounding code does with a reference. "write" covers assignment, update and `delete`. */
export type Role = "read" | "call" | "new" | "write" | "typeof";

/** A use of a free name, such as `process.env` in `process.env.HOME.length`. */
export interface Reference {
  /** The expression that spells the handler's name. */
  node: Node;
  /** The static property names that follow it, and the expression that ends at each. */
  members: string[];
  memberNodes: Node[];
  /** The role and the parent belong to the whole chain, members included. */
  role: Role;
  parent: Node | undefined;
  /** The name stands alone in an object literal, `{ name }`. */
  shorthand: boolean;
}

/** Gives a free name a meaning. A method returns true when it has dealt with the code, and so ends the search. */
export interface NameHandler {
  /**
   * The name is exactly what is called, constructed, assigned or asked for its type. `node` is that whole
   * expression, and a handler that takes it must walk the operands that it leaves in place.
   */
  call?(analysis: Analysis, node: NodeOf<"CallExpression">): boolean | void;
  new?(analysis: Analysis, node: NodeOf<"NewExpression">): boolean | void;
  assign?(analysis: Analysis, node: NodeOf<"AssignmentExpression">): boolean | void;
  /** Any other use, also as the start of a longer chain. Operands are walked by the caller. */
  use?(analysis: Analysis, reference: Reference): boolean | void;
  /** A chain of members on the result of calling the name, as in `require("a").b`. `node` is the call. */
  useResult?(analysis: Analysis, reference: Reference): boolean | void;
  /** The result of `typeof name`, which is then replaced by it. */
  typeOf?(analysis: Analysis, replaced?: Node): string | undefined;
  evaluate?(analysis: Analysis, members: string[]): Value | undefined;
  evaluateCall?(analysis: Analysis, node: NodeOf<"CallExpression">): Value | undefined;
  /** `var other = name` makes `other` mean the same. Returns true to allow that. */
  alias?(analysis: Analysis, node: Node): boolean | void;
  /** The handlers of what a call of the name gives. */
  result?(analysis: Analysis, node: NodeOf<"CallExpression">): NameTable | undefined;
  /** Whether this call or construction, with its arguments, can be dropped when its value is not needed. */
  isPure?(analysis: Analysis, node: NodeOf<"CallExpression" | "NewExpression">): boolean;
  /** The value is this part of the module's address. See `formulaOf`. */
  place?: PlaceName;
}

/** In `addImported`, it makes the name that of the local variable, whatever is imported into it. */
export const ANY_REQUEST = "*";

/** The handlers of dotted names, as a tree. The root "this" is the top-level `this`. */
export class NameTable {
  readonly handlers: NameHandler[] = [];
  /** Only in the root: for imports by request, and for declared variables by name. */
  private imports?: NameTable;
  variables?: NameTable;
  /** Only in the root: for variables that hold a module, as `process` does after `import process from "process"`. */
  moduleVariables?: NameTable;
  private readonly children = new Map<string, NameTable>();

  /** Handlers of one name are tried in the order in which they were added. */
  add(dottedName: string, handler: NameHandler): void {
    this.tableAt(dottedName.split(".")).handlers.push(handler);
  }

  /** `description` is like "Worker from worker_threads". */
  addImported(description: string, handler: NameHandler): void {
    const [name, request] = description.split(" from ");
    (this.imports ??= new NameTable()).tableAt([request, ...name.split(".")]).handlers.push(handler);
  }

  /** The handlers of what an import clause binds to `local`. */
  findImported(request: string, [name]: string[], local: string): NameTable | undefined {
    const table = this.imports?.get(request);
    return (name === undefined ? table : table?.get(name)) ?? this.imports?.get(ANY_REQUEST)?.get(local);
  }

  addVariable(dottedName: string, handler: NameHandler): void {
    (this.variables ??= new NameTable()).add(dottedName, handler);
  }

  addModuleVariable(dottedName: string, handler: NameHandler): void {
    (this.moduleVariables ??= new NameTable()).add(dottedName, handler);
  }

  /** Makes the table if there is none. */
  tableAt([first, ...rest]: string[]): NameTable {
    let child = this.children.get(first);
    if (!child) this.children.set(first, (child = new NameTable()));
    return rest.length === 0 ? child : child.tableAt(rest);
  }

  get(segment: string): NameTable | undefined {
    return this.children.get(segment);
  }

  find(dottedName: string): NameTable | undefined {
    return dottedName.split(".").reduce<NameTable | undefined>((table, segment) => table?.get(segment), this);
  }
}
