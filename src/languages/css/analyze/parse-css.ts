/**
 * Parses a stylesheet as forgivingly as a browser does. postcss refuses what is not well formed, so it is then given
 * a copy in which each statement that a browser would skip is blanked out. Positions stay the same, and the output
 * keeps those statements as they were written.
 */
import type { Root } from "postcss";
import parse from "postcss/lib/parse";
import type { Range } from "../../../diagnostics/location";
import type { CssSettings, CssSyntaxProblem } from "./facts";

export interface ParsedCss {
  root: Root;
  /** The text, followed by what closes the strings, comments and brackets that it leaves open. */
  completed: string;
  errors: CssSyntaxProblem[];
}

/** Throws postcss's CssSyntaxError for the rare text that it refuses even then. */
export function parseCss(text: string, { reportsErrors, isBlockContents }: CssSettings): ParsedCss {
  const root = tryToParse(text);
  const isWhole = root && (isBlockContents || endsWithBlock(root, text));
  if (isWhole && !reportsErrors) return { root, completed: text, errors: [] };
  const scanner = new StatementScanner(text, isBlockContents);
  const completed = text + scanner.scan();
  const { errors, skipped } = scanner;
  if (isWhole) return { root, completed: text, errors };
  return { root: tryToParse(completed) ?? parseStrictly(blankOut(completed, skipped)), completed, errors };
}

/** postcss lets a stray `;` at the end pass, but a browser takes it for the start of the next selector. */
function endsWithBlock(root: Root, text: string): boolean {
  const end = root.nodes.findLast(({ type }) => type !== "comment")?.source?.end?.offset ?? 0;
  return (
    (end === 0 || text[end - 1] === "}") &&
    !text
      .slice(end)
      .replace(/\/\*[^]*?\*\//g, "")
      .trim()
  );
}

function parseStrictly(text: string): Root {
  // Without `prev: false`, postcss reads the file that a sourceMappingURL comment names.
  return parse(text, { map: { prev: false } }) as Root;
}

function tryToParse(text: string): Root | undefined {
  try {
    return parseStrictly(text);
  } catch (error) {
    if ((error as Error).name === "CssSyntaxError") return undefined;
    throw error;
  }
}

function blankOut(text: string, ranges: Range[]): string {
  let result = "";
  for (const [start, end] of ranges.sort((a, b) => a[0] - b[0])) {
    if (end <= result.length) continue;
    result += text.slice(result.length, start);
    result += text.slice(result.length, end).replace(/[^\n]/g, " ");
  }
  // postcss would take an escaped slash for the start of a comment.
  return (result + text.slice(result.length)).replace(/\\[^]\*?/g, (escape) =>
    escape === "\\/*" ? "\\/ " : escape,
  );
}

/** A comment, a string, an unquoted URL, an escape, or one character of punctuation. Each may lack its end. */
const TOKEN =
  /\/\*[^]*?(?:\*\/|$)|"(?:[^"\\\n]|\\\r\n|\\[^]?)*"?|'(?:[^'\\\n]|\\\r\n|\\[^]?)*'?|(?<![\w-])url\((?!\s*["'])(?:[^)\\]|\\[^]?)*\)?|\\[^]?|[{}()[\];:]|<!--|-->|[^\s{}()[\];:"'\\/u]+|\S/gi;
const CLOSERS: Record<string, string> = { "{": "}", "(": ")", "[": "]" };
const PROPERTY_NAME = /^[*_$]?(?:[\w\u0080-\uffff-]|\\[^])+\s*$/;
const AT_RULE_NAME = /^@[\w\u0080-\uffff-]/;

/** A declaration, a rule or an at-rule. */
interface Statement {
  start: number;
  /** Where its first colon outside brackets stands, and how many it has. */
  colon?: number;
  colons: number;
  fault?: string;
  /** The closing brackets that it waits for, outermost first. */
  open: string[];
}

class StatementScanner {
  readonly skipped: Range[] = [];
  readonly errors: CssSyntaxProblem[] = [];
  /** The rules whose blocks are open. */
  private readonly rules: Statement[] = [];
  private current?: Statement;
  /** At the top level a `;` ends only an at-rule. After anything else, a browser reads on up to the next block. */
  private awaitsBlock = false;

  constructor(
    private readonly text: string,
    private readonly isBlockContents: boolean,
  ) {}

  /** Gives what must follow the text so that nothing is left open. */
  scan(): string {
    let ending = "";
    for (const { 0: token, index } of this.text.matchAll(TOKEN)) {
      const isLast = index + token.length === this.text.length;
      const missing = missingEndOf(token);
      if (isLast) ending = missing;
      if (token.startsWith("/*")) continue;
      this.read(token, index);
      if (missing && !isLast) this.fault("A string is not closed before the end of its line");
      else if (/^url\(/i.test(token) && isMalformedUrl(token)) {
        this.fault("An unquoted URL holds a space, a quote or a bracket");
      }
    }
    ending += (this.current?.open ?? []).toReversed().join("");
    if (this.current && !this.isNested) ending += ";";
    this.endStatement(this.text.length + ending.length);
    if (this.awaitsBlock) ending += "{}";
    while (this.rules.length > 0) this.endRule(this.text.length + (ending += "}").length);
    if (ending && !/^(?:;|\{\})$/.test(ending)) {
      this.errors.push({ reason: `The file ends before ${ending}`, offset: this.text.length, isAtEnd: true });
    }
    return ending;
  }

  private get isNested(): boolean {
    return this.isBlockContents || this.rules.length > 0;
  }

  private read(token: string, index: number): void {
    const { isNested } = this;
    if (!this.current && !isNested && (token === "<!--" || token === "-->")) {
      return void this.skipped.push([index, index + token.length]);
    }
    if (token === "}" && this.rules.length > 0 && !this.current?.open.length) {
      this.endStatement(index);
      return this.endRule(index + 1);
    }
    if (token === ";" && isNested && !this.current) return;
    const statement = (this.current ??= { start: index, colons: 0, open: [] });
    const { open, start, colon } = statement;
    const isCustomProperty = isNested && colon !== undefined && this.text.startsWith("--", start);
    if (token === "{" && open.length === 0 && !isCustomProperty) {
      if (this.text[start] === "@" && !AT_RULE_NAME.test(this.text.slice(start, start + 2)))
        this.fault("An at-rule has no name");
      this.rules.push(statement);
      this.awaitsBlock = false;
      this.current = undefined;
    } else if (Object.hasOwn(CLOSERS, token)) open.push(CLOSERS[token]);
    else if (token === open.at(-1)) open.pop();
    else if (token === "}" || token === ")" || token === "]") this.fault(`This ${token} closes nothing`);
    else if (token === ":" && open.length === 0) {
      statement.colon ??= index;
      statement.colons++;
    } else if (token === ";" && open.length === 0) this.endStatement(index + 1);
  }

  private fault(reason: string): void {
    if (this.current) this.current.fault ??= reason;
  }

  private endStatement(end: number): void {
    const statement = this.current;
    if (!statement) return;
    const { start, colon, colons } = statement;
    const written = this.text.slice(start, end);
    const name = this.text.slice(start, colon ?? start).replace(/\/\*[^]*?\*\//g, "");
    if (!this.isNested && !/^@(?:[\w\u0080-\uffff-]|\\.)/.test(written)) {
      this.awaitsBlock = true;
      this.fault("A selector has no block");
    } else if (written.startsWith("@")) {
      if (!AT_RULE_NAME.test(written)) this.fault("An at-rule has no name");
    } else if (!PROPERTY_NAME.test(name)) this.fault("This is neither a declaration nor a rule");
    else if (colons > 1 && !name.startsWith("--") && !/progid:/i.test(written))
      this.fault("A semicolon is missing");
    this.skipIfFaulty(statement, end);
    this.current = undefined;
  }

  private endRule(end: number): void {
    this.skipIfFaulty(this.rules.pop()!, end);
  }

  private skipIfFaulty({ start, fault }: Statement, end: number): void {
    if (!fault) return;
    this.skipped.push([start, end]);
    this.errors.push({ reason: fault, offset: start, isAtEnd: false });
  }
}

/** What a token lacks if the file, or for a string its line, ends in the middle of it. */
function missingEndOf(token: string): string {
  if (token.startsWith("/*")) return token.length >= 4 && token.endsWith("*/") ? "" : "*/";
  const closer = /^url\(/i.test(token) ? ")" : /^["']/.test(token) ? token[0] : "";
  const unescaped = token.replace(/\\[^]/g, "x");
  // A backslash at the very end would escape what is added.
  if (unescaped.endsWith("\\")) return ` ${closer}`;
  return unescaped.length > 1 && unescaped.endsWith(closer) ? "" : closer;
}

/** A browser takes `url(my image.png)` for an error: without quotes, a space or a bracket must be escaped. */
export function isMalformedUrl(call: string): boolean {
  const content = call
    .slice("url(".length)
    .replace(/\\(?:[\da-f]{1,6}\s?|.)/gi, "x")
    .replace(/\)$/, "")
    .trim();
  return !/^["']/.test(content) && /[\s"'(\\]/.test(content);
}
