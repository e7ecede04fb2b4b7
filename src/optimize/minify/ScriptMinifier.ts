import { availableParallelism } from "node:os";
import { inspect } from "node:util";
import { RawSource, type Source } from "webpack-sources";
import { pureCacheOf } from "../../cache/pure-cache";
import type { Compilation } from "../../compiler/Compilation";
import type { Compiler } from "../../compiler/Compiler";
import type { Environment } from "../../config/types";
import { cannotMinify, minifierCrashed, partlyMinified } from "../../diagnostics/catalogue/minify";
import { drawCodeFrame } from "../../diagnostics/code-frame";
import { toError } from "../../diagnostics/WebpackError";
import { type Asset, type Assets, AssetStage, contentOf } from "../../graph/asset";
import { RewrittenSource, TracedInput } from "../../render/source-maps/RewrittenSource";
import { mayHaveMap } from "../../render/source-maps/trace-source";
import { fingerprint } from "../../support/hash";
import { emitLicenses, type LicenseFile, withLicenseNote } from "./licenses";
import { type Minified, type MinifyOutcome, packMinified, unpackMinified } from "./minified";
import { Minifier } from "./Minifier";
import { minifiersByAsset } from "./minifier-record";
import type { Meanwhile } from "./MinifierProcess";
import { isPlainData, type MinifySettings } from "./settings";

/** Which scripts to minify, and how. */
export interface ScriptRules extends Pick<MinifySettings, "extractedComments" | "terserOptions" | "choices"> {
  matches(assetName: string): boolean;
  licenseFileOf(assetName: string, compilation: Compilation): LicenseFile;
  /** Lowers the edition that `output.environment` allows. */
  edition?: number;
  /** Called for each asset in each compilation, also when its result was known. */
  onMinified?(compilation: Compilation, assetName: string, byTerser: boolean): void;
}

interface MinifiedAsset {
  name: string;
  source: Source;
  licenses: string[];
  byTerser: boolean;
}

const CODEC = { encode: packMinified, decode: unpackMinified };

/** From this many modules on, a build is sure to need the minifier's process. */
const MODULES_OF_A_LARGE_BUILD = 20;
/** From this many on, that process has time to warm up before the first asset is ready. */
const MODULES_THAT_SEAL_SLOWLY = 300;

/** Minifies the scripts of a compiler and of its children. */
export class ScriptMinifier {
  private readonly minifier = new Minifier();
  /** A chunk that a rebuild leaves unchanged keeps its Source. */
  private readonly known = new WeakMap<Source, MinifiedAsset>();

  constructor(
    private readonly pluginName: string,
    private readonly rules: ScriptRules,
  ) {}

  apply(compiler: Compiler): void {
    const { pluginName: name, rules } = this;
    compiler.hooks.thisCompilation.tap(name, (compilation) => {
      let modules = 0;
      compilation.hooks.buildModule.tap(name, () => {
        if (++modules === MODULES_OF_A_LARGE_BUILD && isPlainData(rules)) this.minifier.prepare();
      });
      // Sealing leaves the other cores idle.
      const tap = { name, leavesGraphsAlone: true };
      compilation.hooks.seal.tap(tap, () => {
        const isWorthIt = modules >= MODULES_THAT_SEAL_SLOWLY && availableParallelism() > 1;
        if (isWorthIt && isPlainData(rules)) this.minifier.prepare().warmUp();
      });
      compilation.hooks.afterSeal.tap(name, () => this.minifier.close());
    });
    compiler.hooks.shutdown.tap(name, () => this.minifier.close());
    compiler.hooks.compilation.tap(name, (compilation) => {
      // Other options give other bytes, which must not be served under the old [chunkhash].
      if (rules.terserOptions) {
        const options = inspect(rules.terserOptions, { depth: 4, sorted: true });
        compilation.hooks.chunkHash.tap(name, (_, hash) => void hash.update(options));
      }
      const tap = { name, stage: AssetStage.OPTIMIZE_SIZE, additionalAssets: true };
      compilation.hooks.processAssets.tapPromise(tap, (assets) => this.minifyAssets(compilation, assets));
    });
  }

  private async minifyAssets(compilation: Compilation, assets: Assets): Promise<void> {
    const scripts = Object.keys(assets)
      .flatMap((name) => compilation.getAsset(name) ?? [])
      .filter(({ name, info }) => !info.minimized && !info.extractedComments && this.rules.matches(name));
    const finishers = await Promise.all(scripts.map((asset) => this.minifyScript(compilation, asset)));
    // In the order of the assets, not of the answers.
    for (const finish of finishers) finish();
  }

  /** Returns the function that applies the result to the compilation. */
  private async minifyScript(compilation: Compilation, asset: Asset): Promise<() => void> {
    const { name, source } = asset;
    const known = this.known.get(source);
    if (known?.name === name) return () => this.replaceAsset(compilation, known);
    const settings = this.settingsFor(compilation, asset);
    const content = contentOf(source);
    const traced = settings.sourceMap ? new TracedInput(source, content) : undefined;
    const toSource = (minified: Minified): Source => {
      const note = minified.licenses.length > 0 && this.rules.licenseFileOf(name, compilation).note;
      const noted = note ? withLicenseNote(minified, note) : minified;
      return traced ? new RewrittenSource(noted, traced) : new RawSource(noted.code, true);
    };
    const drafts = new Map<Minified, Source>();
    const outcome = await this.minifyCached(compilation, content, settings, {
      onSent: () => traced?.prepare(),
      // The Source keeps its map for the devtool.
      onDraft: (draft) => traced && drafts.set(draft, toSource(draft)).get(draft)!.map(),
    });
    if (!("minified" in outcome)) return () => reportFailure(compilation, asset, outcome);

    const { licenses, isPartial, byTerser = false } = outcome.minified;
    const rewritten = drafts.get(outcome.minified) ?? toSource(outcome.minified);
    const result = { name, source: rewritten, licenses, byTerser };
    if (!isPartial) this.known.set(source, result);
    return () => {
      this.replaceAsset(compilation, result);
      if (isPartial) compilation.warnings.push(toError(partlyMinified(), { file: name }));
    };
  }

  private settingsFor(compilation: Compilation, { name, source, info }: Asset): MinifySettings {
    const { extractedComments, terserOptions, choices, edition = Infinity } = this.rules;
    return {
      isModule: info.javascriptModule ?? /\.mjs(?:[?#].*)?$/i.test(name),
      edition: Math.min(edition, editionOf(compilation.outputOptions.environment)),
      sourceMap: mayHaveMap(source),
      compress: true,
      extractedComments,
      terserOptions,
      choices,
    };
  }

  private async minifyCached(
    compilation: Compilation,
    content: Buffer,
    settings: MinifySettings,
    meanwhile: Meanwhile,
  ): Promise<MinifyOutcome> {
    const cache = pureCacheOf(compilation.compiler);
    if (!cache.enabled || !isPlainData(settings)) return this.minifier.minify(content, settings, meanwhile);
    const withPatterns = (_: string, value: unknown) => (value instanceof RegExp ? String(value) : value);
    const key = fingerprint(fingerprint(content) + JSON.stringify(settings, withPatterns));
    const minified = cache.get("minify", key, CODEC);
    if (minified) return { minified };
    const outcome = await this.minifier.minify(content, settings, meanwhile);
    // A crash may not happen again.
    if ("minified" in outcome && !outcome.minified.isPartial)
      cache.set("minify", key, outcome.minified, CODEC);
    return outcome;
  }

  private replaceAsset(compilation: Compilation, { name, source, licenses, byTerser }: MinifiedAsset): void {
    const license = licenses.length > 0 && this.rules.licenseFileOf(name, compilation).name;
    if (license) emitLicenses(compilation, license, licenses);
    compilation.updateAsset(name, source, { minimized: true, ...(license && { related: { license } }) });
    minifiersByAsset(compilation).set(name, byTerser ? "Terser" : "oxc");
    this.rules.onMinified?.(compilation, name, byTerser);
  }
}

function editionOf(environment: Environment): number {
  const { arrowFunction, templateLiteral, optionalChaining, logicalAssignment } = environment;
  if (!arrowFunction || !templateLiteral) return 5;
  if (!optionalChaining) return 2015;
  return logicalAssignment ? 2021 : 2020;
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
