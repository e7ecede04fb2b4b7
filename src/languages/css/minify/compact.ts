/**
 * The CSS minifier. It takes out comments, white space that means nothing, and the last semicolon of a block.
 * Every other token stays as it is and where it is, so neither a value nor the cascade can change.
 */
import { Tokens, WORD } from "./Tokens";

export interface Compacted {
  code: string;
  /** Where each selector, at-rule, property and value starts: in `code`, and in the input. */
  offsets: number[];
  inputOffsets: number[];
}

const BYTE_ORDER_MARK = "\uFEFF";
const COMMENT = /\/\*[^]*?\*\//g;
const LICENSE = /^\/\*[*\s]*!|@(?:license|preserve|copyright)/i;
/** Such an escape takes in a space that follows it. */
const ENDS_IN_HEX_ESCAPE = /\\[\da-f]{1,6}$/i;

/** A browser keeps the text of a value that calls one of these or a `--function()`, and scripts can read it. */
const FUNCTIONS_KEPT_AS_TEXT = new Set(["var", "env", "attr", "if", "inherit", "expression"]);
/** The descriptors of `@property` and `@function` that give a custom property its text. */
const DESCRIPTORS_KEPT_AS_TEXT = new Set(["initial-value", "result"]);

/** Throws BrokenCss. */
export function compact(text: string): Compacted {
  return new Compactor(text).run();
}

class Compactor {
  private readonly tokens: Tokens;
  private readonly kinds: string[];
  private readonly result: Compacted = { code: "", offsets: [], inputOffsets: [] };
  /** The input up to here has been written or left out. */
  private position = 0;
  private readonly start: number;

  constructor(private readonly text: string) {
    this.start = text.startsWith(BYTE_ORDER_MARK) ? 1 : 0;
    this.tokens = new Tokens(text, this.start);
    this.kinds = this.tokens.kinds;
  }

  run(): Compacted {
    const { kinds } = this;
    let depth = 0;
    let index = 0;
    while (index < kinds.length) {
      const end = this.compactItem(index, depth > 0);
      if (kinds[end] === "{") depth++;
      else if (kinds[end] === "}") depth--;
      index = end + 1;
    }
    this.removeGap(kinds.length);
    this.result.code += this.text.slice(this.position);
    return this.result;
  }

  /** Takes a declaration or the head of a rule, and returns the index of the `{`, `;` or `}` after it. */
  private compactItem(first: number, isInBlock: boolean): number {
    const { kinds, tokens } = this;
    // `@charset` counts only at the very start, so one that stands later must not move there.
    if (this.isCharsetRule(first)) this.shortenGap(first);
    else this.removeGap(first);
    if (kinds[first] === ";" || kinds[first] === "}") return first;
    this.mark(first);

    const name = isInBlock && kinds[first] === WORD && kinds[first + 1] === ":" ? tokens.nameOf(first) : "";
    const end = this.endOfItem(first, name.startsWith("--"));
    // `--a :hover { }` is a custom property or a rule, depending on its place and on the browser.
    if (name.startsWith("--") && kinds.slice(first, end).includes("{")) return end;
    if (name && kinds[end] !== "{") this.compactDeclaration(name, first + 2, end);
    else if (kinds[first] === "@") this.compactAtRule(first, end);
    else if (!this.isHtmlCommentMark(first)) this.compactSelector(first, end);
    return end;
  }

  private endOfItem(first: number, isCustomProperty: boolean): number {
    const { kinds, tokens } = this;
    let index = first;
    while (index < kinds.length && kinds[index] !== ";" && kinds[index] !== "}") {
      if (kinds[index] === "{" && !isCustomProperty) break;
      index = tokens.closers[index] + 1;
    }
    return index;
  }

  /** A browser skips these between rules, so what follows one may be an at-rule. */
  private isHtmlCommentMark(index: number): boolean {
    const start = this.tokens.starts[index];
    return this.text.startsWith("<!--", start) || this.text.startsWith("-->", start);
  }

  private isCharsetRule(first: number): boolean {
    return first === 0 && this.text.startsWith("@charset", this.tokens.starts[0]);
  }

  /** A browser keeps the text of a condition, as that of `@supports`. So only its ends are trimmed. */
  private compactAtRule(first: number, end: number): void {
    if (this.isCharsetRule(first)) return;
    if (first + 2 < end && !this.gapBefore(first + 2).includes("/*")) this.shortenGap(first + 2);
    if (end < this.kinds.length) this.trimGap(end);
  }

  private compactSelector(first: number, end: number): void {
    const { kinds } = this;
    let depth = 0;
    for (let index = first + 1; index < end; index++) {
      const before = kinds[index - 1];
      if (before === "(" || before === "[") depth++;
      else if (before === ")" || before === "]") depth--;
      if (!this.hasGap(index)) continue;
      // Inside brackets these signs are not always combinators: `[a ~ = b]` and `:nth-child(+ 2)` must stay invalid.
      const isBesideCombinator = depth === 0 && (this.isCombinator(index - 1) || this.isCombinator(index));
      if (isBesideCombinator || this.isBesideSeparator(index)) this.removeGap(index);
      else this.shortenGap(index);
    }
    if (end < kinds.length) this.removeGap(end);
  }

  /** Without its spaces, `-- >` would end an HTML comment, `u + a` be a Unicode range and `+ 50%` a keyframe. */
  private isCombinator(index: number): boolean {
    const kind = this.kinds[index];
    const wordBefore = this.kinds[index - 1] === WORD ? this.tokens.nameOf(index - 1) : "";
    if (kind === ">") return wordBefore !== "--";
    if (kind === "+") return wordBefore !== "u" && !this.isNumber(index + 1);
    return kind === "~";
  }

  private isNumber(index: number): boolean {
    const start = this.tokens.starts[index];
    return /^\.?\d/.test(this.text.slice(start, start + 2));
  }

  /** Whether the gap before a token touches a comma, or the inner side of a round bracket. */
  private isBesideSeparator(index: number): boolean {
    const before = this.kinds[index - 1];
    const after = this.kinds[index];
    return before === "," || before === "(" || after === "," || after === ")";
  }

  private compactDeclaration(name: string, value: number, end: number): void {
    const { kinds, tokens } = this;
    this.removeGap(value - 1);
    if (name.startsWith("--") || DESCRIPTORS_KEPT_AS_TEXT.has(name) || this.isKeptAsText(value, end)) {
      this.trimValue(value, end);
    } else {
      this.compactValue(value, end);
    }
    if (kinds[end] === ";" && kinds[end + 1] === "}" && !this.gapBefore(end + 1).includes("/*")) {
      this.replace(tokens.starts[end], tokens.ends[end], "");
    }
  }

  private isKeptAsText(value: number, end: number): boolean {
    for (let index = value + 1; index < end; index++) {
      if (this.kinds[index] !== "(") continue;
      const name = this.tokens.nameOf(index - 1);
      if (FUNCTIONS_KEPT_AS_TEXT.has(name) || name.startsWith("--")) return true;
    }
    return false;
  }

  /** `--empty: ;` keeps its space, without which older browsers drop the declaration. */
  private trimValue(value: number, end: number): void {
    const isEmpty = value === end || this.kinds[value] === "!";
    if (isEmpty) return;
    this.trimGap(value);
    this.mark(value);
    this.trimGap(end);
  }

  private compactValue(value: number, end: number): void {
    this.removeGap(value);
    if (value === end) return;
    this.mark(value);
    for (let index = value + 1; index < end; index++) {
      if (!this.hasGap(index)) continue;
      const isImportant = this.kinds[index] === "!" && this.tokens.nameOf(index + 1) === "important";
      if (isImportant || this.isBesideSeparator(index)) this.removeGap(index);
      else this.shortenGap(index);
    }
    this.removeGap(end);
  }

  private hasGap(index: number): boolean {
    return this.tokens.starts[index] !== this.tokens.ends[index - 1];
  }

  private gapBefore(index: number): string {
    return this.text.slice(this.gapStart(index), this.tokens.starts[index]);
  }

  private gapStart(index: number): number {
    return index === 0 ? this.start : this.tokens.ends[index - 1];
  }

  /** Leaves only the licence comments of the gap before a token. */
  private removeGap(index: number): void {
    const gap = this.gapBefore(index);
    if (gap === "") return;
    const licenses = gap.includes("/*") ? gap.match(COMMENT)!.filter((comment) => LICENSE.test(comment)) : [];
    this.replaceGap(index, gap, licenses.join(""));
  }

  /** For the ends of a text that the browser keeps, where a comment is part of that text. */
  private trimGap(index: number): void {
    if (!this.gapBefore(index).includes("/*")) this.removeGap(index);
  }

  /** Makes one space of the gap before a token. A comment alone stays, since it parts tokens but is no space. */
  private shortenGap(index: number): void {
    const gap = this.gapBefore(index);
    if (gap === "" || gap === " ") return;
    if (gap.includes("/*")) {
      const hasSpace = gap.replace(COMMENT, "") !== "";
      const hasLicense = gap.match(COMMENT)!.some((comment) => LICENSE.test(comment));
      if (!hasSpace || hasLicense || (index > 0 && ENDS_IN_HEX_ESCAPE.test(this.tokens.textOf(index - 1))))
        return;
    }
    this.replaceGap(index, gap, " ");
  }

  private replaceGap(index: number, gap: string, replacement: string): void {
    const start = this.gapStart(index);
    this.replace(start, start + gap.length, replacement);
  }

  /** Replacements come in the order of the text. */
  private replace(start: number, end: number, replacement: string): void {
    this.result.code += this.text.slice(this.position, start) + replacement;
    this.position = end;
  }

  private mark(index: number): void {
    const { code, offsets, inputOffsets } = this.result;
    const start = this.tokens.starts[index];
    offsets.push(code.length + start - this.position);
    inputOffsets.push(start);
  }
}
