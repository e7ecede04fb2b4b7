import { SyncWaterfallHook } from "tapable";
import type { Source } from "webpack-sources";
import type { Compilation } from "../../compiler/Compilation";
import type { Module } from "../../graph/Module";
import { PROVISIONAL_HASH } from "../../render/chunk-filename";
import type { RenderManifestEntry, RenderManifestOptions } from "../../render/create-assets";
import { perCompilation } from "../../support/per-compilation";
import { hashContent } from "../asset/asset-file";

export const getWasmHooks = perCompilation(() => ({
  renderModuleContent: new SyncWaterfallHook<[Source, Module, RenderManifestOptions]>([
    "source",
    "module",
    "context",
  ]),
}));

export function describeWasmFile(compilation: Compilation, module: Module) {
  const { chunkGraph, outputOptions, hash = PROVISIONAL_HASH } = compilation;
  const contentHash = hashContent(module, outputOptions).slice(0, outputOptions.hashDigestLength);
  const data = { module, chunkGraph, contentHash, hash };
  return { ...compilation.getPathWithInfo(outputOptions.webassemblyModuleFilename, data), contentHash };
}

export function wasmManifestEntry(
  compilation: Compilation,
  module: Module,
  options: RenderManifestOptions,
): RenderManifestEntry {
  const { path: filename, info, contentHash: hash } = describeWasmFile(compilation, module);
  const source = options.codeGenerationResults.getSource(module, options.chunk.runtime, "webassembly")!;
  const render = () => getWasmHooks(compilation).renderModuleContent.call(source, module, options);
  return { render, filename, info, hash, identifier: `webassembly|${module.identifier()}`, auxiliary: true };
}
