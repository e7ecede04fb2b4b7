// The `test`, `include` and `exclude` options of plugins. They are simpler than the conditions of a rule.
import { each, fn, object, oneOrMany, regexp, string, union } from "../../config/schema";
import { matchesPattern } from "../../support/glob";
import { fromGlobs } from "./conditions";

const glob = object({ glob: oneOrMany(string) }, ["glob"]);
export const matcher = oneOrMany(union(string, regexp, fn<(text: string) => boolean>(), glob));

/** For the descriptions of plugins' options. */
export const matchOptions = each(matcher, "test", "include", "exclude");

type MatcherItem = string | RegExp | ((text: string) => boolean) | { glob: string | string[] };
export type Matcher = MatcherItem | MatcherItem[];

export interface MatchOptions {
  test?: Matcher;
  include?: Matcher;
  exclude?: Matcher;
}

/** A string matches a prefix. No matcher matches everything. */
export function matchPart(text: string, matcher: Matcher | undefined): boolean {
  if (!matcher) return true;
  if (Array.isArray(matcher)) return matcher.some((item) => matchPart(text, item));
  if (typeof matcher === "string") return text.startsWith(matcher);
  if ("glob" in matcher) return fromGlobs([matcher.glob].flat())(text);
  return typeof matcher === "function" ? Boolean(matcher(text)) : matchesPattern(text, matcher);
}

export function matchObject({ test, include, exclude }: MatchOptions, text: string): boolean {
  return matchPart(text, test) && matchPart(text, include) && !(exclude && matchPart(text, exclude));
}
