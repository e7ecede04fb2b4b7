import { inspect } from "node:util";
import type { Falsy } from "../../config/schema";
import type { RuleSetRule, RuleSetUse, RuleSetUseItem } from "../../config/types";
import { invalidRule } from "../../diagnostics/catalogue/make";
import { toError } from "../../diagnostics/WebpackError";
import type { OpenRecord } from "../../support/foreign";
import { fingerprint } from "../../support/hash";
import { compileCondition } from "./conditions";
import type { Effect, EffectMaker, References } from "./RuleSetCompiler";

export interface LoaderItem {
  loader: string;
  options?: string | OpenRecord | null;
  /** Names `options`, so that a request can refer to them as `loader??ident`. */
  ident?: string | null;
  /** "module" for a loader that must be loaded with `import()`. */
  type?: string | null;
  /** The loader is skipped for input that fails this. */
  sourceTest?: (source: string) => boolean;
}

/** The effects of a rule's `use`, `loader` and `options`. */
export function compileUse(path: string, rule: RuleSetRule, references: References): EffectMaker[] {
  const type = rule.enforce ? `use-${rule.enforce}` : "use";
  const { use, loader, options } = rule;
  const fail = (problem: string) => toError(invalidRule(path, problem));

  const compile = (usePath: string, item: RuleSetUse | Falsy, isComputed = false): EffectMaker[] => {
    if (!item) return [];
    if (Array.isArray(item)) {
      return item.flatMap((each, index) => compile(`${usePath}[${index}]`, each, isComputed));
    }
    if (typeof item === "function") {
      return [(data) => compile(usePath, item(data), true).flatMap((made) => evaluate(made, data))];
    }
    return [{ type, value: toLoaderItem(usePath, item, isComputed, references) }];
  };

  if (use !== undefined) {
    if (loader !== undefined || options !== undefined) throw fail('"use" excludes "loader" and "options"');
    return compile(`${path}.use`, use);
  }
  if (loader === undefined) {
    if (options !== undefined) throw fail('"options" needs a "loader"');
    return [];
  }
  if (loader.includes("!") && !loader.includes("/")) throw fail('several loaders belong in a "use" list');
  if (loader.includes("?") && options !== undefined) {
    throw fail('a loader takes a query or "options", not both');
  }
  return compile(path, { loader, options });
}

function evaluate(effect: EffectMaker, data: object): Effect[] {
  return typeof effect === "function" ? effect(data) : [effect];
}

function toLoaderItem(
  path: string,
  item: Exclude<RuleSetUseItem, Function>,
  isComputed: boolean,
  references: References,
): LoaderItem {
  if (typeof item === "string") return { loader: item, options: undefined, ident: undefined };
  const { loader, options, sourceTest } = item;
  const compiled: LoaderItem = { loader: loader!, options, ident: item.ident };
  if (options && typeof options === "object") {
    compiled.ident ||= isComputed ? nameByContent(path, options) : path;
    references.set(compiled.ident, options);
  }
  if (sourceTest) compiled.sourceTest = compileCondition(`${path}.sourceTest`, sourceTest).fn;
  return compiled;
}

/** A `use` function may give other options for each module, so their name comes from their content. */
function nameByContent(path: string, options: object): string {
  const limits = { depth: 6, maxArrayLength: null, maxStringLength: null, breakLength: Infinity };
  return `${path}-${fingerprint(inspect(options, limits)).replace(/\W/g, "").slice(0, 8)}`;
}
