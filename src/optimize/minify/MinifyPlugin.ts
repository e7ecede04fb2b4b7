import { isDeepStrictEqual } from "node:util";
import { RawSource } from "webpack-sources";
import type { Compilation } from "../../compiler/Compilation";
import type { Compiler } from "../../compiler/Compiler";
import type { ResolvedOptions } from "../../config/types";
import { type Asset, type Assets, contentOf, AssetStage } from "../../graph/asset";
import { hasStylesheets } from "../../languages/css/apply-css";
import { hasHtmlModules } from "../../languages/html/apply-html";
import { type MatchOptions, matchObject } from "../../make/rules/plugin-filters";
import { withoutByteOrderMark } from "../../support/decode-text";
import { defaultLicenseFile } from "./licenses";
import { ScriptMinifier, type ScriptRules } from "./ScriptMinifier";
import { LICENSE_COMMENT } from "./settings";
import { inTerserSpelling } from "./terser-spelling";

const PLUGIN_NAME = "MinifyPlugin";
const SCRIPT_NAME = /\.[cm]?js(?:[?#].*)?$/i;
const JSON_NAME = /\.json(?:[?#].*)?$/i;
const DEFAULT_TERSER_OPTIONS = { compress: { passes: 2 } };

/** The default of `optimization.minimizer`. */
export class MinifyPlugin {
  apply(compiler: Compiler): void {
    const { javascript, json } = compiler.options.optimization.minimizeOptions ?? {};
    if (javascript !== false) new ScriptMinifier(PLUGIN_NAME, scriptRules(compiler.options)).apply(compiler);
    compiler.hooks.compilation.tap(PLUGIN_NAME, (compilation) => {
      const tap = { name: PLUGIN_NAME, stage: AssetStage.OPTIMIZE_SIZE, additionalAssets: true };
      if (json) compilation.hooks.processAssets.tap(tap, (assets) => minifyJsonAssets(compilation, assets));
      // After the user's own minimizers, which mark what they have done.
      compilation.hooks.processAssets.tap({ ...tap, stage: tap.stage + 1 }, (assets) => {
        const names = Object.keys(assets);
        minifyCss(compilation, names);
        minifyHtml(compilation, names);
      });
    });
  }
}

function scriptRules(options: ResolvedOptions): ScriptRules {
  const given = options.optimization.minimizeOptions?.javascript || {};
  const rules: ScriptRules = {
    matches: (name) => SCRIPT_NAME.test(name),
    extractedComments: LICENSE_COMMENT,
    licenseFileOf: defaultLicenseFile,
  };
  if (Object.keys(given).length === 0 || isDeepStrictEqual(given, DEFAULT_TERSER_OPTIONS)) return rules;
  rules.terserOptions = inTerserSpelling(given);
  if (!options.mypack.native) return rules;
  const { withNativeMinifier } =
    require("../../native/terser/replace-terser") as typeof import("../../native/terser/replace-terser");
  return withNativeMinifier(rules, options);
}

/** A project whose CSS all goes through loaders and plugins has its own minimizer, or wants none. */
function minifyCss(compilation: Compilation, names: string[]): void {
  if (compilation.options.optimization.minimizeOptions?.css === false || !hasStylesheets(compilation)) return;
  const { minifyStylesheets } =
    require("../../languages/css/minify-css") as typeof import("../../languages/css/minify-css");
  minifyStylesheets(compilation, withoutClaimed(compilation, names));
}

/** The pages of html-webpack-plugin are left as that plugin writes them. */
function minifyHtml(compilation: Compilation, names: string[]): void {
  const { optimization, experiments } = compilation.options;
  if (optimization.minimizeOptions?.html === false || !names.some((name) => name.includes(".htm"))) return;
  if (experiments.html !== true && !hasHtmlModules(compilation)) return;
  const { minifyPages } =
    require("../../languages/html/minify-html") as typeof import("../../languages/html/minify-html");
  minifyPages(compilation, withoutClaimed(compilation, names));
}

/** Minimizers built on minimizer-webpack-plugin have `options.minimizer`, and say which files are theirs. */
function withoutClaimed({ options }: Compilation, names: string[]): string[] {
  type Minimizer = { options?: MatchOptions & { minimizer?: unknown } } | undefined;
  const claims = ([...options.optimization.minimizer, ...options.plugins] as Minimizer[])
    .flatMap((plugin) => (plugin?.options?.minimizer ? [plugin.options] : []))
    .filter(({ test, include }) => test ?? include);
  return names.filter((name) => !claims.some((claim) => matchObject(claim, name)));
}

function minifyJsonAssets(compilation: Compilation, assets: Assets): void {
  for (const name of Object.keys(assets)) {
    const asset = JSON_NAME.test(name) && compilation.getAsset(name);
    if (asset && !asset.info.minimized) minifyJson(compilation, asset);
  }
}

/** Only white space is removed, so that large numbers and repeated keys stay as they were written. */
function minifyJson(compilation: Compilation, { name, source }: Asset): void {
  const text = contentOf(source).toString();
  if (!isJson(text)) return;
  const compact = text.replace(/("[^"\\]*(?:\\.[^"\\]*)*")|\s+/g, "$1");
  compilation.updateAsset(name, new RawSource(compact), { minimized: true });
}

/** A `.json` file may have comments, or one value a line. Joining its lines would change what it says. */
function isJson(text: string): boolean {
  try {
    JSON.parse(withoutByteOrderMark(text));
    return true;
  } catch {
    return false;
  }
}
