import type { Compilation } from "../../compiler/Compilation";
import type { RenderManifestEntry, RenderManifestOptions } from "../../render/create-assets";
import { compareModulesByIdentifier } from "../../support/compare";

/** The files of the asset modules and WebAssembly modules in a chunk. */
export function binaryManifest(
  compilation: Compilation,
  options: RenderManifestOptions,
): RenderManifestEntry[] {
  const { chunk, chunkGraph, codeGenerationResults } = options;
  const modulesOfType = (type: string) => [
    ...(chunkGraph.getOrderedChunkModulesIterableBySourceType(chunk, type, compareModulesByIdentifier) ?? []),
  ];
  const assets = modulesOfType("asset").flatMap((module) => {
    const { sources, data } = codeGenerationResults.get(module, chunk.runtime);
    const source = sources.get("asset");
    if (!source || !data) return [];
    const [filename, info, hash] = ["filename", "assetInfo", "fullContentHash"].map((key) => data.get(key));
    return {
      render: () => source,
      filename,
      info,
      hash,
      identifier: `asset|${module.identifier()}`,
      auxiliary: true,
    };
  });
  const binaries = modulesOfType("webassembly").map((module) => {
    const { wasmManifestEntry } = require("../wasm/wasm-file") as typeof import("../wasm/wasm-file");
    return wasmManifestEntry(compilation, module, options);
  });
  return [...assets, ...binaries];
}
