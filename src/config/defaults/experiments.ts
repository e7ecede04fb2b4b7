import type { Falsy } from "../schema";
import type { ResolvedOptions, RuleSetCondition, RuleSetRule } from "../types";
import { type DefaultsContext, fill } from "./fill";

type Rules = readonly (RuleSetRule | Falsy | "...")[];

const CSS_EXTENSIONS = ["css", "module.css"];
const TYPESCRIPT_EXTENSIONS = ["ts", "tsx", "mts", "cts"];

export function applyExperimentDefaults(
  { entry, experiments, module }: ResolvedOptions,
  { production, futureDefaults }: DefaultsContext,
): void {
  const builtIn = futureDefaults || "auto";
  fill(experiments, {
    futureDefaults,
    backCompat: !futureDefaults,
    cacheUnaffected: futureDefaults,
    syncWebAssembly: false,
    deferImport: false,
    sourceImport: false,
    asyncWebAssembly: builtIn,
    css: builtIn,
    html: builtIn,
    typescript: builtIn,
  });

  const hasOwnWasm = () => experiments.syncWebAssembly || claimsExtension(module.rules, ["wasm"]);
  // "auto" means built in, unless the project has a rule of its own for the language.
  if (experiments.css === "auto" && claimsExtension(module.rules, CSS_EXTENSIONS)) {
    experiments.css = cssBesideOwnRules(module.rules);
  }
  if (experiments.html === "auto" && claimsExtension(module.rules, ["html"])) {
    // A rule may only look as if it handled HTML, as those of VueLoaderPlugin do. With "auto", real loaders still win.
    const requests =
      typeof entry === "function" ? [] : Object.values(entry).flatMap((each) => each.import ?? []);
    const startsFromPage = requests.some((request) => /\.html$/i.test(request));
    experiments.html =
      flatten(module.rules).some(({ type }) => type === "html") || (startsFromPage && "auto");
  }
  if (experiments.typescript === "auto" && claimsExtension(module.rules, TYPESCRIPT_EXTENSIONS)) {
    experiments.typescript = false;
  }
  if (experiments.asyncWebAssembly === "auto" && hasOwnWasm()) experiments.asyncWebAssembly = false;
  if (experiments.buildHttp) fill(experiments.buildHttp, { frozen: production, upgrade: false });
}

/** Rules that ask for a built-in CSS type keep it on. If those are for other files only, loaders keep .css. */
function cssBesideOwnRules(rules: Rules | undefined): boolean | "auto" {
  const typed = flatten(rules).filter(({ type = "" }) => /^css(?:$|\/(?:auto|module|global))/.test(type));
  if (typed.length === 0) return false;
  return typed.some((rule) => !rule.test || claimsExtension([rule], CSS_EXTENSIONS)) || "auto";
}

function flatten(rules: Rules | undefined): RuleSetRule[] {
  return (rules ?? []).flatMap((rule) =>
    rule && rule !== "..." ? [rule, ...flatten(rule.oneOf), ...flatten(rule.rules)] : [],
  );
}

/** Whether a rule gives a loader or a type to some files with one of these extensions. */
export function claimsExtension(rules: Rules | undefined, extensions: string[], isSelected = false): boolean {
  return (rules ?? []).some((rule) => {
    if (!rule || rule === "..." || rule.enforce) return false;
    const conditions = [rule.test, rule.include, rule.resource, rule.glob && { glob: rule.glob }];
    const selects =
      isSelected || conditions.some((condition) => condition && mayMatchAny(condition, extensions));
    if (selects && (rule.use || rule.loader || rule.type)) return true;
    return (
      claimsExtension(rule.oneOf, extensions, selects) || claimsExtension(rule.rules, extensions, selects)
    );
  });
}

function mayMatchAny(condition: RuleSetCondition, extensions: string[]): boolean {
  return extensions.some((extension) => mayMatchExtension(condition, extension));
}

function mayMatchExtension(condition: RuleSetCondition, extension: string): boolean {
  const sample = `/file.${extension}`;
  if (typeof condition === "string") return false;
  if (Array.isArray(condition)) return condition.some((item) => mayMatchExtension(item, extension));
  if (typeof condition === "function") return acceptsSample(condition, sample);
  if ("source" in condition) {
    // A pattern for particular files, such as /theme\.(css|less)$/, is tried from its extension on.
    const tail = /\\\.(?:\w+|\((?:\?:)?[\w|?]+\))\??\$?$/.exec(condition.source)?.[0];
    return (
      sample.search(condition) !== -1 || (tail !== undefined && new RegExp(`${tail}$`, "i").test(sample))
    );
  }
  const globs = [condition.glob ?? []].flat();
  const mentionsExtension = new RegExp(`[.{,]${extension}([,}]|$)`);
  return (
    globs.some((glob) => mentionsExtension.test(glob)) ||
    mayMatchExtension([...(condition.and ?? []), ...(condition.or ?? [])], extension)
  );
}

function acceptsSample(condition: (path: string) => boolean, sample: string): boolean {
  try {
    return Boolean(condition(sample));
  } catch {
    // The function expects a file that exists.
    return false;
  }
}
