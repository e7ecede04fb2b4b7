/** What the compiler works out from declarations: the values of enums, and the types in decorators' metadata. */
import { type Node, type NodeOf, staticKey } from "../../javascript/parse/ast";
import type { EmitSettings } from "../emit-settings";
import { withoutWrappers } from "./Binder";
import { type NameInOtherFile, Name, pathOfEntity, type Scope } from "./scopes";

export type Constant = string | number;

/** A type as metadata sees it. "class" is one that names a value, and "unsure" one that takes a type checker. */
export type TypeKind =
  | "string"
  | "number"
  | "bigint"
  | "boolean"
  | "symbol"
  | "void"
  | "array"
  | "function"
  | "object"
  | "class"
  | "unsure";

/** What a file needs to know of another. */
export interface Question extends NameInOtherFile {
  about: "constant" | "type";
}

/** The member of a const enum as code, or the kind of a type. Null where there is no such thing. */
export type Answer = string | null;

const BINARY_OPERATORS: Record<string, ((a: number, b: number) => number) | undefined> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "**": (a, b) => a ** b,
  "|": (a, b) => a | b,
  "&": (a, b) => a & b,
  "^": (a, b) => a ^ b,
  "<<": (a, b) => a << b,
  ">>": (a, b) => a >> b,
  ">>>": (a, b) => a >>> b,
};

const KIND_OF_TYPE: Partial<Record<Node["type"], TypeKind>> = {
  TSStringKeyword: "string",
  TSTemplateLiteralType: "string",
  TSNumberKeyword: "number",
  TSBigIntKeyword: "bigint",
  TSBooleanKeyword: "boolean",
  TSSymbolKeyword: "symbol",
  TSVoidKeyword: "void",
  TSUndefinedKeyword: "void",
  TSNullKeyword: "void",
  TSNeverKeyword: "void",
  TSArrayType: "array",
  TSTupleType: "array",
  TSFunctionType: "function",
  TSConstructorType: "function",
};

/**
 * Types whose metadata is Object when they are written directly. Through a type alias, tsc's checker resolves them.
 */
const COMPUTED_TYPES = new Set(["TSIndexedAccessType", "TSConditionalType", "TSTypeQuery", "TSTypeOperator"]);

export class Evaluator {
  private readonly values = new Map<Node, Constant | undefined>();
  private readonly aliasesInProgress = new Set<Name>();

  constructor(
    private readonly ask: (question: Question) => Answer,
    private readonly settings: EmitSettings,
  ) {}

  /** The code that stands for a member of a const enum. */
  inlined(target: Name | NameInOtherFile | undefined): Answer {
    if (!(target instanceof Name)) {
      // The path must have at least an enum's name and a member's name.
      return target && target.path.length > 1 ? this.ask({ ...target, about: "constant" }) : null;
    }
    const member = target.find("TSEnumMember");
    const isConst = target.owner?.find("TSEnumDeclaration")?.node.const;
    const isInlined = isConst && (member?.isAmbient || !this.settings.keepsConstEnums);
    const value = member && isInlined ? this.valueOfMember(member.node, member.scope) : undefined;
    return value === undefined ? null : codeOf(value);
  }

  valueOfMember(member: NodeOf<"TSEnumMember">, scope: Scope): Constant | undefined {
    if (this.values.has(member)) return this.values.get(member);
    const { members } = scope
      .container!.declarations.map(({ node }) => node as NodeOf<"TSEnumDeclaration">)
      .find((node) => node.start <= member.start && member.end <= node.end)!.body;
    // Members are evaluated in order, since one without a value is the previous one plus 1.
    let next: number | undefined = 0;
    for (const each of members) {
      if (!this.values.has(each)) {
        this.values.set(each, undefined);
        this.values.set(each, each.initializer ? this.evaluate(each.initializer, scope) : next);
      }
      const value = this.values.get(each);
      next = typeof value === "number" ? value + 1 : undefined;
    }
    return this.values.get(member);
  }

  private evaluate(expression: Node, scope: Scope): Constant | undefined {
    const node = withoutWrappers(expression);
    switch (node.type) {
      case "Literal":
        return typeof node.value === "string" || typeof node.value === "number" ? node.value : undefined;
      case "TemplateLiteral": {
        const parts = node.expressions.map((part) => this.evaluate(part, scope));
        if (parts.includes(undefined)) return undefined;
        return node.quasis.map(({ value }, index) => `${value.cooked}${parts[index] ?? ""}`).join("");
      }
      case "UnaryExpression": {
        const value = this.evaluate(node.argument, scope);
        if (typeof value !== "number") return undefined;
        return ({ "+": value, "-": -value, "~": ~value } as Record<string, number>)[node.operator];
      }
      case "BinaryExpression": {
        const [left, right] = [this.evaluate(node.left, scope), this.evaluate(node.right, scope)];
        if (left === undefined || right === undefined) return undefined;
        if (typeof left === "number" && typeof right === "number") {
          return BINARY_OPERATORS[node.operator]?.(left, right);
        }
        return node.operator === "+" ? `${left}${right}` : undefined;
      }
      default: {
        const path = pathOfExpression(node);
        return path && this.valueOfName(scope.follow(path, "value"));
      }
    }
  }

  private valueOfName(target: Name | NameInOtherFile | undefined): Constant | undefined {
    if (!(target instanceof Name)) {
      if (target?.request === undefined && target?.path.length === 1) {
        return /^(?:Infinity|NaN)$/.test(target.path[0]) ? Number(target.path[0]) : undefined;
      }
      const code = this.inlined(target);
      if (code === null) return undefined;
      return code.startsWith('"') ? JSON.parse(code) : Number(code);
    }
    const member = target.find("TSEnumMember");
    if (member) return this.valueOfMember(member.node, member.scope);
    const variable = target.find("VariableDeclarator");
    if (!variable?.isConst || variable.node.id.type !== "Identifier" || !variable.node.init) return undefined;
    if (!this.values.has(variable.node)) {
      this.values.set(variable.node, undefined);
      this.values.set(variable.node, this.evaluate(variable.node.init, variable.scope));
    }
    return this.values.get(variable.node);
  }

  /** The kind of a type, and for a "class" the name as it is written. */
  describeType(node: Node, scope: Scope, isBehindAlias = false): [kind: TypeKind, name?: Node] {
    switch (node.type) {
      case "TSParenthesizedType":
        return this.describeType(node.typeAnnotation, scope, isBehindAlias);
      case "TSTypePredicate":
        return [node.asserts ? "void" : "boolean"];
      case "TSLiteralType": {
        const literal = node.literal.type === "UnaryExpression" ? node.literal.argument : node.literal;
        return [literal.type === "Literal" ? (typeof literal.value as TypeKind) : "string"];
      }
      case "TSTypeLiteral":
        return [isBehindAlias && isCallable(node.members) ? "function" : "object"];
      case "TSUnionType":
      case "TSIntersectionType":
        return this.describeParts(node.types, scope, isBehindAlias, node.type === "TSIntersectionType");
      case "TSTypeReference": {
        const path = pathOfEntity(node.typeName);
        const kind = this.kindOfName(scope.follow(path, "type"));
        if (kind !== "class" || !isBehindAlias) return [kind, node.typeName];
        const builtIn = ({ Array: "array", Function: "function" } as Record<string, TypeKind>)[path.join()];
        return [builtIn ?? "object"];
      }
    }
    // A file that is compiled alone has no `lib` that says what an array is.
    if (node.type === "TSArrayType" && isBehindAlias && this.settings.isIsolated) return ["object"];
    if (node.type === "TSTypeOperator" && node.operator === "readonly") return ["array"];
    if (isBehindAlias && COMPUTED_TYPES.has(node.type)) return ["unsure"];
    if (node.type === "TSConditionalType") {
      return this.describeParts([node.trueType, node.falseType], scope, false, false);
    }
    return [KIND_OF_TYPE[node.type] ?? "object"];
  }

  private describeParts(
    types: Node[],
    scope: Scope,
    isBehindAlias: boolean,
    isIntersection: boolean,
  ): [TypeKind, Node?] {
    const isIgnored = ({ type }: Node) =>
      type === "TSNeverKeyword" ||
      (!this.settings.hasStrictNulls && (type === "TSNullKeyword" || type === "TSUndefinedKeyword"));
    const parts = types
      .filter((type) => !isIgnored(type))
      .map((type) => this.describeType(type, scope, isBehindAlias));
    if (parts.length === 0) return ["void"];
    // A branded type, such as `string & { brand: "id" }`.
    if (isIntersection && isBehindAlias) return parts.find(([kind]) => kind !== "object") ?? ["object"];
    const spell = ([kind, name]: [TypeKind, Node?]) => (kind === "class" ? `.${pathOfEntity(name!)}` : kind);
    if (parts.every((part) => spell(part) === spell(parts[0]))) return parts[0];
    return parts.find(([kind]) => kind === "unsure") ?? ["object"];
  }

  kindOfName(target: Name | NameInOtherFile | undefined): TypeKind {
    if (!target) return "object";
    if (!(target instanceof Name)) {
      if (target.request === undefined && target.path.join() === "ReadonlyArray") return "array";
      return (this.ask({ ...target, about: "type" }) as TypeKind | null) ?? "class";
    }
    if (target.find("ClassDeclaration") || target.find("ClassExpression")) return "class";
    if (target.find("TSEnumMember")) return this.kindOfMembers([target]);
    if (target.find("TSEnumDeclaration")) return this.kindOfMembers([...target.members.values()]);
    const alias = target.find("TSTypeAliasDeclaration");
    if (alias && !this.aliasesInProgress.has(target)) {
      this.aliasesInProgress.add(target);
      const [kind] = this.describeType(alias.node.typeAnnotation, alias.scope, true);
      this.aliasesInProgress.delete(target);
      return kind;
    }
    const shape = target.find("TSInterfaceDeclaration");
    // An interface and a constructor of one name, which is how `Date` is declared.
    if (shape && target.find("VariableDeclarator")) return "class";
    return shape && isCallable(shape.node.body.body) ? "function" : "object";
  }

  private kindOfMembers(names: Name[]): TypeKind {
    const members = names.flatMap((name) => name.find("TSEnumMember") ?? []);
    const strings = members.filter(({ node, scope }) => typeof this.valueOfMember(node, scope) === "string");
    if (strings.length === 0) return "number";
    return strings.length === members.length ? "string" : "object";
  }
}

export function codeOf(value: Constant): string {
  if (typeof value === "number") return String(value);
  return JSON.stringify(value).replace(/[\u2028\u2029]/g, (text) => `\\u${text.charCodeAt(0).toString(16)}`);
}

function pathOfExpression(node: Node): string[] | undefined {
  if (node.type === "Identifier") return [node.name];
  if (node.type !== "MemberExpression") return undefined;
  const object = pathOfExpression(withoutWrappers(node.object));
  const key = staticKey(node.property, node.computed);
  return object && key !== undefined ? [...object, key] : undefined;
}

function isCallable(members: Node[]): boolean {
  return members.some(({ type }) => type === "TSCallSignatureDeclaration");
}
