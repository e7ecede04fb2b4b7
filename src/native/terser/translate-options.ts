/** Says to the native minifier what Terser's options say to Terser. */
import { isDeepStrictEqual } from "node:util";
import { releasesOfBrowserslist } from "../../config/targets/browserslist";
import type { ResolvedOptions } from "../../config/types";
import { type OxcChoices, SOME_COMMENTS, type TerserOptions } from "../../optimize/minify/settings";
import { type OptionGroup, TERSER_OPTIONS } from "../tables/terser";

type Groups = Record<OptionGroup, Record<string, unknown>>;

export type Translation = { choices: OxcChoices; edition?: number } | { declined: string };

export function translateTerserOptions(options: TerserOptions, config: ResolvedOptions): Translation {
  const asGroup = (value: unknown) => (typeof value === "object" ? { ...value } : {});
  const groups: Groups = {
    "": { ...options },
    parse: asGroup(options.parse),
    compress: asGroup(options.compress),
    mangle: asGroup(options.mangle),
    format: asGroup(options.format ?? options.output),
  };
  const unknown = findUnknownOption(groups) ?? findUnknownValue(groups, config);
  if (unknown) return { declined: `the option ${unknown}` };
  const { "": top, compress, mangle, format } = groups;
  const isSetAnywhere = (name: string) => Boolean(top[name] || compress[name] || mangle[name]);
  // These three are the only way to tell Terser to keep code that seems useless.
  const keepsCode = ["defaults", "dead_code", "side_effects"].some((name) => compress[name] === false);
  const choices: OxcChoices = {
    compress: options.compress !== false && !keepsCode,
    dropConsole: Array.isArray(compress.drop_console)
      ? compress.drop_console
      : Boolean(compress.drop_console),
    dropDebugger: compress.drop_debugger !== false,
    dropUnused: compress.unused !== false,
    pureFunctions: namesIn(compress.pure_funcs),
    mangle: options.mangle !== false,
    mangleTopLevel: Boolean(top.toplevel || top.module || mangle.toplevel || mangle.module),
    reservedNames: namesIn(mangle.reserved),
    keepNames: {
      function: isSetAnywhere("keep_fnames"),
      class: isSetAnywhere("keep_classnames") || isSetAnywhere("keep_fnames"),
    },
    asciiOnly: Boolean(format.ascii_only),
    inlineScript: format.inline_script !== false,
    preamble: (format.preamble as string | null | undefined) ?? undefined,
    keptComments:
      format.comments === "some" ? SOME_COMMENTS : (format.comments as RegExp | false) || undefined,
  };
  const dropsCalls =
    choices.dropConsole || choices.pureFunctions.length > 0 || compress.drop_debugger === true;
  if (keepsCode && dropsCalls) return { declined: "options that both keep and drop code" };
  return { choices, edition: editionOf(groups) };
}

function namesIn(value: unknown): string[] {
  return value ? ([value].flat() as string[]) : [];
}

function findUnknownOption(groups: Groups): string | undefined {
  for (const [group, { translated, sizeOnly, defaults }] of Object.entries(TERSER_OPTIONS)) {
    const understood = `${translated} ${sizeOnly}`.split(/\s+/);
    for (const [name, value] of Object.entries(groups[group as OptionGroup])) {
      if (value === undefined || value === null || understood.includes(name)) continue;
      if (!isDeepStrictEqual(value, defaults[name])) return group ? `${group}.${name}` : name;
    }
  }
  return undefined;
}

function findUnknownValue(
  { "": top, compress, mangle, format }: Groups,
  config: ResolvedOptions,
): string | undefined {
  const isPath = (name: unknown) => typeof name === "string" && /^[\w$]+(?:\.[\w$]+)*$/.test(name);
  if (!namesIn(compress.pure_funcs).every(isPath)) return "compress.pure_funcs";
  if (!namesIn(mangle.reserved).every(isPath)) return "mangle.reserved";
  if (compress.unused === "keep_assign") return "compress.unused";
  const { comments } = format;
  if (comments && comments !== "some" && !(comments instanceof RegExp)) return "format.comments";
  // Safari 10 confuses a loop's variable with a parameter of the same name. Up to 11 it misreads `!await x`.
  const lastFaultySafari = top.safari10 || format.safari10 ? 11 : mangle.safari10 ? 10 : 0;
  return lastFaultySafari && oldestSafari(config) < lastFaultySafari + 1 ? "safari10" : undefined;
}

/** Zero when the targets do not say. */
function oldestSafari({ target, context }: ResolvedOptions): number {
  const targets = [target || "web"].flat();
  const lists = targets.filter((name) => /^browserslist(:|$)/.test(name));
  if (lists.length === 0) return targets.some((name) => name.startsWith("web")) ? 0 : Infinity;
  const releases = lists.flatMap((name) =>
    releasesOfBrowserslist(name.slice("browserslist:".length), context),
  );
  const versions = releases
    .filter(([name]) => name === "safari" || name === "ios_saf")
    .map(([, version]) => parseFloat(version));
  return Math.min(...versions.filter((version) => !Number.isNaN(version)));
}

/** Terser's `ecma` is 5, a year, or a year's number: 6 is 2015. */
function editionOf({ "": top, compress, format }: Groups): number | undefined {
  const given = [compress.ecma ?? top.ecma, format.ecma ?? top.ecma].filter(Boolean).map(Number);
  if (given.length === 0) return undefined;
  const year = Math.min(...given.map((ecma) => (ecma < 2015 ? ecma + 2009 : ecma)));
  return year < 2015 ? 5 : year;
}
