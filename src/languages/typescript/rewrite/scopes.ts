/** The names of a TypeScript file. Unlike JavaScript's, they merge, and may stand for a value, a type or both. */
import type { Node, NodeOf } from "../../javascript/parse/ast";

/** "namespace" is what may stand before a dot in a type or in `import a = b.c`. */
export type Meaning = "value" | "type" | "namespace";

export interface Declaration {
  /** The declaring node: a declarator, a specifier, a class and so on. */
  node: Node;
  scope: Scope;
  /** Whether it is under `declare`, so that nothing is emitted for it. */
  isAmbient: boolean;
  isConst?: boolean;
  /** For an import: what it takes. */
  imported?: NameInOtherFile;
}

/** A name of another file and the members read from it. Without a `request`, the name is global. */
export interface NameInOtherFile {
  request?: string;
  path: string[];
}

/** All that is declared under one name in one place. */
export class Name {
  readonly declarations: Declaration[] = [];
  /** What a module or namespace exports, over all its blocks, or the members of an enum. */
  readonly members = new Map<string, Name>();
  /** How often the emitted code reads or writes it. */
  uses = 0;

  constructor(
    readonly text: string,
    /** The module, namespace or enum of which it is a member. */
    readonly owner?: Name,
  ) {}

  find<Type extends Node["type"]>(type: Type): (Declaration & { node: NodeOf<Type> }) | undefined {
    return this.declarations.find(({ node }) => node.type === type) as Declaration & { node: NodeOf<Type> };
  }

  get imported(): NameInOtherFile | undefined {
    return this.declarations.find(({ imported }) => imported)?.imported;
  }

  has(meaning: Meaning): boolean {
    return this.declarations.some(({ node }) => hasMeaning(node, meaning));
  }
}

export class Scope {
  readonly names = new Map<string, Name>();
  /** For a module or an ambient block: `export { a as b }`, by the exported name, and the requests of `export *`. */
  readonly forwards = new Map<string, NameInOtherFile>();
  readonly stars: string[] = [];

  constructor(
    readonly parent: Scope | undefined,
    readonly holdsVars: boolean,
    /** The module, namespace or enum of which this is a block. */
    readonly container?: Name,
  ) {}

  /** The name, and the scope that sees it first. */
  lookUp(text: string, meaning: Meaning): [Name, Scope] | undefined {
    const own = this.names.get(text);
    if (own?.has(meaning)) return [own, this];
    const member = this.container?.members.get(text);
    if (member?.has(meaning) && this.seesMember(member)) return [member, this];
    return this.parent?.lookUp(text, meaning);
  }

  /** An enum and a namespace may be one object, but neither has the other's members in scope. */
  private seesMember(member: Name): boolean {
    const isInEnum = !this.holdsVars;
    return isInEnum === Boolean(member.find("TSEnumMember"));
  }

  /** Follows `a.b.c` through namespaces and aliases, to a name of this file or to where it leaves the file. */
  follow([first, ...rest]: string[], meaning: Meaning, depth = 0): Name | NameInOtherFile | undefined {
    const firstMeaning = rest.length > 0 && meaning === "type" ? "namespace" : meaning;
    const found = this.lookUp(first, firstMeaning);
    return found ? followMembers(found[0], rest, depth) : { path: [first, ...rest] };
  }
}

/** Aliases may form a circle. */
const MOST_ALIASES = 50;

export function followMembers(name: Name, path: string[], depth = 0): Name | NameInOtherFile | undefined {
  const { imported } = name;
  if (imported) return { request: imported.request, path: [...imported.path, ...path] };
  const alias = name.find("TSImportEqualsDeclaration");
  if (alias) {
    const target = [...pathOfEntity(alias.node.moduleReference), ...path];
    return depth < MOST_ALIASES ? alias.scope.follow(target, "namespace", depth + 1) : undefined;
  }
  if (path.length === 0) return name;
  const member = name.members.get(path[0]);
  return member && followMembers(member, path.slice(1), depth);
}

/** The parts of `a.b.c` in a type, an alias or the name of a namespace. */
export function pathOfEntity(node: Node): string[] {
  if (node.type === "TSQualifiedName") return [...pathOfEntity(node.left), node.right.name];
  return node.type === "Identifier" ? [node.name] : [];
}

function hasMeaning(node: Node, meaning: Meaning): boolean {
  switch (node.type) {
    case "TSInterfaceDeclaration":
    case "TSTypeAliasDeclaration":
    case "TSTypeParameter":
      return meaning === "type";
    case "ClassDeclaration":
    case "ClassExpression":
      return meaning !== "namespace";
    case "TSModuleDeclaration":
      return meaning === "namespace" || (meaning === "value" && isInstantiated(node));
    case "TSEnumDeclaration":
    case "TSEnumMember":
    case "TSImportEqualsDeclaration":
    case "ImportSpecifier":
    case "ImportDefaultSpecifier":
    case "ImportNamespaceSpecifier":
      return true;
    default:
      return meaning === "value";
  }
}

/** Whether a statement makes the namespace around it an object. One that holds only types is none. */
export function isInstantiated(node: Node): boolean {
  switch (node.type) {
    case "TSInterfaceDeclaration":
    case "TSTypeAliasDeclaration":
    case "TSImportEqualsDeclaration":
      return false;
    case "TSModuleDeclaration":
      return node.body?.body.some(isInstantiated) ?? true;
    case "ExportNamedDeclaration":
      return (
        !node.declaration ||
        node.declaration.type === "TSImportEqualsDeclaration" ||
        isInstantiated(node.declaration)
      );
    default:
      return true;
  }
}
