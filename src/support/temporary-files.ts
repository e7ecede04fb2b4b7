/** A file is written under a temporary name and then renamed, so that it is never seen half-written. */
import nodeFs, { type Stats } from "node:fs";
import { awaitCallback } from "./callbacks";
import { isDiskOperation } from "./disk";
import { readdir, readFile, stat, writeFile, type OutputFileSystem } from "./file-system";
import { dirnameOf, joinPath } from "./paths";

const TEMPORARY_NAME = /^\.mypack-(\d+)-\d+\.tmp$/;

const BYTES_WORTH_NOT_JOINING = 256 * 1024;

let namesGiven = 0;

/** Windows and its shared folders refuse to replace a file that is open, as it is for a moment in a virus scanner. */
const RENAME_DELAYS_MS = [10, 40, 150];

/** A program there may also lock a file against writing. */
const WRITE_DELAYS_MS = [100, 400, 1000, 1500, 2000];

/** What the system says when a file cannot be replaced or added, though it may be possible to write to it. */
const NOT_REPLACEABLE = /^E(BUSY|PERM|ACCES|ROFS|XDEV)$/;

const isNotReplaceable = (error: unknown) =>
  NOT_REPLACEABLE.test((error as NodeJS.ErrnoException).code ?? "");
const isLocked = (error: unknown) => (error as NodeJS.ErrnoException).code === "EBUSY";

/** What is at a path now. */
export interface ExistingFile {
  /** Of the file that a link leads to. Absent for a link that leads nowhere. */
  stats?: Stats;
  isLink: boolean;
}

export async function findExisting(fs: OutputFileSystem, path: string): Promise<ExistingFile | undefined> {
  const own = await statOfLink(fs, path).catch(() => undefined);
  if (!own) return undefined;
  if (!own.isSymbolicLink?.()) return { stats: own, isLink: false };
  return { stats: await stat(fs, path).catch(() => undefined), isLink: true };
}

/** A rebuild asks this of every asset, and on a disk a trip to the thread pool costs ten times the call. */
async function statOfLink(fs: OutputFileSystem, path: string): Promise<Stats | undefined> {
  if (fs.lstat === nodeFs.lstat) return nodeFs.lstatSync(path, { throwIfNoEntry: false });
  return awaitCallback<Stats>((done) => (fs.lstat ?? fs.stat).call(fs, path, done));
}

/** A new file under its name would cut a link, or take the file from its owner. */
function mustStayTheSameFile({ stats, isLink }: ExistingFile): boolean {
  if (isLink || stats!.nlink > 1) return true;
  return process.getuid !== undefined && stats!.uid !== undefined && stats!.uid !== process.getuid();
}

/** New content for `path`. The old content stays in place until `publish`. */
export class PendingFile {
  private temporaryPath?: string;
  /** Set for a file that is written in place. */
  private content?: string | Buffer[];

  constructor(
    private readonly fs: OutputFileSystem,
    private readonly path: string,
  ) {}

  async write(content: string | Buffer[], existing: ExistingFile | undefined): Promise<void> {
    const { fs, path } = this;
    const stats = existing?.stats;
    // A device or a pipe, such as /dev/null, must be written to and not replaced.
    if (!fs.rename || (stats && !stats.isFile())) return writeContent(fs, path, content);
    if (existing && mustStayTheSameFile(existing)) this.content = content;
    const temporaryPath = joinPath(dirnameOf(path), `.mypack-${process.pid}-${namesGiven++}.tmp`);
    this.temporaryPath = temporaryPath;
    try {
      // Also for a file that is written in place, since it shows that the disk has room.
      await writeContent(fs, temporaryPath, content);
      if (stats && fs.chmod)
        await awaitCallback((done) => fs.chmod!(temporaryPath, stats.mode & 0o777, done));
    } catch (error) {
      if (!existing || !isNotReplaceable(error)) throw error;
      this.content = content;
    }
  }

  async publish(): Promise<void> {
    const { fs, path, temporaryPath } = this;
    if (!temporaryPath) return;
    if (this.content === undefined && (await tryToRename(fs, temporaryPath, path))) {
      this.temporaryPath = undefined;
      return;
    }
    const content = this.content ?? [await readFile(fs, temporaryPath)];
    await this.discard();
    await retry(() => writeContent(fs, path, content), WRITE_DELAYS_MS, isLocked);
  }

  /** Removes what was written and not published. */
  async discard(): Promise<void> {
    if (this.temporaryPath) await tryToRemove(this.fs, this.temporaryPath);
    this.temporaryPath = undefined;
  }
}

/** False for a file that cannot be replaced: one that is a mount point, or on Windows one that stays open. */
async function tryToRename(fs: OutputFileSystem, from: string, to: string): Promise<boolean> {
  const rename = () => awaitCallback<void>((done) => fs.rename!(from, to, done));
  try {
    await retry(rename, RENAME_DELAYS_MS, isNotReplaceable);
    return true;
  } catch (error) {
    if (isNotReplaceable(error)) return false;
    throw error;
  }
}

async function retry(
  work: () => Promise<void>,
  delays: number[],
  mayPass: (error: unknown) => boolean,
): Promise<void> {
  for (const delay of delays) {
    try {
      return await work();
    } catch (error) {
      if (!mayPass(error)) throw error;
      await new Promise((resolve) => setTimeout(resolve, delay));
    }
  }
  return work();
}

/** The real disk takes a large file in its parts, which saves joining them. */
async function writeContent(fs: OutputFileSystem, path: string, content: string | Buffer[]): Promise<void> {
  if (typeof content === "string") return writeFile(fs, path, content);
  if (!isDiskOperation(fs, "writeFile") || totalLength(content) < BYTES_WORTH_NOT_JOINING) {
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
  const existing = await findExisting(fs, path);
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
