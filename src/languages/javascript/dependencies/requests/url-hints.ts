// Prefetching and preloading of what `new URL()` names: a <link> is added as soon as the module runs.
import type { JavascriptParserOptions, RuleSetCondition } from "../../../../config/types";
import { compileCondition } from "../../../../make/rules/conditions";
import { RuntimeGlobals } from "../../../../render/RuntimeGlobals";
import { withoutQuery } from "../../../../support/output-names";
import { InitFragment } from "../../../InitFragment";
import type { RenderContext } from "../../generate/RenderContext";

export interface UrlHint {
  prefetch?: boolean;
  preload?: boolean;
  fetchPriority?: string | false;
  as?: string;
  type?: string;
  media?: string;
}

type HintRule = UrlHint & Partial<Record<"test" | "include" | "exclude", RuleSetCondition>>;

const DESTINATIONS: [string, RegExp][] = [
  ["image", /\.(png|jpe?g|gif|svg|webp|avif|ico|bmp)$/i],
  ["font", /\.(woff2?|ttf|otf|eot)$/i],
  ["style", /\.css$/i],
  ["script", /\.[cm]?js$/i],
  ["track", /\.vtt$/i],
];

/** What the rules of `urlHints` say of a request, then what its comments say. */
export function hintFor(
  request: string,
  own: UrlHint | undefined,
  rules: JavascriptParserOptions["urlHints"] = [],
): UrlHint {
  const path = withoutQuery(request);
  const hint: UrlHint = { as: DESTINATIONS.find(([, ending]) => ending.test(path))?.[0] ?? "fetch" };
  const matches = (condition: RuleSetCondition) => compileCondition("urlHints", condition).fn(request);
  for (const { test, include, exclude, ...given } of rules as HintRule[]) {
    if ((!test || matches(test)) && (!include || matches(include)) && !(exclude && matches(exclude))) {
      Object.assign(hint, given);
    }
  }
  if (own?.prefetch !== undefined || own?.preload !== undefined) hint.prefetch = hint.preload = false;
  return Object.assign(hint, own);
}

export function addUrlHint(
  { prefetch, preload, as, type, media, fetchPriority }: UrlHint,
  url: string,
  context: RenderContext,
): void {
  if (!prefetch && !preload) return;
  const properties = JSON.stringify({ rel: preload ? "preload" : "prefetch", as, type, media });
  const statement = `${RuntimeGlobals.hintUrl}(${url}, ${properties}${fetchPriority ? `, ${JSON.stringify(fetchPriority)}` : ""});\n`;
  context.runtimeRequirements.add(RuntimeGlobals.hintUrl);
  context.initFragments.push(
    new InitFragment(statement, InitFragment.STAGE_ASYNC_HARMONY_IMPORTS, 0, statement),
  );
}
