import { ConcatSource, RawSource, type Source } from "webpack-sources";
import type { Compilation } from "../../compiler/Compilation";
import type { ChunkHashContext } from "../../compiler/compilation-hooks";
import type { Chunk } from "../../graph/Chunk";
import type { Module } from "../../graph/Module";
import { InitFragment } from "../../languages/InitFragment";
import { fingerprint } from "../../support/hash";
import { getChunkFilenameTemplate, PROVISIONAL_HASH } from "../chunk-filename";
import type { RenderManifestEntry, RenderManifestOptions } from "../create-assets";
import { createOutputHash } from "../output-hash";
import { renderBootstrap } from "./bootstrap";
import { type RenderContext, javascriptHooks } from "./hooks";
import { chunkHasJs, javascriptModules, renderModuleTable, inTableOrder, renderModule } from "./module-table";
import { claimStrictMode, renderMain } from "./render-main";

/** The chunk's JavaScript file, if it has one. */
export function javascriptManifest(
  compilation: Compilation,
  options: RenderManifestOptions,
): RenderManifestEntry[] {
  const { chunk, chunkGraph, hash, outputOptions } = options;
  const isHotUpdate = chunk.isHotUpdate();
  // An entry that failed to resolve has no code and no entry module. It gets no file, so its last output is not
  // emptied.
  const hasCode = chunkHasJs(chunk, chunkGraph) || chunkGraph.getNumberOfRuntimeModules(chunk) > 0;
  if (!isHotUpdate && !hasCode) return [];
  const render = () =>
    renderFile(compilation, { ...options, strictMode: outputOptions.module, chunkInitFragments: [] });
  return [
    {
      render,
      filenameTemplate: getChunkFilenameTemplate(chunk, outputOptions),
      pathOptions: { hash, chunk, runtime: chunk.runtime, contentHashType: "javascript" },
      info: { javascriptModule: outputOptions.module },
      identifier: `${isHotUpdate ? "hot update of chunk" : "chunk"} ${chunk.id}`,
      hash: chunk.hash,
    },
  ];
}

function renderFile(compilation: Compilation, context: RenderContext): Source {
  const hooks = javascriptHooks(compilation);
  const hasRuntime = context.chunk.hasRuntime();
  const modules = javascriptModules(context.chunk, context.chunkGraph);
  // The "use strict" of a runtime chunk is written inside its wrapper function.
  const directive = hasRuntime ? "" : claimStrictMode(modules, context);

  let source: Source;
  if (hasRuntime) {
    source = renderMain(context);
  } else {
    const factoryContext = { ...context, factory: true };
    const table = renderModuleTable(context, modules, (module) => renderModule(module, factoryContext));
    source = hooks.renderChunk.call(table ?? new RawSource("{}"), context);
  }
  source = hooks.renderContent.call(source, context);
  source = InitFragment.addToSource(source, context.chunkInitFragments, context);
  source = hooks.render.call(source, context);
  const isExpression = hasRuntime ? compilation.runtimeTemplate.isIIFE() : !compilation.outputOptions.module;
  return new ConcatSource(directive, source, isExpression ? ";" : "");
}

/** A hash of everything that goes into the chunk's JavaScript file, and of nothing else. */
export function hashJavascript(compilation: Compilation, chunk: Chunk, context: ChunkHashContext): string {
  const { chunkGraph, outputOptions } = compilation;
  const { iife, module: isModule, pathinfo, environment } = outputOptions;
  const hashOf = (module: Module) => chunkGraph.getModuleHash(module, chunk.runtime);
  const parts = [
    JSON.stringify([iife, isModule, pathinfo, environment.arrowFunction, outputOptions.sourcePrefix]),
    chunkGraph.summarize(chunk, "hash of scripts", () =>
      fingerprint(inTableOrder(javascriptModules(chunk, chunkGraph), compilation).map(hashOf).join()),
    ),
    ...chunkGraph.getChunkRuntimeModulesInOrder(chunk).map(hashOf),
    ...[...chunkGraph.getChunkEntryModulesIterable(chunk)].map((module) => chunkGraph.getModuleId(module)),
  ];
  const forBootstrap = { ...context, chunk, hash: PROVISIONAL_HASH };
  parts.push(chunk.hasRuntime() ? JSON.stringify(renderBootstrap(forBootstrap)) : String(chunk.ids));

  const hash = createOutputHash(outputOptions).update(fingerprint(parts.join()));
  javascriptHooks(compilation).chunkHash.call(chunk, hash, context);
  return hash.digest(outputOptions.hashDigest);
}
