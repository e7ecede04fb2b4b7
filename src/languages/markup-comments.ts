/** Magic comments in CSS and HTML, such as `webpackIgnore: true`. They are read without a JavaScript parser. */
import type { UrlHint } from "./url-hints";

export interface CommentOptions {
  ignore?: boolean;
  chunkName?: string;
  hint?: UrlHint;
  /** The pairs whose values are of the wrong kind, as they were written. */
  invalid: string[];
}

const PAIR = /\bwebpack([A-Z]\w*)["']?\s*:\s*(?:"([^"]*)"|'([^']*)'|([^\s,*]*))/g;

const isBoolean = (value: unknown) => typeof value === "boolean";
const isString = (value: unknown) => typeof value === "string";
const CHECKS: Record<string, (value: unknown) => boolean> = {
  ignore: isBoolean,
  chunkName: isString,
  prefetch: isBoolean,
  preload: isBoolean,
  fetchPriority: (value) => value === "low" || value === "high" || value === "auto",
  as: isString,
  type: isString,
  media: isString,
};
const BOOLEANS = new Map([
  ["true", true],
  ["false", false],
]);

export function readCommentOptions(comments: string): CommentOptions {
  const values: Record<string, unknown> = {};
  const invalid: string[] = [];
  for (const [pair, capitalized, doubleQuoted, singleQuoted, word] of comments.matchAll(PAIR)) {
    const name = capitalized[0].toLowerCase() + capitalized.slice(1);
    if (!Object.hasOwn(CHECKS, name)) continue;
    const value = doubleQuoted ?? singleQuoted ?? BOOLEANS.get(word);
    if (CHECKS[name](value)) values[name] = value;
    else invalid.push(pair);
  }
  const { ignore, chunkName, ...hint } = values as UrlHint & Pick<CommentOptions, "ignore" | "chunkName">;
  return { ignore, chunkName, hint: Object.keys(hint).length > 0 ? hint : undefined, invalid };
}
