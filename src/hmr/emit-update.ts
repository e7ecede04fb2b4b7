import { RawSource } from "webpack-sources";
import type { Compilation } from "../compiler/Compilation";
import { sharedUpdateManifest } from "../diagnostics/catalogue/watch";
import { toError } from "../diagnostics/WebpackError";
import type { Chunk } from "../graph/Chunk";
import { HotUpdateChunk } from "../graph/HotUpdateChunk";
import { listChunkFiles, nameChunkFile } from "../render/create-assets";
import { replaceableRuntimeModules } from "./build-record";
import { type ChunkUpdate, type Update, type UpdateManifest, mergeManifests } from "./diff";
import { hotUpdateHooks } from "./hooks";

/** Adds the files that take an application from the build with `oldHash` to this one. */
export function emitUpdate(compilation: Compilation, update: Update, oldHash: string): void {
  const updated = [...compilation.chunks].filter((chunk) => update.chunks.has(chunk.id!));
  for (const chunk of updated) emitChunkUpdate(compilation, chunk, update.chunks.get(chunk.id!)!, oldHash);

  for (const [file, manifest] of manifestsByFile(compilation, update, oldHash)) {
    const chunks = updated.filter((chunk) => manifest.c.includes(chunk.id!));
    const joinedSiblings = (chunk: Chunk) =>
      chunks.filter((other) => manifest.companions?.[chunk.id!]?.includes(other.id!));
    hotUpdateHooks(compilation).updateManifest.call(manifest, { compilation, chunks, joinedSiblings });
    const json = JSON.stringify(manifest);
    const isModule = compilation.outputOptions.chunkFormat === "module";
    compilation.emitAsset(file, new RawSource(isModule ? `export default ${json};\n` : json), {
      hotModuleReplacement: true,
      immutable: true,
      javascriptModule: isModule,
    });
  }
}

function manifestsByFile(
  compilation: Compilation,
  update: Update,
  hash: string,
): Map<string, UpdateManifest> {
  const manifests = new Map<string, UpdateManifest>();
  for (const [runtime, manifest] of update.manifests) {
    const file = compilation.getPath(compilation.outputOptions.hotUpdateMainFilename, { hash, runtime });
    const other = manifests.get(file);
    const differs = other && JSON.stringify(other) !== JSON.stringify(manifest);
    if (differs) compilation.warnings.push(toError(sharedUpdateManifest(file)));
    manifests.set(file, differs ? mergeManifests(other, manifest) : manifest);
  }
  return manifests;
}

/** The changed part of a chunk is rendered as a chunk of its own, so that formats and plugins see it. */
function emitChunkUpdate(compilation: Compilation, chunk: Chunk, update: ChunkUpdate, oldHash: string): void {
  const { chunkGraph } = compilation;
  const hotChunk = new HotUpdateChunk();
  Object.assign(hotChunk, { id: chunk.id, ids: [chunk.id], runtime: chunk.runtime, hash: chunk.hash });
  const modules = chunkGraph
    .getChunkModules(chunk)
    .filter((module) => update.modules.has(String(chunkGraph.getModuleId(module))));
  const runtimeModules = [...replaceableRuntimeModules(chunk, compilation)]
    .filter(([key]) => update.runtimeModules.has(key))
    .map(([, module]) => module);
  chunkGraph.attachModules(hotChunk, modules);
  chunkGraph.attachRuntimeModules(hotChunk, runtimeModules);

  for (const entry of listChunkFiles(compilation, hotChunk, oldHash, oldHash)) {
    // The files that modules refer to, such as images, have been emitted with the whole chunk.
    if (entry.auxiliary) continue;
    const { path: file, info } = nameChunkFile(compilation, entry);
    compilation.emitAsset(file, entry.render(), { ...info, ...entry.info, hotModuleReplacement: true });
    compilation.additionalChunkAssets.push(file);
    chunk.files.add(file);
    compilation.hooks.chunkAsset.call(chunk, file);
  }
}
