import { isDeepStrictEqual } from "node:util";
import { RawSource, type Source } from "webpack-sources";
import { pureCacheOf } from "../../cache/pure-cache";
import type { Compilation } from "../../compiler/Compilation";
import type { Compiler } from "../../compiler/Compiler";
import type { Environment } from "../../config/types";
import { cannotMinify, minifierCrashed, partlyMinified } from "../../diagnostics/catalogue/minify";
import { drawCodeFrame } from "../../diagnostics/code-frame";
import { toError } from "../../diagnostics/WebpackError";
import { type Asset, type Assets, contentOf, AssetStage } from "../../graph/asset";
import { hasStylesheets } from "../../languages/css/apply-css";
import { RewrittenSource, TracedInput } from "../../render/source-maps/RewrittenSource";
import { mayHaveMap } from "../../render/source-maps/trace-source";
import { withoutByteOrderMark } from "../../support/decode-text";
import { fingerprint } from "../../support/hash";
import { emitLicenses, licenseNameOf, withLicenseNote } from "./licenses";
import { type Minified, packMinified, unpackMinified } from "./minified";
import { Minifier } from "./Minifier";
import type { MinifyOutcome, MinifySettings } from "./minify-code";

const PLUGIN_NAME = "MinifyPlugin";
const SCRIPT_NAME = /\.[cm]?js(?:[?#].*)?$/i;
const JSON_NAME = /\.json(?:[?#].*)?$/i;
const CODEC = { encode: packMinified, decode: unpackMinified };
const DEFAULT_TERSER_OPTIONS = { compress: { passes: 2 } };

/** From this many modules on, a build is sure to need the minifier's process. */
const MODULES_OF_A_LARGE_BUILD = 20;

/** The default of `optimization.minimizer`. */
export class MinifyPlugin {
  private readonly minifier = new Minifier();
  /** A chunk that a rebuild leaves unchanged keeps its Source. */
  private readonly known = new WeakMap<Source, { name: string; source: Source; licenses: string[] }>();

  apply(compiler: Compiler): void {
    compiler.hooks.thisCompilation.tap(PLUGIN_NAME, (compilation) => {
      let modules = 0;
      compilation.hooks.buildModule.tap(PLUGIN_NAME, () => {
        if (++modules === MODULES_OF_A_LARGE_BUILD) this.minifier.prepare();
      });
      compilation.hooks.afterSeal.tap(PLUGIN_NAME, () => this.minifier.close());
    });
    compiler.hooks.shutdown.tap(PLUGIN_NAME, () => this.minifier.close());
    compiler.hooks.compilation.tap(PLUGIN_NAME, (compilation) => {
      const tap = { name: PLUGIN_NAME, stage: AssetStage.OPTIMIZE_SIZE, additionalAssets: true };
      compilation.hooks.processAssets.tapPromise(tap, (assets) => this.minifyAssets(compilation, assets));
      // After the user's own minimizers, which mark what they have done.
      compilation.hooks.processAssets.tap({ ...tap, stage: tap.stage + 1 }, (assets) =>
        minifyCss(compilation, assets),
      );
    });
  }

  private async minifyAssets(compilation: Compilation, assets: Assets): Promise<void> {
    const { javascript, json } = compilation.options.optimization.minimizeOptions ?? {};
    const pending = Object.keys(assets)
      .flatMap((name) => compilation.getAsset(name) ?? [])
      .filter(({ info }) => !info.minimized);
    const scripts = javascript === false ? [] : pending.filter(({ name }) => SCRIPT_NAME.test(name));
    const finishers = await Promise.all(scripts.map((asset) => this.minifyScript(compilation, asset)));
    // In the order of the assets, not of the answers.
    for (const finish of finishers) finish();
    if (json) for (const asset of pending) if (JSON_NAME.test(asset.name)) minifyJson(compilation, asset);
  }

  /** Returns the function that applies the result to the compilation. */
  private async minifyScript(compilation: Compilation, asset: Asset): Promise<() => void> {
    const { name, source } = asset;
    const known = this.known.get(source);
    if (known?.name === name) return () => replaceAsset(compilation, name, known.source, known.licenses);
    const settings = settingsFor(compilation, asset);
    const content = contentOf(source);
    const traced = settings.sourceMap ? new TracedInput(source, content) : undefined;
    const outcome = await this.minifyCached(compilation, content, settings, () => traced?.prepare());
    if (!("minified" in outcome)) return () => reportFailure(compilation, asset, outcome);

    const { licenses } = outcome.minified;
    const minified =
      licenses.length > 0 ? withLicenseNote(outcome.minified, licenseNameOf(name)) : outcome.minified;
    const result = traced ? new RewrittenSource(minified, traced) : new RawSource(minified.code, true);
    if (!minified.isPartial) this.known.set(source, { name, source: result, licenses });
    return () => {
      replaceAsset(compilation, name, result, licenses);
      if (minified.isPartial) compilation.warnings.push(toError(partlyMinified(), { file: name }));
    };
  }

  private async minifyCached(
    compilation: Compilation,
    content: Buffer,
    settings: MinifySettings,
    meanwhile: () => void,
  ): Promise<MinifyOutcome> {
    const cache = pureCacheOf(compilation.compiler);
    // terser's options may hold functions and patterns, which no key can stand for.
    if (!cache.enabled || settings.terserOptions) return this.minifier.minify(content, settings, meanwhile);
    const key = fingerprint(fingerprint(content) + JSON.stringify(settings));
    const minified = cache.get("minify", key, CODEC);
    if (minified) return { minified };
    const outcome = await this.minifier.minify(content, settings, meanwhile);
    if ("minified" in outcome) cache.set("minify", key, outcome.minified, CODEC);
    return outcome;
  }
}

/** A project whose CSS all goes through loaders and plugins has its own minimizer, or wants none. */
function minifyCss(compilation: Compilation, assets: Assets): void {
  if (compilation.options.optimization.minimizeOptions?.css === false || !hasStylesheets(compilation)) return;
  const { minifyStylesheets } =
    require("../../languages/css/minify-css") as typeof import("../../languages/css/minify-css");
  minifyStylesheets(compilation, Object.keys(assets));
}

function settingsFor(compilation: Compilation, { name, source, info }: Asset): MinifySettings {
  const given = compilation.options.optimization.minimizeOptions?.javascript || {};
  const isDefault = Object.keys(given).length === 0 || isDeepStrictEqual(given, DEFAULT_TERSER_OPTIONS);
  return {
    isModule: info.javascriptModule ?? /\.mjs(?:[?#].*)?$/i.test(name),
    edition: editionOf(compilation.outputOptions.environment),
    sourceMap: mayHaveMap(source),
    compress: true,
    terserOptions: isDefault ? undefined : given,
  };
}

function editionOf(environment: Environment): number {
  const { arrowFunction, templateLiteral, optionalChaining, logicalAssignment } = environment;
  if (!arrowFunction || !templateLiteral) return 5;
  if (!optionalChaining) return 2015;
  return logicalAssignment ? 2021 : 2020;
}

function replaceAsset(compilation: Compilation, name: string, source: Source, licenses: string[]): void {
  const related = licenses.length > 0 && { related: { license: emitLicenses(compilation, name, licenses) } };
  compilation.updateAsset(name, source, { minimized: true, ...related });
}

function reportFailure(
  compilation: Compilation,
  { name, source }: Asset,
  outcome: Exclude<MinifyOutcome, { minified: Minified }>,
): void {
  if ("crash" in outcome) {
    compilation.warnings.push(toError(minifierCrashed(outcome.crash), { file: name }));
    return;
  }
  const { syntaxError, position } = outcome;
  const frame = position && drawCodeFrame(source.source().toString(), { start: position });
  compilation.errors.push(
    toError(cannotMinify(syntaxError, frame), { file: name, loc: position && { start: position } }),
  );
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
