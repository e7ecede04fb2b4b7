import type { Stats } from "node:fs";
import * as path from "node:path";
import { awaitCallback } from "../support/callbacks";
import type { OutputFileSystem } from "../support/file-system";

/** What `output.clean` has found in a folder and will remove. Links are removed, and never followed. */
export class OutdatedFiles {
  private readonly found = new Map<string, Stats>();

  constructor(private readonly fs: OutputFileSystem) {}

  add(file: string, stats: Stats): void {
    this.found.set(file, stats);
  }

  /** Removes what blocks the paths of these new files. A file that one of them overwrites is no longer listed for removal. */
  async makeRoomFor(files: string[]): Promise<void> {
    if (this.found.size === 0) return;
    const folders = new Set(files.map((file) => path.dirname(file)));
    for (const folder of folders) folders.add(path.dirname(folder));
    const newFiles = new Set(files);
    const taken = new Set([...files, ...folders].map(folded));
    const obstacles: string[] = [];
    for (const [file, stats] of this.found) {
      const fits = stats.isDirectory() ? folders.has(file) : newFiles.has(file);
      if (fits) this.found.delete(file);
      else if (taken.has(folded(file))) obstacles.push(file);
    }
    const isInTheWay = (file: string) =>
      obstacles.some((obstacle) => file === obstacle || file.startsWith(obstacle + path.sep));
    await this.remove([...this.found.keys()].filter(isInTheWay));
  }

  removeAll(): Promise<void> {
    return this.remove([...this.found.keys()]);
  }

  private async remove(files: string[]): Promise<void> {
    const { fs } = this;
    // Children sort after their folder, so this order empties a folder before removing it.
    for (const file of files.sort().reverse()) {
      const stats = this.found.get(file);
      this.found.delete(file);
      if (!stats || (await this.wasWrittenSince(file, stats))) continue;
      await awaitCallback((done) => (stats.isDirectory() ? fs.rmdir!(file, done) : fs.unlink!(file, done)))
        // A folder stays when it holds something that is kept.
        .catch((error: NodeJS.ErrnoException) => error.code === "ENOTEMPTY" || ignoreAbsence(error));
    }
  }

  /** A plugin may write a file by itself, while the assets are being written. */
  private async wasWrittenSince(file: string, stats: Stats): Promise<boolean> {
    if (stats.isDirectory()) return false;
    const now = await statLink(this.fs, file);
    return now?.mtimeMs !== stats.mtimeMs || now?.size !== stats.size;
  }
}

/** On macOS and Windows, names that differ only in this way are one file. */
function folded(file: string): string {
  return file.normalize().toLowerCase();
}

export function statLink(fs: OutputFileSystem, file: string): Promise<Stats | undefined> {
  return awaitCallback<Stats>((done) => (fs.lstat ?? fs.stat).call(fs, file, done)).catch(ignoreAbsence);
}

export function ignoreAbsence(error: NodeJS.ErrnoException): undefined {
  if (error.code !== "ENOENT" && error.code !== "ENOTDIR") throw error;
  return undefined;
}
