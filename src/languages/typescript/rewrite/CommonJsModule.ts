import { type Node, type NodeOf, type Program } from "../../javascript/parse/ast";
import { nameOf } from "./Binder";
import { emitsNothing, rewriteStatement } from "./declarations";
import { memberOf, type RewriteContext } from "./RewriteContext";
import { followMembers, Name } from "./scopes";

type ImportNode = NodeOf<"ImportDeclaration">;

/**
 * Imports and exports as `require` and `exports`, with the meaning that tsc gives them: a module is loaded where its
 * import stands, imports are live, and functions are exported before anything runs.
 */
export class CommonJsModule {
  private readonly requires = new Map<ImportNode, string>();
  private readonly exportedNames = new Set<string>();
  private readonly hoisted: string[] = [];
  /** `export { a }` takes effect after the statement that declares `a`. */
  private readonly afterStatement = new Map<Node, string>();

  constructor(
    private readonly file: RewriteContext,
    private readonly program: Program,
    /** The variables that JSX calls without naming them, such as `React`. */
    private readonly jsxNames: string[],
  ) {}

  /** Call once the uses of names are counted, and before references are rewritten. */
  nameImports(): void {
    for (const statement of this.program.body) {
      if (statement.type === "ImportDeclaration") this.requires.set(statement, this.requireOf(statement));
    }
  }

  /** Gives the code that must come first. */
  rewrite(): string {
    const { file, program } = this;
    for (const statement of program.body) this.findExports(statement);
    for (const statement of program.body) {
      this.rewriteTopLevel(statement);
      const exporting = this.afterStatement.get(statement);
      if (exporting) file.edits.insert(statement.end, `;${exporting}`);
    }
    if (!file.settings.keepsImportCalls)
      for (const call of file.binder.importCalls) this.rewriteImportCall(call);
    const isAssigned = program.body.some(isExportAssignment);
    const marker = isAssigned ? "" : 'Object.defineProperty(exports, "__esModule", { value: true });';
    // Exports are set to undefined first, so that `export *` does not overwrite them and an import cycle can see
    // them.
    const reserved = [...this.exportedNames].map((name) => `${memberOf("exports", name)} = void 0;`);
    return [marker, ...reserved, ...this.hoisted].join(" ");
  }

  private requireOf(node: ImportNode): string {
    const { file } = this;
    const { unusedImports } = file.settings;
    if (node.importKind === "type") return ";";
    const names = node.specifiers
      .filter((specifier) => specifier.type !== "ImportSpecifier" || specifier.importKind !== "type")
      .map(({ local }) => file.binder.top.names.get(local.name)!);
    const used = names.filter((name) => name.uses > 0 || unusedImports === "names");
    if (used.length === 0) {
      const isBare = /^import\s*["']/.test(file.text.slice(node.start, node.end));
      return isBare || unusedImports !== "nothing" ? `${this.load(node.source, [])};` : ";";
    }
    const whole = used.find((name) => name.imported!.path.length === 0);
    const variable = whole?.text ?? this.variableFor(node.source.value);
    const importedNames = names.map((name) => name.imported!.path[0] ?? "*");
    let code = `var ${variable} = ${this.load(node.source, importedNames)};`;
    for (const name of used.filter((each) => each !== whole)) {
      const access = memberOf(variable, name.imported!.path[0]);
      file.importedAs.set(name, access);
      if (this.jsxNames.includes(name.text)) code += ` var ${name.text} = ${access};`;
    }
    return code;
  }

  private variableFor(request: string): string {
    return this.file.freshName(
      request
        .replace(/.*\//, "")
        .replace(/\W/g, "_")
        .replace(/^(?=\d|$)/, "_"),
    );
  }

  /** In `importedNames`, "*" stands for the whole module. */
  private load(source: { value: string }, importedNames: string[]): string {
    const required = `require(${JSON.stringify(source.value)})`;
    if (!this.file.settings.hasInterop || !importedNames.some((name) => name === "*" || name === "default"))
      return required;
    const isDefaultOnly = importedNames.every((name) => name === "default");
    return `${this.file.helper(isDefaultOnly ? "import-default" : "import-star")}(${required})`;
  }

  private findExports(statement: Node): void {
    if (statement.type === "ExportAllDeclaration" && statement.exported && statement.exportKind !== "type") {
      this.exportedNames.add(nameOf(statement.exported));
    }
    if (statement.type !== "ExportNamedDeclaration") return;
    const { declaration, source } = statement;
    if (declaration?.type === "FunctionDeclaration") {
      this.hoisted.push(`${memberOf("exports", declaration.id!.name)} = ${declaration.id!.name};`);
    } else if (declaration && !emitsNothing(declaration)) {
      for (const { text, declarations } of this.file.binder.top.container!.members.values()) {
        if (declarations.some(({ node }) => isInside(node, statement))) this.exportedNames.add(text);
      }
    }
    for (const { local, exported } of valueSpecifiersOf(statement)) {
      if (source) this.exportedNames.add(nameOf(exported));
      else this.exportLocal(nameOf(local), nameOf(exported), statement);
    }
  }

  private exportLocal(local: string, exported: string, statement: Node): void {
    const { file } = this;
    const found = file.binder.top.lookUp(local, "value");
    if (!found || !this.isValue(found[0])) return;
    const [name] = found;
    const access = file.accessTo(...found) ?? local;
    const assignment = `${memberOf("exports", exported)} = ${access};`;
    if (name.find("FunctionDeclaration")) return void this.hoisted.push(assignment);
    this.exportedNames.add(exported);
    const declaration = name.declarations.find(
      ({ node }) => node.type === "VariableDeclarator" || !emitsNothing(node),
    );
    const mayChange =
      access !== local || (declaration?.node.type === "VariableDeclarator" && !declaration.isConst);
    const after =
      this.program.body.find((each) => declaration && isInside(declaration.node, each)) ?? statement;
    const code = mayChange ? getterOf(exported, access) : assignment;
    this.afterStatement.set(after, (this.afterStatement.get(after) ?? "") + code);
  }

  /** Whether a name that may be an import or an alias is left when the types are gone. */
  private isValue(name: Name): boolean {
    const target = followMembers(name, []);
    if (target instanceof Name) return target.has("value");
    const [{ node }] = name.declarations;
    const statement = this.program.body.find((each) => isInside(node, each))!;
    return ![node, statement].some((each) => "importKind" in each && each.importKind === "type");
  }

  private rewriteTopLevel(node: Node): void {
    const { file } = this;
    switch (node.type) {
      case "ImportDeclaration":
        return file.edits.replace(node, this.requires.get(node)!);
      case "ExportAllDeclaration": {
        if (node.exportKind === "type") return file.remove(node);
        const code = node.exported
          ? `${memberOf("exports", nameOf(node.exported))} = ${this.load(node.source, ["*"])};`
          : `${file.helper("export-star")}(${this.load(node.source, [])}, exports);`;
        return file.edits.replace(node, code);
      }
      case "ExportNamedDeclaration":
        if (node.declaration) break;
        return file.edits.replace(node, this.reexportsOf(node));
      case "ExportDefaultDeclaration":
        return this.rewriteDefaultExport(node);
      case "TSExportAssignment":
        return this.rewriteExportAssignment(node);
      case "TSNamespaceExportDeclaration":
        return file.remove(node);
    }
    rewriteStatement(file, node, file.binder.top);
  }

  private reexportsOf(node: NodeOf<"ExportNamedDeclaration">): string {
    const { file } = this;
    const specifiers = valueSpecifiersOf(node);
    if (!node.source || specifiers.length === 0) return ";";
    const variable = this.variableFor(node.source.value);
    const getters = specifiers.map(({ local, exported }) => {
      const needsInterop = file.settings.hasInterop && nameOf(local) === "default";
      const object = needsInterop ? `${file.helper("import-default")}(${variable})` : variable;
      return getterOf(nameOf(exported), memberOf(object, nameOf(local)));
    });
    return `var ${variable} = ${this.load(node.source, [])}; ${getters.join(" ")}`;
  }

  private namesOnlyAType(node: Node): boolean {
    if (node.type !== "Identifier") return false;
    const { top } = this.file.binder;
    const value = top.lookUp(node.name, "value");
    if (value) return !this.isValue(value[0]);
    return Boolean(top.lookUp(node.name, "type") ?? top.lookUp(node.name, "namespace"));
  }

  private rewriteDefaultExport(statement: NodeOf<"ExportDefaultDeclaration">): void {
    const { file } = this;
    const node = statement.declaration;
    if (emitsNothing(node) || this.namesOnlyAType(node)) return file.remove(statement);
    if (node.type !== "FunctionDeclaration" && node.type !== "ClassDeclaration") {
      return file.edits.replace({ start: statement.start, end: node.start }, "exports.default = ");
    }
    file.removeExportKeywords(statement, node);
    const name = node.id?.name ?? file.freshName("default");
    if (!node.id) {
      const keyword = /\bclass\b|\bfunction\b(?:\s*\*)?/g;
      keyword.lastIndex = (node.type === "ClassDeclaration" && node.decorators.at(-1)?.end) || node.start;
      keyword.test(file.text);
      file.edits.insert(keyword.lastIndex, ` ${name}`);
    }
    if (node.type === "FunctionDeclaration") this.hoisted.push(`exports.default = ${name};`);
    else file.edits.insert(node.end, ` exports.default = ${name};`);
  }

  /** The value is assigned last, since what it names may be declared further down. */
  private rewriteExportAssignment(statement: NodeOf<"TSExportAssignment">): void {
    const { file } = this;
    const { expression } = statement;
    if (this.namesOnlyAType(expression)) return file.remove(statement);
    file.commonJsSyntax ??= statement;
    const head = { start: statement.start, end: expression.start };
    if (statement === this.program.body.at(-1)) return file.edits.replace(head, "module.exports = ");
    const later = file.freshName("exported");
    file.edits.replace(head, `var ${later} = () => (`);
    file.edits.replace({ start: expression.end, end: statement.end }, ");");
    file.epilogue += `module.exports = ${later}();`;
  }

  private rewriteImportCall(call: NodeOf<"ImportExpression">): void {
    const { file } = this;
    const { source } = call;
    const wrap = (code: string) =>
      file.settings.hasInterop ? `${file.helper("import-star")}(${code})` : code;
    const isFixed =
      source.type === "Literal" || (source.type === "TemplateLiteral" && source.quasis.length === 1);
    if (isFixed) {
      const loaded = wrap(`require(${file.text.slice(source.start, source.end)})`);
      return file.edits.replace(call, `Promise.resolve().then(() => ${loaded})`);
    }
    file.edits.replace({ start: call.start, end: source.start }, "Promise.resolve(`${");
    const loaded = wrap("require(request)");
    file.edits.replace({ start: source.end, end: call.end }, `}\`).then((request) => ${loaded})`);
  }
}

export function isExportAssignment({ type }: Node): boolean {
  return type === "TSExportAssignment";
}

export function valueSpecifiersOf(node: NodeOf<"ExportNamedDeclaration">) {
  return node.exportKind === "type" ? [] : node.specifiers.filter(({ exportKind }) => exportKind !== "type");
}

function getterOf(name: string, value: string): string {
  const descriptor = `{ enumerable: true, get: function () { return ${value}; } }`;
  return `Object.defineProperty(exports, ${JSON.stringify(name)}, ${descriptor});`;
}

function isInside(inner: Node, outer: Node): boolean {
  return inner.end > outer.start && inner.end <= outer.end;
}
