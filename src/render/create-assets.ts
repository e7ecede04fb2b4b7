import { CachedSource, type Source } from "webpack-sources";
import type { Compilation } from "../compiler/Compilation";
import type { ChunkHashContext } from "../compiler/compilation-hooks";
import type { FilenameTemplate, PathData, ResolvedOutput } from "../config/types";
import { chunkFailed, chunkFilenameConflict } from "../diagnostics/catalogue/render";
import { toError, type WebpackError } from "../diagnostics/WebpackError";
import type { AssetInfo } from "../graph/asset";
import type { Chunk } from "../graph/Chunk";
import type { DependencyTemplates } from "../graph/DependencyTemplate";
import type { KeptBuild } from "../incremental/KeptBuild";
import { javascriptManifest } from "./javascript/render-chunk";
import { moduleFilesManifest } from "./module-files";

export interface RenderManifestOptions extends ChunkHashContext {
  chunk: Chunk;
  hash: string;
  fullHash: string;
  outputOptions: ResolvedOutput;
  dependencyTemplates: DependencyTemplates;
}

/** One file of a chunk. It has a `filename`, or a template with its data. */
export interface RenderManifestEntry {
  render(): Source;
  filename?: string;
  filenameTemplate?: FilenameTemplate;
  pathOptions?: PathData;
  info?: AssetInfo;
  identifier: string;
  /** Equal hashes mean equal content, so that a rebuild need not render again. */
  hash?: string;
  /** A file that the chunk refers to, such as an image, and that does not hold the chunk itself. */
  auxiliary?: boolean;
}

/** Emits the files that loaders attached to modules. */
export function createModuleAssets(compilation: Compilation): void {
  for (const module of compilation.modules) {
    const { assets, assetsInfo } = module.buildInfo ?? {};
    if (!assets) continue;
    for (const [name, source] of Object.entries(assets)) {
      const file = compilation.getPath(name, { chunkGraph: compilation.chunkGraph, module });
      for (const chunk of compilation.chunkGraph.getModuleChunksIterable(module)) {
        chunk.auxiliaryFiles.add(file);
      }
      compilation.emitAsset(file, source, assetsInfo?.get(name));
      compilation.hooks.moduleAsset.call(module, file);
    }
  }
}

export function getRenderManifest(
  compilation: Compilation,
  options: RenderManifestOptions,
): RenderManifestEntry[] {
  const hook = compilation.hooks.renderManifest;
  // As a tap, the built-in files come after those of plugins: the order that `chunk.files` has in webpack.
  if (!hook.taps.some((tap) => tap.name === "mypack")) {
    hook.tap("mypack", (entries, ofChunk) => [
      ...entries,
      ...javascriptManifest(compilation, ofChunk),
      ...moduleFilesManifest(compilation, ofChunk),
    ]);
  }
  return hook.call([], options);
}

export function listChunkFiles(
  compilation: Compilation,
  chunk: Chunk,
  hash: string,
  fullHash: string,
): RenderManifestEntry[] {
  return compilation.getRenderManifest({
    chunk,
    hash,
    fullHash,
    outputOptions: compilation.outputOptions,
    codeGenerationResults: compilation.codeGenerationResults,
    dependencyTemplates: compilation.dependencyTemplates,
    runtimeTemplate: compilation.runtimeTemplate,
    moduleGraph: compilation.moduleGraph,
    chunkGraph: compilation.chunkGraph,
  });
}

export function nameChunkFile(
  compilation: Compilation,
  entry: RenderManifestEntry,
): { path: string; info: AssetInfo } {
  if (entry.filename !== undefined) return { path: entry.filename, info: {} };
  return compilation.getPathWithInfo(entry.filenameTemplate!, entry.pathOptions);
}

export function createChunkAssets(compilation: Compilation): void {
  const writer = new ChunkAssetWriter(compilation);
  for (const chunk of compilation.chunks) {
    try {
      writer.write(chunk);
    } catch (thrown) {
      const error = thrown as WebpackError;
      const details = error.diagnostic ? undefined : error.stack;
      compilation.errors.push(
        toError(error.diagnostic ?? chunkFailed(error.message), { chunk, error, details }),
      );
    }
  }
  // A child compiler is set up anew for each build, perhaps with other plugins.
  const { options, compiler, reuse } = compilation;
  if (options.cache && !compiler.isChild()) reuse.kept.chunkFiles = writer.rendered;
}

class ChunkAssetWriter {
  rendered: KeptBuild["chunkFiles"] = new Map();
  private writers = new Map<string, { chunk: Chunk; hash: string }>();

  constructor(private compilation: Compilation) {}

  write(chunk: Chunk): void {
    const { compilation } = this;
    const manifest = listChunkFiles(compilation, chunk, compilation.hash!, compilation.fullHash!);
    for (const entry of manifest) this.writeFile(chunk, entry);
  }

  private writeFile(chunk: Chunk, entry: RenderManifestEntry): void {
    const { compilation } = this;
    const { path: file, info } = nameChunkFile(compilation, entry);
    const hash = entry.hash ?? chunk.hash!;
    const earlier = this.writers.get(file);
    if (earlier && earlier.hash !== hash && !entry.auxiliary) {
      throw toError(chunkFilenameConflict(file, String(earlier.chunk.id), String(chunk.id)));
    }
    this.writers.set(file, { chunk, hash });
    compilation.emitAsset(file, this.render(entry, hash), { ...info, ...entry.info });
    (entry.auxiliary ? chunk.auxiliaryFiles : chunk.files).add(file);
    chunk.rendered = true;
    compilation.hooks.chunkAsset.call(chunk, file);
  }

  /** The same Source object as in the last build tells later stages that they can keep their work. */
  private render(entry: RenderManifestEntry, hash: string): Source {
    const { identifier } = entry;
    let known = this.rendered.get(identifier) ?? this.compilation.reuse.kept.chunkFiles.get(identifier);
    if (known?.hash !== hash) {
      const source = entry.render();
      known = { hash, source: source instanceof CachedSource ? source : new CachedSource(source) };
    }
    this.rendered.set(identifier, known);
    return known.source;
  }
}
