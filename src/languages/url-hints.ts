/** Preload and prefetch links for the files that `new URL()`, `url()` and HTML attributes name. */
import type { ResolvedOutput, RuleSetCondition, UrlHintRule } from "../config/types";
import type { Dependency } from "../graph/Dependency";
import { compileCondition } from "../make/rules/conditions";
import { RuntimeGlobals } from "../render/RuntimeGlobals";
import { withoutQuery } from "../support/output-names";

export type UrlHint = Omit<UrlHintRule, "test" | "include" | "exclude">;

export interface HintedDependency extends Dependency {
  /** Undefined if the file gets no link. */
  getUrlHint(output: ResolvedOutput): UrlHint | undefined;
}

export interface HintSources {
  /** What `fontPreload` asks for. */
  defaults?: UrlHint;
  /** The parser's `urlHints`. */
  rules?: UrlHintRule[];
  /** What the magic comments of this one URL say. */
  comments?: UrlHint;
}

const DESTINATIONS: [string, RegExp][] = [
  ["image", /\.(png|jpe?g|gif|svg|webp|avif|ico|bmp)$/i],
  ["font", /\.(woff2?|ttf|otf|eot)$/i],
  ["style", /\.css$/i],
  ["script", /\.[cm]?js$/i],
  ["track", /\.vtt$/i],
];

/** Files that a page links to but does not load. Only a rule that selects them gives them a hint. */
const DOCUMENT_NAME = /\.(webmanifest|pdf|txt)$/i;

export function hasUrlHint(dependency: Dependency): dependency is HintedDependency {
  return "getUrlHint" in dependency;
}

/** Later sources override earlier ones: the defaults, the rules of `output`, those of the parser, the comments. */
export function resolveUrlHint(
  request: string,
  { defaults, rules = [], comments }: HintSources,
  { resourceHints }: ResolvedOutput,
): UrlHint | undefined {
  if (resourceHints?.initial === "none") return undefined;
  const path = withoutQuery(request);
  const hint: UrlHint = { ...defaults };
  const matches = (condition: RuleSetCondition) => compileCondition("urlHints", condition).fn(request);
  for (const { test, include, exclude, ...given } of [...(resourceHints?.urlHints ?? []), ...rules]) {
    if (!test && !include && DOCUMENT_NAME.test(path)) continue;
    if ((!test || matches(test)) && (!include || matches(include)) && !(exclude && matches(exclude))) {
      Object.assign(hint, given);
    }
  }
  if (comments?.prefetch !== undefined || comments?.preload !== undefined)
    hint.prefetch = hint.preload = false;
  Object.assign(hint, comments);
  if (!hint.prefetch && !hint.preload) return undefined;
  hint.as ??= DESTINATIONS.find(([, ending]) => ending.test(path))?.[0] ?? "fetch";
  return hint;
}

/** The statement that adds the `<link>` when a module runs. */
export function urlHintStatement(hint: UrlHint, urlCode: string, runtimeRequirements: Set<string>): string {
  const { preload, as, type, media, fetchPriority } = hint;
  const details = [as, type, media, fetchPriority].map((value) =>
    value ? JSON.stringify(value) : "undefined",
  );
  while (details.at(-1) === "undefined") details.pop();
  const helper = preload ? RuntimeGlobals.preloadAsset : RuntimeGlobals.prefetchAsset;
  runtimeRequirements.add(helper);
  return `${helper}(${[urlCode, ...details].join(", ")});`;
}
