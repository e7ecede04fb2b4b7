/** A file is written under a temporary name and then renamed, so that it is never seen half-written. */
import nodeFs, { type Stats } from "node:fs";
import { awaitCallback } from "./callbacks";
import { readdir, writeFile, type OutputFileSystem } from "./file-system";
import { dirnameOf, joinPath } from "./paths";

const TEMPORARY_NAME = /^\.mypack-(\d+)-\d+\.tmp$/;

const PARTS_WORTH_KEEPING = 1000;

let namesGiven = 0;

/** New content for `path`. The old content stays in place until `publish`. */
export class PendingFile {
  private temporaryPath?: string;

  constructor(
    private readonly fs: OutputFileSystem,
    private readonly path: string,
  ) {}

  async write(content: string | Buffer[], existing: Stats | undefined): Promise<void> {
    const { fs, path } = this;
    // A device or a pipe, such as /dev/null, must be written to and not replaced.
    if (!fs.rename || (existing && !existing.isFile())) return writeContent(fs, path, content);
    const temporaryPath = joinPath(dirnameOf(path), `.mypack-${process.pid}-${namesGiven++}.tmp`);
    this.temporaryPath = temporaryPath;
    await writeContent(fs, temporaryPath, content);
    if (existing && fs.chmod) {
      await awaitCallback((done) => fs.chmod!(temporaryPath, existing.mode & 0o777, done));
    }
  }

  async publish(): Promise<void> {
    if (!this.temporaryPath) return;
    await awaitCallback((done) => this.fs.rename!(this.temporaryPath!, this.path, done));
    this.temporaryPath = undefined;
  }

  /** Removes what was written and not published. */
  async discard(): Promise<void> {
    if (this.temporaryPath) await tryToRemove(this.fs, this.temporaryPath);
  }
}

/** The real disk takes a large file in its parts, which saves joining them. */
async function writeContent(fs: OutputFileSystem, path: string, content: string | Buffer[]): Promise<void> {
  if (typeof content === "string") return writeFile(fs, path, content);
  if (fs.writeFile !== nodeFs.writeFile || content.length < PARTS_WORTH_KEEPING) {
    return writeFile(fs, path, content.length === 1 ? content[0] : Buffer.concat(content));
  }
  const file = await nodeFs.promises.open(path, "w");
  try {
    const { bytesWritten } = await file.writev(content);
    // After a short write, writing the rest tells what is wrong.
    if (bytesWritten < totalLength(content)) {
      await file.writeFile(Buffer.concat(content).subarray(bytesWritten));
    }
  } finally {
    await file.close();
  }
}

export function totalLength(parts: Buffer[]): number {
  return parts.reduce((sum, part) => sum + part.length, 0);
}

/** For files that later builds read, such as records: a failure leaves the old content whole. */
export async function replaceFile(fs: OutputFileSystem, path: string, content: string): Promise<void> {
  const existing = await awaitCallback<Stats>((done) => (fs.lstat ?? fs.stat).call(fs, path, done)).catch(
    () => undefined,
  );
  const file = new PendingFile(fs, path);
  try {
    await file.write(content, existing);
    await file.publish();
  } finally {
    await file.discard();
  }
}

/** Removes the temporary files of builds that were killed. Those of running builds stay. */
export async function removeAbandonedFiles(fs: OutputFileSystem, folder: string): Promise<void> {
  if (!fs.readdir) return;
  const names = await readdir(fs as Required<OutputFileSystem>, folder).catch(() => []);
  for (const name of names) {
    if (TEMPORARY_NAME.test(name) && !isBeingWritten(name)) await tryToRemove(fs, joinPath(folder, name));
  }
}

/** Whether this is the name of a temporary file of a running build. */
export function isBeingWritten(name: string): boolean {
  const owner = TEMPORARY_NAME.exec(name)?.[1];
  return owner !== undefined && isRunning(Number(owner));
}

function isRunning(processId: number): boolean {
  try {
    // Signal 0 only asks.
    return process.kill(processId, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

function tryToRemove(fs: OutputFileSystem, path: string): Promise<void> {
  return new Promise((resolve) => (fs.unlink ? fs.unlink(path, () => resolve()) : resolve()));
}
