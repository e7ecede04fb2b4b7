/**
 * Splits a stylesheet where a browser may see white space or a comment. The tokens are coarser than those of the
 * CSS specification: `1.5em` is a word, a dot and a word. That is enough, since no token is ever rewritten.
 */
import { unescapeCss } from "../escapes";

/** A browser mends such a text by rules that depend on its white space. */
export class BrokenCss extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

/** The kinds of token. Any other token is one character, which is also its kind. */
export const WORD = "word";
const STRING = "string";
const URL = "url";

const ESCAPE = String.raw`\\(?:[\da-fA-F]{1,6}(?:\r\n|[ \t\n\r\f])?|[^\n\r\f])`;
const WORD_TEXT = new RegExp(String.raw`(?:[\w\0\u0080-\uffff-]+|${ESCAPE})+`, "y");
const STRING_BODIES: Record<string, RegExp> = {
  '"': new RegExp(String.raw`(?:[^"\\\n\r\f]+|${ESCAPE}|\\\r\n|\\[^])*`, "y"),
  "'": new RegExp(String.raw`(?:[^'\\\n\r\f]+|${ESCAPE}|\\\r\n|\\[^])*`, "y"),
};
/** Without quotes, all up to the closing bracket is the URL, also `/*` and `;`. */
const URL_BODY = /\((?![ \t\n\r\f]*["'])(?:[^)\\]+|\\[^])*/y;
const CLOSERS = new Map([
  ["(", ")"],
  ["[", "]"],
  ["{", "}"],
]);

function isWhiteSpace(code: number): boolean {
  return code === 32 || code === 10 || code === 9 || code === 13 || code === 12;
}

/** The tokens of a text, by index. What lies between two of them is white space and comments: a gap. */
export class Tokens {
  readonly kinds: string[] = [];
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  /** For an opening bracket, the index of the one that closes it. For other tokens, their own index. */
  readonly closers: number[] = [];
  private readonly open: number[] = [];

  constructor(
    readonly text: string,
    start: number,
  ) {
    for (let at = this.skipGap(start); at < text.length; at = this.skipGap(at)) at = this.read(at);
    const unclosed = this.open.at(-1);
    if (unclosed !== undefined) throw new BrokenCss("This bracket is never closed.", this.starts[unclosed]);
  }

  textOf(index: number): string {
    return this.text.slice(this.starts[index], this.ends[index]);
  }

  /** A word as a browser compares it: `V\41R` is `var`. */
  nameOf(index: number): string {
    return nameFrom(this.textOf(index));
  }

  private skipGap(start: number): number {
    const { text } = this;
    for (let at = start; ;) {
      while (isWhiteSpace(text.charCodeAt(at))) at++;
      if (text[at] !== "/" || text[at + 1] !== "*") return at;
      const end = text.indexOf("*/", at + 2);
      if (end < 0) throw new BrokenCss("This comment is never closed.", at);
      at = end + 2;
    }
  }

  /** Adds the token at `start`, and returns its end. */
  private read(start: number): number {
    const character = this.text[start];
    if (character === '"' || character === "'") {
      const end = this.endOf(STRING_BODIES[character], start + 1)!;
      if (this.text[end] !== character) throw new BrokenCss("This string is not closed on its line.", start);
      return this.add(STRING, start, end + 1);
    }
    const wordEnd = this.endOf(WORD_TEXT, start);
    if (wordEnd !== undefined) return this.readWord(start, wordEnd);
    if (character === "\\") throw new BrokenCss("This backslash escapes nothing.", start);
    if (CLOSERS.has(character)) this.open.push(this.kinds.length);
    else if (character === ")" || character === "]" || character === "}") this.close(character, start);
    return this.add(character, start, start + 1);
  }

  private readWord(start: number, end: number): number {
    const { text } = this;
    const isFunction = text[end] === "(" && text[start - 1] !== "#" && text[start - 1] !== "@";
    const isUrl = isFunction && nameFrom(text.slice(start, end)) === "url";
    const urlEnd = isUrl ? this.endOf(URL_BODY, end) : undefined;
    if (urlEnd === undefined) return this.add(WORD, start, end);
    if (text[urlEnd] !== ")") throw new BrokenCss("This url() is never closed.", start);
    return this.add(URL, start, urlEnd + 1);
  }

  private close(bracket: string, offset: number): void {
    const opener = this.open.pop();
    if (opener === undefined || CLOSERS.get(this.kinds[opener]) !== bracket) {
      throw new BrokenCss("This bracket has no opening one to match it.", offset);
    }
    this.closers[opener] = this.kinds.length;
  }

  private add(kind: string, start: number, end: number): number {
    this.closers.push(this.kinds.length);
    this.kinds.push(kind);
    this.starts.push(start);
    this.ends.push(end);
    return end;
  }

  private endOf(pattern: RegExp, start: number): number | undefined {
    pattern.lastIndex = start;
    return pattern.test(this.text) ? pattern.lastIndex : undefined;
  }
}

function nameFrom(word: string): string {
  return (word.includes("\\") ? unescapeCss(word) : word).toLowerCase();
}
