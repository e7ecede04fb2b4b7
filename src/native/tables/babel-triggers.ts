/** How to tell that a Babel plugin may act on a file. A needless yes costs time, but a wrong no costs the bundle. */
import type { Node } from "../../languages/javascript/parse/ast";
import type { Options } from "../babel/project-babel";
import type { SourceFile } from "../babel/SourceFile";

export type Trigger = (file: SourceFile, options: Options) => boolean;

export function mentions(pattern: RegExp): Trigger {
  return ({ text }) => pattern.test(text);
}

/** For a plugin whose options name what it acts on. */
export function mentionsOneOf(wordsOf: (options: Options) => unknown[]): Trigger {
  return ({ text }, options) =>
    wordsOf(options).some((word) => typeof word !== "string" || text.includes(word));
}

/** The text of such a node always matches `hint`, which spares most files the parsing. */
export function hasNode(hint: RegExp, test: (node: Node) => unknown): Trigger {
  return (file) => hint.test(file.text) && file.nodes.some(test);
}

export function hasRegExpFlag(flag: string): Trigger {
  // Not the end of an element, such as `</div>`.
  const hint = new RegExp(`/(?!(?<=</)\\w+>)[dgimsuvy]*${flag}[dgimsuvy]*(?![\\w"'])`);
  return hasNode(hint, (node) => "regex" in node && node.regex.flags.includes(flag));
}

export function hasRegExpWith(part: RegExp): Trigger {
  return hasNode(part, (node) => "regex" in node && part.test(node.regex.pattern));
}

export const CLASS = /\bclass\b/;
export const JSX_END = /<\s*\/|\/\s*>/;

/** Not the `@` of a JSDoc tag, a package's scope or an address. */
const DECORATOR = /(?<!\*\s?|["'`\w])@(?!link\s)[\w$(]/;

export const hasDecorator = hasNode(DECORATOR, (node) => node.type === "Decorator");

export const hasPrivateName = hasNode(/[\s.;{}*]#[^\d\s#]/, (node) => node.type === "PrivateIdentifier");

export const hasFieldWithoutValue = hasNode(
  CLASS,
  (node) => node.type === "PropertyDefinition" && !node.value && node.key.type !== "PrivateIdentifier",
);

export const hasParameterProperty = hasNode(/\bconstructor\b/, (node) => node.type === "TSParameterProperty");

/** oxc reads a comment such as `@jsx h` only at the top of the file. */
export const hasLateJsxPragma: Trigger = ({ text }) =>
  text.includes("@jsx") && text.replace(/^(?:\s|\/\/.*|\/\*[^]*?\*\/)*/, "").includes("@jsx");

/** Babel trims `&#32;` at the end of a line of JSX text like any space, and oxc keeps it. */
export const hasSpaceEntity = mentions(/&#(?:x0*(?:20|9|a|d)|0*(?:32|9|10|13));/i);

export const hasJsx = hasNode(JSX_END, (node) => node.type === "JSXElement" || node.type === "JSXFragment");

/** As in `(function a([a]) {})`. */
export const shadowsOwnNameInParameters = mentions(
  /\bfunction[\s*]+([\w$]+)\s*\([^)]*?(?<![\w$])\1(?![\w$])/,
);

/** As in `[a, ...b] = [1, 2]`. */
export const takesRestOfArrayLiteral = mentions(/\.\.\.[^;=]*\]\s*(?::[^;=]*)?=[\s(]*\[/);

export const hasForOf = hasNode(
  /\bfor\s*\([^;]*?\bof\b/,
  (node) => node.type === "ForOfStatement" && !node.await,
);

/** Babel sees that a constant is a string, where oxc maps the value back to the name as it would a number. */
export const hasEnumFromVariable = hasNode(/\benum\s+[\w$]+\s*\{[^}]*=\s*(?:[^\s\d"'-]|[^,}]*\+)/, (node) => {
  const value = node.type === "TSEnumMember" ? node.initializer : undefined;
  if (value?.type === "BinaryExpression") return value.operator === "+";
  return value && value.type !== "Literal" && value.type !== "UnaryExpression";
});

/** oxc keeps `[key]: Type` as a field, and Babel drops it. */
export const hasComputedBareField: Trigger = (file) =>
  CLASS.test(file.text) &&
  /\[[\w$.()]+\][?!]?\s*:/.test(file.text) &&
  file.nodes.some((node) => node.type === "PropertyDefinition" && node.computed && !node.value);
