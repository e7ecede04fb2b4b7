import type { Node } from "../../javascript/parse/ast";
import type { EmitSettings } from "../emit-settings";
import type { Binder } from "./Binder";
import { Edits } from "./Edits";
import type { Evaluator } from "./Evaluator";
import type { Name, Scope } from "./scopes";

/** What the steps of rewriting one file share. */
export class RewriteContext {
  readonly edits: Edits;
  /** The helpers that the code calls: the names of their templates, and what the code calls them. */
  readonly helpers = new Map<string, string>();
  /** In CommonJS, the code that reads each imported name. */
  readonly importedAs = new Map<Name, string>();
  /** The names of fields that stand in for decorated ones, and the code for each real key. */
  readonly decoratedKeys = new Map<string, string>();
  /** Code for the end of the file. */
  epilogue = "";
  /** The first `import = require()` or `export =` that leaves code. */
  commonJsSyntax?: Node;
  private readonly holders = new Map<Name, string>();
  private readonly takenNames = new Set<string>();

  constructor(
    readonly text: string,
    readonly binder: Binder,
    readonly evaluator: Evaluator,
    readonly settings: EmitSettings,
    readonly isCommonJs: boolean,
  ) {
    this.edits = new Edits(text);
  }

  freshName(wanted: string): string {
    for (let count = 1; ; count++) {
      const name = `${wanted}_${count}`;
      if (this.takenNames.has(name) || this.text.includes(name)) continue;
      this.takenNames.add(name);
      return name;
    }
  }

  helper(template: string): string {
    if (!this.helpers.has(template)) {
      this.helpers.set(
        template,
        this.freshName(template.replace(/-(.)/g, (_, first) => first.toUpperCase())),
      );
    }
    return this.helpers.get(template)!;
  }

  /** The variable through which the code in a block reaches the block's exports. An ES module has none. */
  exportsVariableOf({ container, parent }: Scope): string | undefined {
    if (!container) return undefined;
    if (!parent) return this.isCommonJs ? "exports" : undefined;
    if (!this.holders.has(container)) {
      const mayBeShadowed = this.binder.spellings.get(container.text)! > 1;
      this.holders.set(container, mayBeShadowed ? this.freshName(container.text) : container.text);
    }
    return this.holders.get(container);
  }

  /**
   * The code that replaces a use of `name` inside the block `seenIn`, such as `Namespace.name`. Undefined if the
   * use stays.
   */
  accessTo(name: Name, seenIn: Scope): string | undefined {
    const holder = name.owner && this.exportsVariableOf(seenIn);
    if (!holder) return this.importedAs.get(name);
    const hasVariable = name.declarations.some(
      ({ node, scope, isAmbient }) => scope === seenIn && !isAmbient && declaresVariable(node),
    );
    return hasVariable ? undefined : memberOf(holder, name.text);
  }

  /** Replaces an expression by code that needs parentheses. */
  replaceInParentheses(node: Node, code: string): void {
    this.edits.replace(node, `${this.binder.statementStarts.has(node.start) ? ";" : ""}(${code})`);
  }

  /** Takes a statement out. The semicolon keeps the lines around it apart. */
  remove(statement: Node): void {
    this.edits.replace(statement, ";");
  }

  /** Takes `export` or `export default` off a declaration. Decorators may stand before it. */
  removeExportKeywords(statement: Node, declaration: Node): void {
    const decorators = declaration.type === "ClassDeclaration" ? declaration.decorators : [];
    const keywords = /(?:\s|\/\/.*|\/\*[^]*?\*\/)*export(?:(?:\s|\/\/.*|\/\*[^]*?\*\/)+default\b)?/y;
    for (const start of [statement.start, decorators.at(-1)?.end ?? statement.start]) {
      keywords.lastIndex = start;
      if (keywords.test(this.text)) return this.edits.replace({ start, end: keywords.lastIndex }, " ");
    }
  }
}

/** Exported functions, classes, enums and namespaces keep a variable. The rest live on the exports alone. */
function declaresVariable({ type }: Node): boolean {
  return /^(?:Function|Class|TSEnum|TSModule)Declaration$/.test(type);
}

export function memberOf(object: string, key: string): string {
  const isIdentifier = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(key);
  return isIdentifier ? `${object}.${key}` : `${object}[${JSON.stringify(key)}]`;
}
