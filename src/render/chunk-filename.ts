/** The names of chunks' files, for code that is written before all hashes are known. See ChunkHasher. */
import type { Compilation } from "../compiler/Compilation";
import type { FilenameTemplate, PathData, ResolvedOutput } from "../config/types";
import type { Chunk } from "../graph/Chunk";
import type { CodeGenerationContext } from "../graph/Module";
import { getUndoPath } from "../support/paths";
import type { LiteralUrls } from "./LiteralUrls";

export const PROVISIONAL_HASH = "x".repeat(20);

interface NamingWatcher {
  needsHashOf(chunk: Chunk): void;
  needsFullHash(): void;
}

const watchers = new WeakMap<Compilation, NamingWatcher | undefined>();

export function watchChunkNaming(compilation: Compilation, watcher: NamingWatcher | undefined): void {
  watchers.set(compilation, watcher);
}

export function getChunkFilenameTemplate(chunk: Chunk, output: ResolvedOutput): FilenameTemplate {
  if (chunk.filenameTemplate) return chunk.filenameTemplate;
  if (chunk.isHotUpdate()) return output.hotUpdateChunkFilename;
  if (chunk.canBeInitial()) return output.filename;
  return (chunk.getEntryOptions()?.worker && output.workerChunkFilename) || output.chunkFilename;
}

export function chunkPathData(
  compilation: Compilation,
  chunk: Chunk,
  contentHashType = "javascript",
): PathData {
  return { chunk, contentHashType, runtime: chunk.runtime, hash: compilation.hash ?? PROVISIONAL_HASH };
}

/** To be called before the code of the chunk that is being hashed names a file of `chunk`. */
export function settleHashFor(compilation: Compilation, chunk: Chunk, template: FilenameTemplate): void {
  const mayHoldHash = typeof template === "function" || /\[(chunk|content)hash/.test(template);
  if (mayHoldHash) watchers.get(compilation)?.needsHashOf(chunk);
}

/** To be called when the code of the chunk that is being hashed will hold the compilation's hash. */
export function dependOnFullHash(compilation: Compilation): void {
  watchers.get(compilation)?.needsFullHash();
}

/** The path from the JavaScript file of one chunk to that of another, as a relative request. */
export function requestBetween(compilation: Compilation, from: Chunk, to: Chunk): string {
  const template = getChunkFilenameTemplate(to, compilation.outputOptions);
  settleHashFor(compilation, to, template);
  const data = chunkPathData(compilation, to);
  const file = compilation.getPath(template, data);
  if (file !== compilation.getPath(template, { ...data, hash: "y" })) dependOnFullHash(compilation);

  const ownFolders = folderOf(compilation, from).split("/").slice(0, -1);
  const segments = file.replace(/^\.?\/+/, "").split("/");
  let shared = 0;
  while (shared < segments.length - 1 && ownFolders[shared] === segments[shared]) shared++;
  const back = getUndoPath(
    [...ownFolders.slice(shared), "file"].join("/"),
    compilation.outputOptions.path,
    true,
  );
  return back + segments.slice(shared).join("/");
}

/** Undefined where the runtime must compute URLs: outside ES module output, and in code that is run at build time. */
export function literalUrlsIn({
  runtimeTemplate: { compilation },
  chunkGraph,
}: Pick<CodeGenerationContext, "runtimeTemplate" | "chunkGraph">): LiteralUrls | undefined {
  if (!compilation.outputOptions.module || chunkGraph !== compilation.chunkGraph) return undefined;
  const urls = (require("./LiteralUrls") as typeof import("./LiteralUrls")).LiteralUrls.of(compilation);
  return urls.bailout === undefined ? urls : undefined;
}

/** The way from the chunk's JavaScript file to `output.path`: "./" or "../" when `asRequest`, else maybe "". */
export function pathToOutputFolder(compilation: Compilation, chunk: Chunk, asRequest: boolean): string {
  return getUndoPath(`${folderOf(compilation, chunk)}file`, compilation.outputOptions.path, asRequest);
}

function folderOf(compilation: Compilation, chunk: Chunk): string {
  const template = getChunkFilenameTemplate(chunk, compilation.outputOptions);
  const file = compilation.getPath(template, chunkPathData(compilation, chunk));
  return file
    .replace(/\?.*/s, "")
    .replace(/^\.?\/+/, "")
    .replace(/[^/]*$/, "");
}
