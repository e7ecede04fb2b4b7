/** One walk over a TypeScript file, which finds what it declares and where it uses names as values. */
import { visitorKeys } from "oxc-parser";
import {
  type ClassNode,
  type FunctionNode,
  type Node,
  type NodeOf,
  type Program,
  staticKey,
} from "../../javascript/parse/ast";
import { type NameInOtherFile, Name, pathOfEntity, Scope } from "./scopes";

export interface Reference {
  node: NodeOf<"Identifier" | "JSXIdentifier">;
  scope: Scope;
  /** The reads of named members that follow, from the inside out: `a.b`, then `a.b.c`. */
  members: { key: string; node: Node }[];
  /** How the whole member chain is used, where that changes the code that replaces it. */
  role?: "callee" | "shorthand" | "target";
}

export interface Placed<Type extends Node["type"]> {
  node: NodeOf<Type>;
  scope: Scope;
}

/** An enum or namespace. `A.B` is two of these, with one node. */
export interface Block {
  name: Name;
  outer: Scope;
  inner: Scope;
}

/** Where a declaration goes. */
interface DeclarationTarget {
  scope: Scope;
  isExported: boolean;
}

const TYPE_KEYS = /^(?:typeAnnotation|typeParameters|(?:superT|t)ypeArguments|returnType|implements|label)$/;
const VALUE_KEYS = new Map(
  Object.entries(visitorKeys).map(([type, keys]) => [type, keys.filter((key) => !TYPE_KEYS.test(key))]),
);

export class Binder {
  readonly top = new Scope(undefined, true, new Name(""));
  /** `declare global { }` and `declare module "name" { }`, by "global" and by the quoted name. */
  readonly ambientBlocks = new Map<string, Scope>();
  readonly references: Reference[] = [];
  readonly blocks = new Map<Node, Block[]>();
  readonly classes: Placed<"ClassDeclaration" | "ClassExpression">[] = [];
  readonly decorators: NodeOf<"Decorator">[] = [];
  readonly importCalls: NodeOf<"ImportExpression">[] = [];
  /** Where the statements of lists start. Without semicolons, a new `(` there would continue the line above. */
  readonly statementStarts = new Set<number>();
  /** For each identifier text, how many separate declarations have it. */
  readonly spellings = new Map<string, number>();
  /** Whether the file has no import or export, which makes what it declares global. */
  readonly isScript: boolean;
  hasJsx = false;
  hasAutoAccessor = false;
  private isAmbient: boolean;

  constructor(program: Program, isDeclarationFile: boolean) {
    this.isAmbient = isDeclarationFile;
    this.isScript = !program.body.some(isImportOrExport);
    this.visitStatements(program.body, this.top);
  }

  private visitStatements(statements: Node[], scope: Scope): void {
    for (const statement of statements) {
      this.statementStarts.add(statement.start);
      // In a `declare` block, every declaration is exported without the keyword.
      const isExported = this.isAmbient && scope.container !== undefined && !isImport(statement);
      this.visitStatement(statement, { scope, isExported });
    }
  }

  private visitStatement(node: Node, place: DeclarationTarget): void {
    const wasAmbient = this.isAmbient;
    this.isAmbient ||= "declare" in node && node.declare === true;
    this.visitDeclaration(node, place);
    this.isAmbient = wasAmbient;
  }

  private visitDeclaration(node: Node, place: DeclarationTarget): void {
    const { scope } = place;
    switch (node.type) {
      case "VariableDeclaration":
        return this.visitVariables(node, place);
      case "FunctionDeclaration":
      case "ClassDeclaration":
        if (node.id) this.declare(node.id.name, node, place);
        return node.type === "ClassDeclaration"
          ? this.visitClass(node, scope)
          : this.visitFunction(node as FunctionNode, scope);
      case "TSDeclareFunction":
      case "TSInterfaceDeclaration":
      case "TSTypeAliasDeclaration":
        if (node.id) this.declare(node.id.name, node, place);
        return;
      case "TSEnumDeclaration":
        return this.visitEnum(node, place);
      case "TSModuleDeclaration":
        return this.visitNamespace(node, place);
      case "ImportDeclaration":
        for (const specifier of node.specifiers) {
          const imported = { request: node.source.value, path: importedPath(specifier) };
          this.declare(specifier.local.name, specifier, place, imported);
        }
        return;
      case "TSImportEqualsDeclaration": {
        const target = node.moduleReference;
        const isRequired = target.type === "TSExternalModuleReference";
        const imported = isRequired ? { request: target.expression.value, path: [] } : undefined;
        this.declare(node.id.name, node, place, imported);
        return;
      }
      case "ExportNamedDeclaration":
        if (node.declaration) return this.visitStatement(node.declaration, { scope, isExported: true });
        for (const { local, exported } of node.specifiers) {
          scope.forwards.set(nameOf(exported), { request: node.source?.value, path: [nameOf(local)] });
        }
        return;
      case "ExportAllDeclaration":
        if (node.exported)
          scope.forwards.set(nameOf(node.exported), { request: node.source.value, path: [] });
        else scope.stars.push(node.source.value);
        return;
      case "ExportDefaultDeclaration":
      case "TSExportAssignment": {
        const value: Node = node.type === "TSExportAssignment" ? node.expression : node.declaration;
        const id = "id" in value ? value.id : value;
        const key = node.type === "TSExportAssignment" ? "=" : "default";
        if (id?.type === "Identifier") scope.forwards.set(key, { path: [id.name] });
        return this.visitDeclaration(value, { scope, isExported: false });
      }
      case "TSNamespaceExportDeclaration":
        return;
      default:
        this.visit(node, scope);
    }
  }

  private declare(
    text: string,
    node: Node,
    { scope, isExported }: DeclarationTarget,
    imported?: NameInOtherFile,
  ): Name {
    const owner = isExported ? scope.container : undefined;
    const table = owner?.members ?? scope.names;
    let name = table.get(text);
    if (!name) {
      table.set(text, (name = new Name(text, owner)));
      this.spellings.set(text, (this.spellings.get(text) ?? 0) + 1);
    }
    name.declarations.push({ node, scope, isAmbient: this.isAmbient, imported });
    return name;
  }

  private visitVariables(
    node: NodeOf<"VariableDeclaration">,
    { scope, isExported }: DeclarationTarget,
  ): void {
    let holder = scope;
    while (node.kind === "var" && !holder.holdsVars) holder = holder.parent!;
    for (const declarator of node.declarations) {
      for (const { id, isShorthand } of this.visitPattern(declarator.id, scope)) {
        const name = this.declare(id.name, declarator, { scope: holder, isExported });
        name.declarations.at(-1)!.isConst = node.kind === "const";
        // An exported pattern may become an assignment to the members of an object.
        const isAssigned = isExported && !this.isAmbient && declarator.id !== id;
        if (isAssigned) this.references.push({ node: id, scope, members: [], role: roleIf(isShorthand) });
      }
      this.visit(declarator.init, scope);
    }
  }

  /** Visits the defaults and computed keys, and gives the identifiers that the pattern binds. */
  private visitPattern(
    node: Node | null,
    scope: Scope,
    isShorthand = false,
  ): { id: NodeOf<"Identifier">; isShorthand: boolean }[] {
    switch (node?.type) {
      case "Identifier":
        return [{ id: node, isShorthand }];
      case "AssignmentPattern":
        this.visit(node.right, scope);
        return this.visitPattern(node.left, scope, isShorthand);
      case "ArrayPattern":
        return node.elements.flatMap((element) => this.visitPattern(element, scope));
      case "ObjectPattern":
        return node.properties.flatMap((property) => this.visitPattern(property, scope));
      case "Property":
        if (node.computed) this.visit(node.key, scope);
        return this.visitPattern(node.value, scope, node.shorthand);
      case "RestElement":
        return this.visitPattern(node.argument, scope);
      case "TSParameterProperty":
        return this.visitPattern(node.parameter, scope);
      default:
        return [];
    }
  }

  private declareParameter(pattern: Node | null, scope: Scope): void {
    for (const { id } of this.visitPattern(pattern, scope)) {
      this.declare(id.name, id, { scope, isExported: false });
    }
  }

  private visitFunction(node: FunctionNode, outer: Scope): void {
    const scope = new Scope(outer, true);
    if (node.type === "FunctionExpression" && node.id) this.declareParameter(node.id, scope);
    for (const parameter of node.params) {
      // In `constructor(@Inject(log) log)`, the first `log` is not the parameter.
      for (const decorator of parameter.decorators ?? []) this.visit(decorator, outer);
      this.declareParameter(parameter, scope);
    }
    if (node.body?.type === "BlockStatement") this.visitStatements(node.body.body, new Scope(scope, true));
    else this.visit(node.body, scope);
  }

  private visitClass(node: ClassNode, outer: Scope): void {
    if (this.isAmbient) return;
    const scope = new Scope(outer, false);
    const place = { scope, isExported: false };
    if (node.type === "ClassExpression" && node.id) this.declare(node.id.name, node, place);
    for (const parameter of node.typeParameters?.params ?? [])
      this.declare(parameter.name.name, parameter, place);
    this.classes.push({ node, scope });
    for (const decorator of node.decorators) this.visit(decorator, outer);
    this.visit(node.superClass, scope);
    this.visit(node.body, scope);
  }

  private visitEnum(node: NodeOf<"TSEnumDeclaration">, place: DeclarationTarget): void {
    const name = this.declare(node.id.name, node, place);
    const inner = new Scope(place.scope, false, name);
    this.blocks.set(node, [{ name, outer: place.scope, inner }]);
    for (const member of node.body.members) {
      this.declare(staticKey(member.id, false) ?? "", member, { scope: inner, isExported: true });
      this.visit(member.initializer, inner);
    }
  }

  private visitNamespace(node: NodeOf<"TSModuleDeclaration">, place: DeclarationTarget): void {
    if (node.global || node.id.type === "Literal") {
      const key = node.id.type === "Literal" ? JSON.stringify(node.id.value) : "global";
      if (!this.ambientBlocks.has(key)) this.ambientBlocks.set(key, new Scope(this.top, true, new Name(key)));
      return this.visitStatements(node.body?.body ?? [], this.ambientBlocks.get(key)!);
    }
    const blocks: Block[] = [];
    for (const part of pathOfEntity(node.id)) {
      const name = this.declare(part, node, place);
      const inner = new Scope(place.scope, true, name);
      blocks.push({ name, outer: place.scope, inner });
      place = { scope: inner, isExported: true };
    }
    this.blocks.set(node, blocks);
    this.visitStatements(node.body?.body ?? [], place.scope);
  }

  private visit(node: Node | null | undefined, scope: Scope, role?: Reference["role"]): void {
    if (!node || this.isAmbient) return;
    switch (node.type) {
      case "Identifier":
      case "MemberExpression":
      case "ParenthesizedExpression":
      case "TSNonNullExpression":
      case "TSAsExpression":
      case "TSSatisfiesExpression":
      case "TSTypeAssertion":
      case "TSInstantiationExpression":
        return this.visitChain(node, scope, role);
      case "CallExpression":
        this.visit(node.callee, scope, "callee");
        for (const argument of node.arguments) this.visit(argument, scope);
        return;
      case "TaggedTemplateExpression":
        this.visit(node.tag, scope, "callee");
        return this.visit(node.quasi, scope);
      case "AssignmentExpression":
      case "AssignmentPattern":
        this.visit(node.left, scope, role === "shorthand" ? role : "target");
        return this.visit(node.right, scope);
      case "Property":
        if (node.computed) this.visit(node.key, scope);
        return this.visit(node.value, scope, roleIf(node.shorthand));
      case "AccessorProperty":
      case "MethodDefinition":
      case "PropertyDefinition":
      case "TSAbstractPropertyDefinition":
        this.hasAutoAccessor ||= node.type === "AccessorProperty";
        for (const decorator of node.decorators) this.visit(decorator, scope);
        if (node.computed) this.visit(node.key, scope);
        return this.visit(node.value, scope);
      case "FunctionExpression":
      case "ArrowFunctionExpression":
        return this.visitFunction(node, scope);
      case "ClassExpression":
        return this.visitClass(node, scope);
      case "BlockStatement":
      case "StaticBlock":
        return this.visitStatements(node.body, new Scope(scope, node.type === "StaticBlock"));
      case "SwitchStatement": {
        this.visit(node.discriminant, scope);
        const inner = new Scope(scope, false);
        for (const { test, consequent } of node.cases) {
          this.visit(test, inner);
          this.visitStatements(consequent, inner);
        }
        return;
      }
      case "CatchClause": {
        const inner = new Scope(scope, false);
        this.declareParameter(node.param, inner);
        return this.visit(node.body, inner);
      }
      case "ForStatement":
      case "ForInStatement":
      case "ForOfStatement":
        return this.visitChildren(node, new Scope(scope, false));
      case "VariableDeclaration":
      case "FunctionDeclaration":
        return this.visitStatement(node, { scope, isExported: false });
      case "JSXOpeningElement":
      case "JSXClosingElement":
        this.visitTagName(node.name, scope);
        break;
      case "JSXElement":
      case "JSXFragment":
        this.hasJsx = true;
        break;
      case "Decorator":
        this.decorators.push(node);
        break;
      case "ImportExpression":
        this.importCalls.push(node);
        break;
      case "MetaProperty":
      case "TSIndexSignature":
      case "TSAbstractMethodDefinition":
      case "TSAbstractAccessorProperty":
      case "TSEmptyBodyFunctionExpression":
        return;
    }
    this.visitChildren(node, scope);
  }

  private visitChildren(node: Node, scope: Scope): void {
    for (const key of VALUE_KEYS.get(node.type)!) {
      const child = (node as unknown as Record<string, Node | (Node | null)[] | null>)[key];
      if (!Array.isArray(child)) this.visit(child, scope);
      else for (const item of child) this.visit(item, scope);
    }
  }

  private visitChain(outermost: Node, scope: Scope, role: Reference["role"]): void {
    const members: Reference["members"] = [];
    let node = withoutWrappers(outermost);
    for (; node.type === "MemberExpression"; node = withoutWrappers(node.object)) {
      const key = staticKey(node.property, node.computed);
      if (key !== undefined) {
        members.push({ key, node });
        continue;
      }
      this.visit(node.property, scope);
      members.length = 0;
      role = undefined;
    }
    if (node.type === "Identifier") this.references.push({ node, scope, members: members.reverse(), role });
    else this.visit(node, scope);
  }

  private visitTagName(tag: Node, scope: Scope): void {
    let node = tag;
    while (node.type === "JSXMemberExpression") node = node.object;
    if (node.type !== "JSXIdentifier" || (node === tag && /^[a-z]|-/.test(node.name))) return;
    this.references.push({ node, scope, members: [] });
  }
}

/** Takes off parentheses and what only speaks of types, such as `!` and `as T`. */
export function withoutWrappers(node: Node): Node {
  switch (node.type) {
    case "ParenthesizedExpression":
    case "TSNonNullExpression":
    case "TSAsExpression":
    case "TSSatisfiesExpression":
    case "TSTypeAssertion":
    case "TSInstantiationExpression":
      return withoutWrappers(node.expression);
    default:
      return node;
  }
}

export function nameOf(node: NodeOf<"Identifier"> | { type: "Literal"; value: string }): string {
  return node.type === "Identifier" ? node.name : node.value;
}

function importedPath(specifier: NodeOf<"ImportDeclaration">["specifiers"][number]): string[] {
  if (specifier.type === "ImportSpecifier") return [nameOf(specifier.imported)];
  return specifier.type === "ImportDefaultSpecifier" ? ["default"] : [];
}

function isImport({ type }: Node): boolean {
  return type === "ImportDeclaration" || type === "TSImportEqualsDeclaration";
}

function roleIf(isShorthand: boolean): Reference["role"] {
  return isShorthand ? "shorthand" : undefined;
}

function isImportOrExport(node: Node): boolean {
  if (node.type === "TSImportEqualsDeclaration")
    return node.moduleReference.type === "TSExternalModuleReference";
  return node.type === "TSExportAssignment" || isEsModuleSyntax(node);
}

export function isEsModuleSyntax({ type }: Node): boolean {
  return /^(?:Import|Export\w+)Declaration$/.test(type);
}
