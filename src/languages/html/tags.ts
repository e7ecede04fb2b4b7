/** Writes tags, and splices them into a page's text. */
import type { Range } from "../../diagnostics/location";

/** `true` is an attribute without a value. `false` and `undefined` leave it out. */
export type Attributes = Record<string, string | boolean | undefined>;

/** The start or the end of a page's head or body. */
export type Place = "head-prepend" | "head" | "body-prepend" | "body";

export interface TagDescriptor {
  tag: string;
  attrs?: Attributes;
  children?: string;
  injectTo?: Place;
  voidTag?: boolean;
}

export const VOID_ELEMENTS = new Set(
  "area base br col embed hr img input link meta source track wbr".split(" "),
);

const JAVASCRIPT_TYPE = /^(?:module|(?:text|application)\/(?:x-)?(?:java|ecma|j|live)script[\d.]*)?$/;

/** Whether a `<script>` of this `type` is code, and not data such as an import map. */
export function isJavascriptType(type = ""): boolean {
  return JAVASCRIPT_TYPE.test(type.trim().toLowerCase());
}

/** The words of an attribute such as `rel`, in lower case. */
export function keywordsOf(value = ""): string[] {
  return value.toLowerCase().split(/\s+/).filter(Boolean);
}

export function escapeText(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}

export function escapeAttribute(value: string, quote = '"'): string {
  return value.replaceAll("&", "&amp;").replaceAll(quote, quote === '"' ? "&quot;" : "&#39;");
}

/** Keeps CSS from ending the `<style>` that it stands in. */
export function escapeStyle(css: string): string {
  return css.replace(/<\/(style)/gi, "<\\/$1");
}

export function writeStartTag(name: string, attributes: Attributes = {}): string {
  const written = Object.entries(attributes).map(([attribute, value]) => {
    if (value === false || value === undefined) return "";
    return value === true ? ` ${attribute}` : ` ${attribute}="${escapeAttribute(String(value))}"`;
  });
  return `<${name}${written.join("")}>`;
}

export function writeTag({ tag, attrs, children = "", voidTag }: TagDescriptor): string {
  const isVoid = voidTag ?? VOID_ELEMENTS.has(tag.toLowerCase());
  return writeStartTag(tag, attrs) + (isVoid ? "" : `${children}</${tag}>`);
}

/** Replacements that do not overlap. Insertions at one offset keep their order, and precede a replacement there. */
export class TextEdits {
  private readonly edits: { range: Range; text: string }[] = [];

  constructor(private readonly original: string) {}

  replace(range: Range, text: string): void {
    this.edits.push({ range, text });
  }

  insert(offset: number, text: string): void {
    this.replace([offset, offset], text);
  }

  toString(): string {
    let result = "";
    let position = 0;
    for (const { range, text } of this.edits.toSorted(byRange)) {
      result += this.original.slice(position, range[0]) + text;
      position = Math.max(position, range[1]);
    }
    return result + this.original.slice(position);
  }
}

export function byRange(a: { range: Range }, b: { range: Range }): number {
  return a.range[0] - b.range[0] || a.range[1] - b.range[1];
}
