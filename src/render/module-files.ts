import type { Compilation } from "../compiler/Compilation";
import { hashOfSource } from "../support/source-hash";
import type { RenderManifestEntry, RenderManifestOptions } from "./create-assets";

/** The images, fonts and WebAssembly binaries of the chunk's modules. */
export function moduleFilesManifest(
  compilation: Compilation,
  options: RenderManifestOptions,
): RenderManifestEntry[] {
  const { chunk, chunkGraph, codeGenerationResults } = options;
  const entries: RenderManifestEntry[] = [];
  for (const module of chunkGraph.getChunkModulesIterableBySourceType(chunk, "asset") ?? []) {
    const { sources, data } = codeGenerationResults.get(module, chunk.runtime);
    const source = sources.get("asset");
    const filename: string | undefined = data?.get("filename");
    if (!source || filename === undefined) continue;
    const info = data!.get("assetInfo");
    const identifier = `asset ${module.identifier()}`;
    entries.push({
      render: () => source,
      filename,
      info,
      identifier,
      hash: hashOfSource(source),
      auxiliary: true,
    });
  }
  // The name of a binary may hold the compilation's hash, which is not known when its code is generated.
  for (const module of chunkGraph.getChunkModulesIterableBySourceType(chunk, "webassembly") ?? []) {
    const { wasmManifestEntry } =
      require("../languages/wasm/wasm-file") as typeof import("../languages/wasm/wasm-file");
    entries.push(wasmManifestEntry(compilation, module, options));
  }
  return entries;
}
