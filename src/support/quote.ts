// Ways to write a user's text into JavaScript so that it stays text.

const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;

export const RESERVED_WORDS: ReadonlySet<string> = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends
  false finally for function if implements import in instanceof interface let new null package private protected
  public return static super switch this throw true try typeof var void while with yield`.split(/\s+/),
);

export function isIdentifier(text: string): boolean {
  return IDENTIFIER.test(text) && !RESERVED_WORDS.has(text);
}

/** A string literal. Engines before ES2019 end a line at U+2028 and U+2029, which JSON leaves bare. */
export function stringLiteral(text: string): string {
  return JSON.stringify(text).replace(/[\u2028\u2029]/g, (mark) => `\\u${mark.charCodeAt(0).toString(16)}`);
}

/** `.a["b-c"]` for `["a", "b-c"]`. */
export function propertyAccess(path: ArrayLike<string>, start = 0): string {
  let code = "";
  for (let index = start; index < path.length; index++) {
    const key = path[index];
    code += isIdentifier(key) ? `.${key}` : `[${stringLiteral(key)}]`;
  }
  return code;
}

/** A key for an object literal. A plain `__proto__` key would set the prototype, so it is computed. */
export function propertyName(key: string): string {
  if (key === "__proto__") return '["__proto__"]';
  return isIdentifier(key) ? key : stringLiteral(key);
}

/** What goes before the new value of the shorthand property `{ name }`. */
export function shorthandKey(name: string): string {
  return `${name === "__proto__" ? propertyName(name) : name}: `;
}

export function toIdentifier(text: string): string {
  const name = text.replace(/[^\w$]+/g, "_");
  return isIdentifier(name) ? name : `_${name}`;
}

export function toComment(text: string): string {
  return `/* ${text.replaceAll("*/", "*\\/").replace(/[\r\n\u2028\u2029]/g, " ")} */`;
}
