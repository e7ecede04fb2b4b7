/** Under `--native`, mypack's own minifier does what a config asks of Terser. */
import type { Compilation } from "../../compiler/Compilation";
import type { Compiler } from "../../compiler/Compiler";
import type { Plugin, ResolvedOptions } from "../../config/types";
import { AssetStage } from "../../graph/asset";
import { type MatchOptions, matchObject } from "../../make/rules/plugin-filters";
import { defaultLicenseFile, defaultLicenseNote, type LicenseFile } from "../../optimize/minify/licenses";
import { ScriptMinifier, type ScriptRules } from "../../optimize/minify/ScriptMinifier";
import { LICENSE_COMMENT, type TerserOptions } from "../../optimize/minify/settings";
import { recordForAsset } from "../record";
import { PLUGIN_OPTIONS, TERSER_PLUGINS } from "../tables/terser";
import { translateTerserOptions } from "./translate-options";

interface ExtractOptions {
  condition?: unknown;
  filename?: string | ((data: { filename: string; basename: string; query: string }) => string);
  banner?: boolean | string | ((licenseFile: string) => string);
}

/** What the plugin has made of the options that it was given. */
interface PluginOptions extends MatchOptions {
  extractComments?: unknown;
  minimizer?: { implementation?: { name?: string; export?: string }; options?: TerserOptions };
}

interface TerserPlugin {
  options: PluginOptions;
  apply(compiler: Compiler): void;
}

const UNGUARDED = "Terser minified it, since the native minifier could not do so safely";

/** Gives the plugin to apply in the place of one from `optimization.minimizer`. */
export function replaceTerserPlugin(plugin: Plugin, config: ResolvedOptions): Plugin {
  const tool = TERSER_PLUGINS.get(plugin.constructor?.name);
  if (!tool || !("options" in plugin)) return plugin;
  const terserPlugin = plugin as TerserPlugin;
  const { implementation } = terserPlugin.options.minimizer ?? {};
  // With another `minify` function the plugin runs no Terser.
  if (implementation && (implementation.export ?? implementation.name) !== "terserMinify") return plugin;
  const rules = rulesOf(terserPlugin.options, tool, config);
  if (typeof rules !== "string") return new ScriptMinifier(plugin.constructor.name, rules);
  return (compiler: Compiler) => {
    recordDeclined(compiler, terserPlugin.options, tool, rules);
    terserPlugin.apply(compiler);
  };
}

/** For `optimization.minimizeOptions.javascript`, whose options would otherwise go to Terser. */
export function withNativeMinifier(
  rules: ScriptRules,
  config: ResolvedOptions,
  tool = "Terser",
): ScriptRules {
  const translation = translateTerserOptions(rules.terserOptions!, config);
  const declined = "declined" in translation ? translation.declined : undefined;
  return {
    ...rules,
    ...translation,
    onMinified(compilation, name, byTerser) {
      const reason = byTerser ? (declined ?? UNGUARDED) : undefined;
      recordForAsset(compilation, name, { tool, isReplaced: !byTerser, reason });
    },
  };
}

/** A string says why the real plugin must run. */
function rulesOf(options: PluginOptions, tool: string, config: ResolvedOptions): ScriptRules | string {
  const unknown = Object.entries(options).find(
    ([name, value]) => value !== undefined && !PLUGIN_OPTIONS.includes(name),
  );
  if (unknown) return `the option ${unknown[0]}`;
  if (!options.minimizer) return "its version, which is older than 5.2";
  const { extractComments = true } = options;
  const isObject = typeof extractComments === "object" && !(extractComments instanceof RegExp);
  const extract: ExtractOptions = isObject ? { ...extractComments } : { condition: extractComments };
  const extractedComments = patternOf(extract.condition ?? true);
  if (extractedComments === null) return "a function in extractComments";
  const { output, format = output, ...rest } = options.minimizer.options ?? {};
  // The comments that are not extracted stay, unless the options say otherwise.
  const comments = format?.comments ?? (extractComments === false ? "some" : false);
  const rules: ScriptRules = {
    matches: (name) => matchObject(options, name),
    extractedComments,
    licenseFileOf: (name, compilation) => licenseFileOf(name, extract, compilation),
    terserOptions: { ...rest, format: { ...format, comments } },
  };
  const native = withNativeMinifier(rules, config, tool);
  return "declined" in native ? String(native.declined) : native;
}

/** Null for a condition that no pattern can stand for. */
function patternOf(condition: unknown): RegExp | undefined | null {
  if (condition === false) return undefined;
  if (condition === true || condition === "some") return LICENSE_COMMENT;
  if (condition === "all") return /^/;
  return typeof condition === "function" ? null : new RegExp(condition as string | RegExp);
}

function licenseFileOf(
  asset: string,
  { filename, banner }: ExtractOptions,
  compilation: Compilation,
): LicenseFile {
  const [, file, query] = /^([^?]*)(.*)$/s.exec(asset)!;
  const data = { filename: file, basename: file.slice(file.lastIndexOf("/") + 1), query };
  const template = typeof filename === "function" ? filename(data) : filename;
  const name = template ? compilation.getPath(template, { filename: asset }) : defaultLicenseFile(asset).name;
  if (banner === false) return { name, note: undefined };
  const note = typeof banner === "function" ? banner(name) : banner;
  return { name, note: typeof note === "string" ? note : defaultLicenseNote(asset, name) };
}

function recordDeclined(compiler: Compiler, options: PluginOptions, tool: string, reason: string): void {
  compiler.hooks.compilation.tap(tool, (compilation) => {
    compilation.hooks.processAssets.tap({ name: tool, stage: AssetStage.OPTIMIZE_SIZE }, () => {
      for (const { name, info } of compilation.getAssets()) {
        if (info.minimized || !matchObject(options, name)) continue;
        recordForAsset(compilation, name, { tool, isReplaced: false, reason });
      }
    });
  });
}
