// Writing a compilation's assets to the output folder.
import type { Source } from "webpack-sources";
import { cannotWriteAsset, outputPathClash, outsideOutputPath } from "../diagnostics/catalogue/compiler";
import { chunkNameLeavesOutput } from "../diagnostics/catalogue/syntax";
import { toError } from "../diagnostics/WebpackError";
import { contentOf, haveSameContent, type Asset } from "../graph/asset";
import { mkdirp, readFile } from "../support/file-system";
import { cannotLeaveFolder, withoutQuery } from "../support/output-names";
import { dirnameOf, isAbsolutePath, joinPath, relativePath } from "../support/paths";
import { findExisting, PendingFile, totalLength, removeAbandonedFiles } from "../support/temporary-files";
import type { Compilation } from "./Compilation";
import type { Compiler } from "./Compiler";

export interface AssetEmittedInfo {
  content: Buffer;
  source: Source;
  compilation: Compilation;
  outputPath: string;
  targetPath: string;
}

interface OutputFile {
  asset: Asset;
  targetPath: string;
  /** The new content, if it differs. It waits until every file has been written. */
  pending?: PendingFile;
  /** Whether a file of this name is there already. */
  replaces?: boolean;
}

interface WaitingClean {
  makeRoomFor(files: string[]): Promise<void>;
  finish(): Promise<void>;
}

const PARALLEL_WRITES = 16;

/** The cleans that wait for their compilation's files. Compilers may share a folder, so each hears of all new files. */
const waitingCleans = new Map<Compilation, WaitingClean>();

export function cleanAfterWriting(compilation: Compilation, clean: WaitingClean): void {
  waitingCleans.set(compilation, clean);
}

const forbidden = new WeakSet<Compilation>();

/** For a folder that turns out to hold sources, which the assets could overwrite. */
export function forbidWriting(compilation: Compilation): void {
  forbidden.add(compilation);
}

export async function emitAssets(compiler: Compiler, compilation: Compilation): Promise<void> {
  try {
    await compiler.hooks.emit.promise(compilation);
    if (forbidden.has(compilation)) return;
    const outputPath = compilation.getPath(compiler.outputPath, {});
    const files = planFiles(compilation, outputPath);
    for (const clean of waitingCleans.values()) await clean.makeRoomFor(files.map((file) => file.targetPath));
    await writeFiles(compiler, compilation, outputPath, files);
    await waitingCleans.get(compilation)?.finish();
    await announceFiles(compiler, compilation, outputPath, files);
  } finally {
    waitingCleans.delete(compilation);
  }
  await compiler.hooks.afterEmit.promise(compilation);
}

/**
 * Every file is first written under a temporary name, and none is renamed until all are whole. A full disk
 * therefore leaves the last output as it was, and a kill leaves no half-written file under a final name.
 */
async function writeFiles(
  compiler: Compiler,
  compilation: Compilation,
  outputPath: string,
  files: OutputFile[],
): Promise<void> {
  const fs = compiler.outputFileSystem!;
  const folders = new Set([outputPath, ...files.map((file) => dirnameOf(file.targetPath))]);
  for (const folder of folders) await reportingFailure(folder, mkdirp(fs, folder));
  const { kept } = compilation.reuse;
  if (!kept.writtenFiles) {
    await forEachInParallel([...folders], (folder) => removeAbandonedFiles(fs, folder));
  }
  try {
    await forEachInParallel(files, (file) =>
      reportingFailure(file.targetPath, stage(compiler, compilation, file)),
    );
    // New names come first, so that a replaced page or entry never names a chunk that is not there yet.
    await forEachInParallel(
      files.filter((file) => !file.replaces),
      publish,
    );
    await forEachInParallel(
      files.filter((file) => file.replaces),
      publish,
    );
  } finally {
    await Promise.all(files.map(({ pending }) => pending?.discard()));
  }
  kept.writtenFiles = new Map(files.map((file) => [file.targetPath, file.asset.source]));
}

async function publish({ targetPath, pending }: OutputFile): Promise<void> {
  if (pending) await reportingFailure(targetPath, pending.publish());
}

async function announceFiles(
  compiler: Compiler,
  compilation: Compilation,
  outputPath: string,
  files: OutputFile[],
): Promise<void> {
  for (const { asset, targetPath, pending } of files) {
    if (!pending) continue;
    compilation.emittedAssets.add(asset.name);
    if (!compiler.hooks.assetEmitted.isUsed()) continue;
    const { name, source } = asset;
    await compiler.hooks.assetEmitted.promise(name, {
      content: contentOf(source),
      source,
      compilation,
      outputPath,
      targetPath,
    });
  }
}

function mayWrite({ outputOptions }: Compilation, outputPath: string, file: string): boolean {
  const { allowOutside = true } = outputOptions;
  if (allowOutside === true) return true;
  return [outputPath, ...(allowOutside || [])].some((folder) =>
    isInside(isAbsolutePath(folder) ? folder : joinPath(outputPath, folder), file),
  );
}

function isInside(folder: string, file: string): boolean {
  const way = relativePath(folder, file);
  return !/^\.\.([\\/]|$)/.test(way) && !isAbsolutePath(way);
}

/** The configuration may send files out of the output folder. A chunk name, which any package can give, may not. */
function checkChunkNames(
  compilation: Compilation,
  outputPath: string,
  assetName: string,
  file: string,
): void {
  if (isInside(outputPath, file)) return;
  const groups = [compilation, ...compilation.children].flatMap(({ chunkGroups }) => chunkGroups);
  const suspect = groups.find((group) => !group.isInitial() && group.name && !cannotLeaveFolder(group.name));
  if (!suspect) return;
  const entryChunks = [...compilation.entrypoints.values()].flatMap(({ chunks }) => chunks);
  if (
    entryChunks.some(({ files, auxiliaryFiles }) => files.has(assetName) || auxiliaryFiles.has(assetName))
  ) {
    return;
  }
  throw toError(chunkNameLeavesOutput(suspect.name!, assetName));
}

function planFiles(compilation: Compilation, outputPath: string): OutputFile[] {
  const byFoldedPath = new Map<string, OutputFile>();
  for (const asset of compilation.getAssets()) {
    const targetPath = joinPath(outputPath, withoutQuery(asset.name));
    if (!mayWrite(compilation, outputPath, targetPath)) throw toError(outsideOutputPath(asset.name));
    checkChunkNames(compilation, outputPath, asset.name, targetPath);
    const twin = byFoldedPath.get(targetPath.toLowerCase());
    if (!twin) byFoldedPath.set(targetPath.toLowerCase(), { asset, targetPath });
    else if (!haveSameContent(twin.asset.source, asset.source)) {
      throw toError(outputPathClash(twin.asset.name, asset.name));
    } else if (twin.targetPath !== targetPath) byFoldedPath.set(`\0${targetPath}`, { asset, targetPath });
  }
  return [...byFoldedPath.values()];
}

async function stage(compiler: Compiler, compilation: Compilation, file: OutputFile): Promise<void> {
  const fs = compiler.outputFileSystem!;
  const { asset, targetPath } = file;
  const existing = await findExisting(fs, targetPath);
  const written = compilation.reuse.kept.writtenFiles?.get(targetPath);
  if (existing?.stats && written === asset.source) return;
  const parts = partsOf(asset.source);
  const size = totalLength(parts);
  compilation.assetsInfo.set(asset.name, { ...asset.info, size });
  if (compilation.outputOptions.compareBeforeEmit && existing?.stats?.size === size) {
    const isNew = written !== undefined && differsInSomePart(partsOf(written), parts);
    if (!isNew && Buffer.concat(parts).equals(await readFile(fs, targetPath))) {
      return void compilation.comparedForEmitAssets.add(asset.name);
    }
  }
  file.replaces = Boolean(existing);
  file.pending = new PendingFile(fs, targetPath);
  await file.pending.write(parts, existing);
}

function partsOf(source: Source): Buffer[] {
  return source.buffers?.() ?? [contentOf(source)];
}

/** Spares reading a file back. False also where the two are cut into parts differently. */
function differsInSomePart(a: Buffer[], b: Buffer[]): boolean {
  const isCutAlike = a.length === b.length && a.every((part, index) => part.length === b[index].length);
  return isCutAlike && a.some((part, index) => part !== b[index] && !part.equals(b[index]));
}

function reportingFailure(path: string, operation: Promise<void>): Promise<void> {
  return operation.catch((error: NodeJS.ErrnoException) => {
    if (!error.code) throw error;
    throw Object.assign(toError(cannotWriteAsset(path, error.message), { error }), { code: error.code });
  });
}

/** Waits for every worker even when one fails, so that no write is still under way during the clean-up. */
async function forEachInParallel<T>(items: T[], work: (item: T) => Promise<void>): Promise<void> {
  let next = 0;
  const worker = async (): Promise<void> => {
    while (next < items.length) await work(items[next++]);
  };
  const outcomes = await Promise.allSettled(Array.from({ length: PARALLEL_WRITES }, worker));
  for (const outcome of outcomes) if (outcome.status === "rejected") throw outcome.reason;
}
