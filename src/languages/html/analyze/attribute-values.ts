/** Finds the URLs, classes and ids inside the values of attributes. Each function gives ranges in the value. */
import parseCssValue from "postcss-value-parser";
import type { HtmlParserOptions } from "../../../config/types";
import type { Range } from "../../../diagnostics/location";
import { unescapeCss } from "../../css/escapes";
import { SVG_PAINT_ATTRIBUTES } from "./sources";

export interface Found {
  range: Range;
  text: string;
}

/** `pattern` has the flags `d` and `g`, and one group. */
function findAll(value: string, pattern: RegExp): Found[] {
  return [...value.matchAll(pattern)].map((match) => ({ range: match.indices![1]!, text: match[1] }));
}

export function findUrl(value: string): Found[] {
  const found = findAll(value, /([^\t\n\f\r ](?:.*[^\t\n\f\r ])?)/dgs);
  return found.map(({ range, text }) => ({ range, text: text.replace(/[\t\n\r]/g, "") }));
}

/** The `icon-uri` of `<meta name="msapplication-task">`. */
export function findTaskIcon(value: string): Found[] {
  return findAll(value, /(?:^|;)\s*icon-uri\s*=\s*([^;\s]+)/dgi);
}

/** A candidate is a URL, then either a comma that touches it or descriptors up to the next comma. */
const SRCSET_CANDIDATE = /([^\t\n\f\r ,](?:[^\t\n\f\r ]*[^\t\n\f\r ,])?)(?:,+|((?:[^,(]|\([^)]*\)?)*))/dg;
const SRCSET_DESCRIPTORS =
  /^(?:|0*[1-9]\d*w(?:\s+0*[1-9]\d*h)?|0*[1-9]\d*h\s+0*[1-9]\d*w|(?:\d+|\d*\.\d+)(?:[eE][+-]?\d+)?x)$/;

/** Undefined if the list is not valid. */
export function findSrcsetUrls(value: string): Found[] | undefined {
  const candidates = [...value.matchAll(SRCSET_CANDIDATE)];
  const isValid = candidates.every(([, , descriptors = ""]) => SRCSET_DESCRIPTORS.test(descriptors.trim()));
  if (!isValid || candidates.length === 0) return undefined;
  return candidates.map((match) => ({ range: match.indices![1]!, text: match[1] }));
}

/** The range of each is that of the whole `url()`. */
export function findCssUrls(css: string): Found[] {
  const found: Found[] = [];
  parseCssValue(css).walk((node) => {
    if (node.type !== "function" || node.value.toLowerCase() !== "url" || node.nodes.length === 0) return;
    found.push({
      range: [node.sourceIndex, node.sourceEndIndex],
      text: unescapeCss(node.nodes[0].value).trim(),
    });
  });
  return found;
}

export type NameForm =
  NonNullable<NonNullable<HtmlParserOptions["cssModules"]>["attributes"]>[string] | "timing";

const NAME_PATTERNS: Record<NameForm, RegExp> = {
  class: /(\S+)/dg,
  id: /^\s*(\S+)\s*$/dg,
  ids: /(\S+)/dg,
  fragment: /^\s*#(\S+)\s*$/dg,
  url: /url\(\s*["']?#([^"')\s]+)/dgi,
  // SVG animation: begin="button.click; other.end+1s".
  timing: /(?:^|;)\s*([^\s;\d+-][^\s;]*?)\.[a-z]+(?![\w-]*\.[a-z])/dgi,
};

const ID_REFERENCES = "id for form list popovertarget commandfor interestfor aria-activedescendant";
const ID_LISTS =
  "headers itemref aria-controls aria-describedby aria-details aria-errormessage aria-flowto aria-labelledby aria-owns";

/** The attributes that name a class or an id. */
export const NAME_ATTRIBUTES: Record<string, NameForm> = {
  ...Object.fromEntries(ID_REFERENCES.split(" ").map((name) => [name, "ids"])),
  ...Object.fromEntries(ID_LISTS.split(" ").map((name) => [name, "ids"])),
  ...Object.fromEntries([...SVG_PAINT_ATTRIBUTES, "style"].map((name) => [name, "url"])),
  class: "class",
  id: "id",
  href: "fragment",
  "xlink:href": "fragment",
  begin: "timing",
  end: "timing",
};

export function findNames(value: string, form: NameForm): Found[] {
  return findAll(value, NAME_PATTERNS[form]);
}
