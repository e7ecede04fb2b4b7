import { ConcatSource, type Source } from "webpack-sources";
import type { Chunk } from "../../graph/Chunk";
import type { ChunkGraph } from "../../graph/ChunkGraph";
import { stringLiteral } from "../../support/quote";
import { requestBetween } from "../chunk-filename";
import type { BootstrapContext, RenderContext } from "../javascript/hooks";
import { renderRuntimeInstaller } from "../javascript/runtime-section";
import { chunksBeforeStartup, renderStartup } from "../javascript/startup";
import { libraryOf } from "../loading/entry-settings";
import { valueLiteral } from "../runtime/templates";
import { RuntimeGlobals } from "../RuntimeGlobals";
import { ChunkFormatPlugin, runtimeChunkOf } from "./ChunkFormatPlugin";

/** `chunkFormat: "commonjs"`: the chunk exports `ids`, `modules` and `runtime`. */
export class CommonJsChunkFormatPlugin extends ChunkFormatPlugin {
  protected entryRequirements(chunk: Chunk, chunkGraph: ChunkGraph): string[] {
    const loadsChunks = chunksBeforeStartup(chunk, chunkGraph).length > 0;
    const always = [RuntimeGlobals.require, RuntimeGlobals.externalInstallChunk];
    return loadsChunks ? [...always, RuntimeGlobals.startupEntrypoint] : always;
  }

  protected entryCode(context: BootstrapContext): string {
    const { chunk, chunkGraph, runtimeTemplate } = context;
    const load = (other: Chunk) =>
      `require(${stringLiteral(requestBetween(runtimeTemplate.compilation, chunk, other))})`;
    // The entries that this one depends on install and start themselves.
    const entries = chunksBeforeStartup(chunk, chunkGraph).filter(
      (other) => chunkGraph.getNumberOfEntryModules(other) > 0,
    );
    return [
      loadRuntime(context),
      ...entries.map((entry) => `${load(entry)};`),
      `${RuntimeGlobals.externalInstallChunk}(__webpack_chunk__);`,
      renderStartup(context, "loaded"),
    ].join("\n");
  }

  protected render(modules: Source, startup: Source | undefined, context: RenderContext): Source {
    const { chunk, chunkGraph, runtimeTemplate } = context;
    const ids = `exports.id = ${valueLiteral(chunk.id)};\nexports.ids = ${valueLiteral(chunk.ids)};\n`;
    const source = new ConcatSource(ids, "exports.modules = ", modules);
    const runtimeModules = chunkGraph.getChunkRuntimeModulesInOrder(chunk);
    if (runtimeModules.length > 0) {
      source.add(";\nexports.runtime = ");
      source.add(renderRuntimeInstaller(runtimeModules, context));
    }
    if (!startup) return source;

    const needs = chunkGraph.getChunkRuntimeRequirements(chunk);
    const ending = needs.has(RuntimeGlobals.returnExportsFromRuntime)
      ? `return ${RuntimeGlobals.exports};\n`
      : "";
    // The entry's `module.exports` belongs to its library, so the chunk describes itself in a local object.
    const head = `(${runtimeTemplate.functionHead()} {\n`;
    const described = new ConcatSource(`(${runtimeTemplate.functionHead("exports")} {\n`, source, ";\n})");
    return new ConcatSource(
      head,
      "var __webpack_chunk__ = {};\n",
      described,
      "(__webpack_chunk__);\n",
      startup,
      ending,
      runtimeTemplate.immediateCall,
    );
  }
}

function loadRuntime(context: BootstrapContext): string {
  const { compilation } = context.runtimeTemplate;
  const runtime = runtimeChunkOf(context);
  const request = stringLiteral(requestBetween(compilation, context.chunk, runtime));
  const code = `var __webpack_require__ = require(${request});`;
  const library = libraryOf(compilation, runtime);
  if (!library || context.chunkGraph.getNumberOfEntryModules(runtime) === 0) return code;
  // A library may have taken `module.exports` over, so the runtime is also left on the module itself.
  const isReplaced = `typeof __webpack_require__ !== "function" || !${RuntimeGlobals.externalInstallChunk}`;
  return `${code}\nif (${isReplaced}) __webpack_require__ = require.cache[require.resolve(${request})].webpackRuntime;`;
}
