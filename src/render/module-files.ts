import type { RenderManifestEntry, RenderManifestOptions } from "./create-assets";
import { hashOfSource } from "./source-hash";

/** Sources of these types are files of their own, named by the `filename` in their generator's data. */
const FILE_SOURCE_TYPES = ["asset", "webassembly"];

/** The images, fonts and WebAssembly binaries of the chunk's modules. */
export function moduleFilesManifest({
  chunk,
  chunkGraph,
  codeGenerationResults,
}: RenderManifestOptions): RenderManifestEntry[] {
  const entries: RenderManifestEntry[] = [];
  for (const type of FILE_SOURCE_TYPES) {
    for (const module of chunkGraph.getChunkModulesIterableBySourceType(chunk, type) ?? []) {
      const { sources, data } = codeGenerationResults.get(module, chunk.runtime);
      const source = sources.get(type);
      const filename: string | undefined = data?.get("filename");
      if (!source || filename === undefined) continue;
      const info = data!.get("assetInfo");
      const identifier = `${type} ${module.identifier()}`;
      entries.push({
        render: () => source,
        filename,
        info,
        identifier,
        hash: hashOfSource(source),
        auxiliary: true,
      });
    }
  }
  return entries;
}
