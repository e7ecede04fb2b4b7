// The one AST contract: ESTree, with `start` and `end` offsets in UTF-16 code units.
import type { Comment, Expression, Node, Program } from "oxc-parser";
import type { Range } from "../../../diagnostics/location";

export type { Comment, Expression, Node, Program };
export type NodeOf<Type extends Node["type"], Each = Node> = Each extends { type: infer Own }
  ? [Type & Own] extends [never]
    ? never
    : Each
  : never;
export type FunctionNode = NodeOf<"FunctionDeclaration" | "FunctionExpression" | "ArrowFunctionExpression">;
export type ClassNode = NodeOf<"ClassDeclaration" | "ClassExpression">;
export type CallNode = NodeOf<"CallExpression">;

/** "auto" is a module if it uses module syntax, and otherwise CommonJS. */
export type SourceType = "auto" | "module" | "script";

/** The grammars to try for each source type, in order. Both parsers know them by these names. */
export const GOALS = { auto: ["unambiguous", "commonjs"], module: ["module"], script: ["commonjs"] } as const;

export interface SyntaxTree {
  program: Program;
  comments: Comment[];
}

export class SourceSyntaxError extends Error {
  constructor(
    message: string,
    readonly range: Range,
  ) {
    super(message);
  }
}

export function rangeOf(node: { start: number; end: number }): Range {
  return [node.start, node.end];
}

export function isFunction(node: Node | null | undefined): node is FunctionNode {
  const type = node?.type;
  return (
    type === "FunctionExpression" || type === "ArrowFunctionExpression" || type === "FunctionDeclaration"
  );
}

/** The name in `a.name`, `a["name"]` or `{ name: value }`; undefined when it is computed at run time. */
export function staticKey(key: Node, computed: boolean): string | undefined {
  if (key.type === "Identifier") return computed ? undefined : key.name;
  if (key.type === "Literal") {
    return typeof key.value === "string" || typeof key.value === "number" ? String(key.value) : undefined;
  }
  if (key.type === "TemplateLiteral" && key.expressions.length === 0) {
    return key.quasis[0].value.cooked ?? undefined;
  }
  return undefined;
}

/** The keys that an object pattern takes, if those are all that it takes. */
function keysOfPattern(pattern: Node | undefined): string[] | undefined {
  if (pattern?.type !== "ObjectPattern") return undefined;
  const keys: string[] = [];
  for (const property of pattern.properties) {
    const key = property.type === "Property" ? staticKey(property.key, property.computed) : undefined;
    if (key === undefined) return undefined;
    keys.push(key);
  }
  return keys;
}

/** The same through nested patterns: `{ a: { b }, c }` takes `a.b` and `c`. */
export function pathsOfPattern(pattern: Node | undefined): string[][] | undefined {
  if (pattern?.type === "AssignmentPattern") return pathsOfPattern(pattern.left);
  const keys = keysOfPattern(pattern);
  return keys?.flatMap((key, index) => {
    const { value } = (pattern as NodeOf<"ObjectPattern">).properties[index] as NodeOf<"Property">;
    const inner = pathsOfPattern(value);
    return inner?.length ? inner.map((path) => [key, ...path]) : [[key]];
  });
}
