import { posix } from "node:path";
import { ConcatSource, RawSource, type RawSourceMap, type Source } from "webpack-sources";
import type { Compilation } from "../../compiler/Compilation";
import type { Compiler } from "../../compiler/Compiler";
import type { PathData } from "../../config/types";
import { validatePluginOptions } from "../../config/validate";
import { type Asset, type AssetInfo, type Assets, contentOf, AssetStage } from "../../graph/asset";
import type { Chunk } from "../../graph/Chunk";
import { matchObject } from "../../make/rules/plugin-filters";
import { createHash } from "../../support/hash";
import { perCompilation } from "../../support/per-compilation";
import { mapSource } from "./map-source";
import { MAP_COMMENT, type SourceMapOptions, requestModuleMaps, sourceMapOptions } from "./options";
import { SourceNames, namingToolsOf, publishMap, toDataUrl } from "./publish-map";
import { serializeMap } from "./serialize-map";
import { mayHaveMap } from "./trace-source";

const PLUGIN_NAME = "SourceMapDevToolPlugin";
const MAPPED_BY_DEFAULT = /\.(?:[cm]?js|css)(?:$|\?)/i;
const STYLESHEET = /\.css(?:$|\?)/i;
const PARTS_OF_A_LARGE_MAP = 1000;

interface MappedAsset extends Asset {
  code: Buffer;
  map: RawSourceMap;
  chunk: Chunk | undefined;
}

/** What is made for one asset: its new content, and the file of its map unless that is inline. */
interface Outcome {
  source: Source;
  info: AssetInfo;
  mapAsset?: Asset;
}

interface KnownOutcome {
  name: string;
  hash: string | undefined;
  outcome: Outcome;
  /** Which of two sources gets a name depends on the other assets, so a rebuild names them again and compares. */
  sources: string[];
  sourceNames: string[];
}

/** A patched build has the modules of the build that it patches, and so shares that one's names. */
const sourceNamesOf = perCompilation(() => new Map<SourceMapDevToolPlugin, Map<string, SourceNames>>());

/** From an asset's content to what it was before its map was taken, for when several plugins map one asset. */
const mappableForms = new WeakMap<Source, Source>();

/** Writes a source map for each script and stylesheet of the output, beside it or into it. */
export class SourceMapDevToolPlugin {
  readonly options: SourceMapOptions;
  /** A chunk that a rebuild leaves unchanged keeps its Source. */
  private readonly known = new WeakMap<Source, KnownOutcome>();

  constructor(options: SourceMapOptions = {}) {
    validatePluginOptions(PLUGIN_NAME, sourceMapOptions, options);
    this.options = { ...options, test: options.test ?? MAPPED_BY_DEFAULT };
  }

  apply(compiler: Compiler): void {
    compiler.hooks.compilation.tap(PLUGIN_NAME, (compilation) => {
      requestModuleMaps(compilation, this.options);
      const namesFor = (namespace: string) => {
        const owner = compilation.reuse.patch?.layout.compilation ?? compilation;
        const byPlugin = sourceNamesOf(owner);
        const namesByNamespace = byPlugin.get(this) ?? byPlugin.set(this, new Map()).get(this)!;
        const names = namesByNamespace.get(namespace) ?? new SourceNames(owner, this.options, namespace);
        namesByNamespace.set(namespace, names);
        return names;
      };
      const tap = { name: PLUGIN_NAME, stage: AssetStage.DEV_TOOLING, additionalAssets: true };
      compilation.hooks.processAssets.tap(tap, (assets) => this.mapAssets(compilation, assets, namesFor));
    });
  }

  private mapAssets(
    compilation: Compilation,
    assets: Assets,
    namesFor: (namespace: string) => SourceNames,
  ): void {
    const chunksByFile = listChunksByFile(compilation);
    const hash = this.dependsOnFullHash() ? compilation.hash : undefined;
    for (const name of Object.keys(assets).sort()) {
      const asset = compilation.getAsset(name);
      if (!asset || !matchObject(this.options, name)) continue;
      const mappable = mappableForms.get(asset.source) ?? asset.source;
      if (!mayHaveMap(mappable)) continue;
      const chunk = chunksByFile.get(name);
      let known = this.known.get(asset.source);
      const names = namesFor(compilation.getPath(this.options.namespace ?? "", { chunk }));
      const hasOtherNames = known && !compilation.reuse.patch && !isNamedAsBefore(known, names);
      if (known?.name !== name || known.hash !== hash || hasOtherNames) {
        const code = contentOf(asset.source);
        const map = mapSource(mappable, code, this.options.columns !== false);
        if (!map) continue;
        const outcome = this.createOutcome(compilation, { ...asset, code, map, chunk }, names);
        const { sources } = map;
        known = { name, hash, outcome, sources, sourceNames: sources.map((each) => names.nameOf(each)) };
        this.known.set(asset.source, known);
        mappableForms.set(known.outcome.source, mappable);
      }
      applyOutcome(compilation, name, chunk, known.outcome);
    }
  }

  private dependsOnFullHash(): boolean {
    const { filename, append } = this.options;
    return [filename, append].some(
      (template) => typeof template === "function" || /hash/.test(`${template}`),
    );
  }

  private createOutcome(compilation: Compilation, asset: MappedAsset, names: SourceNames): Outcome {
    const { options } = this;
    const { name, code, chunk } = asset;
    names.assign(asset.map.sources);
    const map = publishMap(asset.map, this.fileFieldOf(asset), code, names, options);
    const json = serializeMap(map);
    const mapAsset = options.filename
      ? this.createMapAsset(compilation, asset, json, options.filename)
      : undefined;
    const earlierMaps = asset.info.related?.sourceMap;
    const sourceMap = mapAsset && earlierMaps ? [earlierMaps, mapAsset.name].flat() : mapAsset?.name;
    const info: AssetInfo = sourceMap ? { related: { sourceMap } } : {};
    const contentHash = [mapAsset?.info.contenthash].flat()[0] ?? chunk?.contentHash.javascript;
    const url = mapAsset ? this.urlOf(mapAsset.name, name) : toDataUrl(json);
    let comment = map.debugId ? `\n//# debugId=${map.debugId}` : "";
    if (options.append !== false) {
      const data: PathData = { chunk, filename: name, contentHash, url: "[url]" };
      const filled = compilation.getPath(options.append ?? MAP_COMMENT, data);
      comment += filled.replace(/\[(url|map)\]/g, (_, kind) =>
        kind === "url" ? url : Buffer.concat(json).toString(),
      );
    }
    if (STYLESHEET.test(name)) comment = comment.replace(/\n\/\/(.*)/g, "\n/*$1*/");
    return { source: new ConcatSource(new RawSource(code, true), comment), info, mapAsset };
  }

  /** The map's hash must not depend on the asset's, which in turn depends on the map's name. */
  private fileFieldOf({ name, info }: MappedAsset): string {
    if (!`${this.options.filename}`.includes("[contenthash")) return name;
    const hashes: string[] = [info.contenthash ?? []].flat();
    return hashes.reduce((file, hash) => file.replaceAll(hash, "x".repeat(hash.length)), name);
  }

  private createMapAsset(
    compilation: Compilation,
    asset: MappedAsset,
    json: Buffer[],
    template: string,
  ): Asset {
    const { fileContext } = this.options;
    const filename = fileContext ? posix.relative(`/${fileContext}`, `/${asset.name}`) : asset.name;
    const data: PathData = { chunk: asset.chunk, filename };
    if (template.includes("[contenthash")) {
      const { hashDigest, hashDigestLength } = compilation.outputOptions;
      const hash = createHash(namingToolsOf(compilation).hashFunction);
      for (const part of json) hash.update(part);
      data.contentHash = hash.digest(hashDigest).slice(0, hashDigestLength);
    }
    const { path, info } = compilation.getPathWithInfo(template, data);
    return { name: path, source: sourceOfParts(json), info: { ...info, development: true } };
  }

  private urlOf(mapName: string, assetName: string): string {
    const { publicPath } = this.options;
    const url = publicPath
      ? publicPath + mapName
      : posix.relative(posix.dirname(`/${assetName}`), `/${mapName}`);
    // White space would end the URL, and `*/` the comment around it in a stylesheet.
    return url.replace(/\s|\*(?=\/)/g, (character) => (character === "*" ? "%2A" : encodeURI(character)));
  }
}

function isNamedAsBefore({ sources, sourceNames }: KnownOutcome, names: SourceNames): boolean {
  names.assign(sources);
  return sources.every((source, index) => names.nameOf(source) === sourceNames[index]);
}

/** A large map goes to the disk part by part, which saves a copy of many megabytes. */
function sourceOfParts(parts: Buffer[]): Source {
  if (parts.length < PARTS_OF_A_LARGE_MAP) return new RawSource(Buffer.concat(parts), true);
  const source = new ConcatSource();
  for (const part of parts) source.add(new RawSource(part, true));
  return source;
}

function listChunksByFile({ chunks }: Compilation): Map<string, Chunk> {
  const chunksByFile = new Map<string, Chunk>();
  for (const chunk of chunks) {
    for (const file of [...chunk.files, ...chunk.auxiliaryFiles]) chunksByFile.set(file, chunk);
  }
  return chunksByFile;
}

function applyOutcome(
  compilation: Compilation,
  name: string,
  chunk: Chunk | undefined,
  outcome: Outcome,
): void {
  const { source, info, mapAsset } = outcome;
  compilation.updateAsset(name, source, info);
  if (!mapAsset) return;
  compilation.emitAsset(mapAsset.name, mapAsset.source, mapAsset.info);
  chunk?.auxiliaryFiles.add(mapAsset.name);
}
