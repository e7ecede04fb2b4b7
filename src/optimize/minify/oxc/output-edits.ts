// What oxc's printer cannot be told: to keep to ES5, to keep to ASCII, and to be safe inside a <script> element.
import { BracketKind, Scanner, Token } from "./Scanner";
import type { Edit } from "./text-edits";

export interface OutputRules {
  es5: boolean;
  asciiOnly: boolean;
  /** `<!--`, `-->` and `</script` are escaped, as any of them can break the HTML that a script is pasted into. */
  inlineScript: boolean;
}

const BEYOND_ASCII = /[^\0-\x7f]/;
const HTML_MARKUP = /<!--|-->|<\/script/i;

/** Throws an UnsureError. `code` is minified, so no space or comment lies between its tokens. */
export function findOutputEdits(code: string, given: OutputRules): Edit[] {
  const rules = {
    es5: given.es5,
    asciiOnly: given.asciiOnly && BEYOND_ASCII.test(code),
    inlineScript: given.inlineScript && HTML_MARKUP.test(code),
  };
  const edits: Edit[] = [];
  if (!rules.es5 && !rules.asciiOnly && !rules.inlineScript) return edits;
  const scanner = new Scanner(code);
  for (let token = scanner.next(); token !== Token.End; token = scanner.next()) {
    const { start, end } = scanner;
    if (token === Token.String || token === Token.RegExp || (token === Token.Template && !scanner.isTagged)) {
      const text = code.slice(start, end);
      const mended = token === Token.RegExp ? mendRegExp(text, rules) : mendText(text, rules);
      if (mended !== text) edits.push([start, end, mended]);
    } else if (token === Token.Name || token === Token.Key || token === Token.Property) {
      const edit = mendWord(code, scanner, rules);
      if (edit) edits.push(edit);
    } else if (rules.inlineScript && scanner.text === ">" && scanner.previousText === "--") {
      edits.push([start, end, " >"]);
    }
  }
  return edits;
}

function mendText(literal: string, rules: OutputRules): string {
  let text = literal;
  if (rules.es5 && text.startsWith("`") && text.endsWith("`")) text = toStringLiteral(text.slice(1, -1));
  if (rules.inlineScript) {
    text = text.replace(/\\[^<>-]|\\?<!--|--\\?>/g, (found) => {
      if (found.endsWith("<!--")) return "\\x3c!--";
      return found.startsWith("--") ? "--\\x3e" : found;
    });
  }
  return rules.asciiOnly ? escapeBeyondAscii(text) : text;
}

function mendRegExp(literal: string, rules: OutputRules): string {
  // A slash needs no escape inside brackets.
  const text = rules.inlineScript ? literal.replace(/(?<=\[.*)<(?=\/script.*\])/gi, "<\\") : literal;
  return rules.asciiOnly ? escapeBeyondAscii(text) : text;
}

/** `raw` is the text between the backticks of a template that has no substitutions. */
function toStringLiteral(raw: string): string {
  const quote = raw.split('"').length > raw.split("'").length ? "'" : '"';
  const text = raw.replace(/\\u\{(\w+)\}|\\[^]|["'\n\u2028\u2029]/g, (found, codePoint?: string) => {
    if (codePoint) return escapeCodeUnits(String.fromCodePoint(parseInt(codePoint, 16)));
    if (found === "\\`" || found === "\\$") return found[1];
    if (found.startsWith("\\")) return found;
    if (found === '"' || found === "'") return found === quote ? `\\${found}` : found;
    return found === "\n" ? "\\n" : escapeCodeUnits(found);
  });
  return quote + text + quote;
}

function escapeCodeUnits(text: string): string {
  return text.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** A backslash before such a character means nothing, and would spoil the escape. */
function escapeBeyondAscii(literal: string): string {
  return literal.replace(/\\[\0-\x7f]|\\?([^\0-\x7f])/g, (found, unit?: string) =>
    unit ? escapeCodeUnits(unit) : found,
  );
}

function mendWord(code: string, scanner: Scanner, rules: OutputRules): Edit | undefined {
  const { token, start, end, previousText, isUnusualWord } = scanner;
  const isObjectKey = token === Token.Key && scanner.bracket.kind === BracketKind.Object;
  const isShorthand =
    isObjectKey && (previousText === "{" || previousText === ",") && ",}".includes(code[end]);
  if (!isUnusualWord && !(isShorthand && rules.es5)) return undefined;
  const word = code.slice(start, end);
  const name = rules.asciiOnly ? escapeName(word) : word;
  if (rules.es5 && isShorthand && word !== "__proto__") return [start, end, `${name}:${name}`];
  // Old engines know fewer letters, and oxc takes the quotes off any key that a new one could read.
  if (rules.es5 && isUnusualWord && !word.startsWith("#")) {
    const quoted = `"${rules.asciiOnly ? escapeBeyondAscii(word) : word}"`;
    if (isObjectKey && code[end] === ":") return [start, end, quoted];
    if (previousText === ".") return [start - 1, end, `[${quoted}]`];
  }
  return name === word ? undefined : [start, end, name];
}

function escapeName(name: string): string {
  return name.replace(/[^\0-\x7f]/gu, (letter) =>
    letter.length === 1 ? escapeCodeUnits(letter) : `\\u{${letter.codePointAt(0)!.toString(16)}}`,
  );
}
