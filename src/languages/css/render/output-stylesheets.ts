/** Joins stylesheets to the stages of a compilation that has some. */
import type { Compilation } from "../../../compiler/Compilation";
import type { Chunk } from "../../../graph/Chunk";
import type { Module } from "../../../graph/Module";
import { withLetter } from "../../../render/ChunkHasher";
import type { RenderManifestEntry } from "../../../render/create-assets";
import { javascriptModules } from "../../../render/javascript/module-table";
import { GetChunkFilenameRuntimeModule } from "../../../render/loading/GetChunkFilenameRuntimeModule";
import { RuntimeGlobals } from "../../../render/RuntimeGlobals";
import { CssModule } from "../CssModule";
import { ChunkStylesheets, chunkHasCss, getCssFilenameTemplate } from "./ChunkStylesheets";
import { CssLoadingRuntimeModule } from "./CssLoadingRuntimeModule";
import { announceChangedStylesheets } from "./hot-updates";

const NAME = "CssModulesPlugin";

export function outputStylesheets(compilation: Compilation, isHot: boolean): void {
  const stylesheets = new ChunkStylesheets(compilation);
  addFiles(compilation, stylesheets);
  const { outputOptions, runtimeTemplate } = compilation;
  if (outputOptions.environment.document || runtimeTemplate.isNeutralPlatform()) addLoading(compilation);
  if (isHot) announceChangedStylesheets(compilation, stylesheets);
}

function addFiles(compilation: Compilation, stylesheets: ChunkStylesheets): void {
  const { hooks, outputOptions } = compilation;
  hooks.chunkHash.tap(NAME, (chunk, hash, context) => {
    if (!chunkHasCss(chunk, context.chunkGraph)) return;
    const digest = (chunk.contentHashFull.css = stylesheets.hash(chunk, context));
    chunk.contentHash.css = withLetter(digest.slice(0, outputOptions.hashDigestLength));
    hash.update(digest);
  });
  // After the tap that adds the chunk's script.
  hooks.renderManifest.tap({ name: NAME, stage: 1 }, (entries, options) => {
    const { chunk, chunkGraph } = options;
    if (chunk.isHotUpdate()) return entries;
    const isKept = (entry: RenderManifestEntry) => entry.pathOptions?.contentHashType !== "javascript";
    const others = isStylesheetEntry(compilation, chunk) ? entries.filter(isKept) : entries;
    return chunkHasCss(chunk, chunkGraph) ? [...others, stylesheets.manifestEntry(options)] : others;
  });
}

/** An entry point that is only stylesheets, whose script would do nothing. */
function isStylesheetEntry({ chunkGraph }: Compilation, chunk: Chunk): boolean {
  const isInert = (module: Module) =>
    module instanceof CssModule && module.exportType === "link" && module.facts?.exports.length === 0;
  const entryModules = [...chunkGraph.getChunkEntryModulesIterable(chunk)];
  return (
    entryModules.length > 0 &&
    entryModules.every(isInert) &&
    javascriptModules(chunk, chunkGraph).every(isInert) &&
    chunk.getNumberOfGroups() === 1 &&
    [...chunk.groupsIterable][0].getNumberOfChildren() === 0
  );
}

function addLoading(compilation: Compilation): void {
  const { runtimeRequirementInTree } = compilation.hooks;
  const served = new WeakSet<Chunk>();
  for (const requirement of [RuntimeGlobals.ensureChunkHandlers, RuntimeGlobals.hmrDownloadUpdateHandlers]) {
    runtimeRequirementInTree.for(requirement).tap(NAME, (chunk, requirements, { chunkGraph }) => {
      const isNeeded =
        requirements.has(RuntimeGlobals.hmrDownloadUpdateHandlers) ||
        [...chunk.getAllAsyncChunks()].some((other) => chunkHasCss(other, chunkGraph));
      if (!isNeeded || served.has(chunk)) return;
      served.add(chunk);
      compilation.addRuntimeModule(chunk, new CssLoadingRuntimeModule(), chunkGraph);
    });
  }
  runtimeRequirementInTree
    .for(RuntimeGlobals.getChunkCssFilename)
    .tap(NAME, (chunk, _needs, { chunkGraph }) => {
      const templateOf = (other: Chunk) =>
        chunkHasCss(other, chunkGraph) && getCssFilenameTemplate(other, compilation.outputOptions);
      const module = new GetChunkFilenameRuntimeModule(
        "css",
        "css",
        RuntimeGlobals.getChunkCssFilename,
        templateOf,
      );
      compilation.addRuntimeModule(chunk, module, chunkGraph);
      return true;
    });
}
