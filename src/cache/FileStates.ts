import type { Stats } from "node:fs";
import * as path from "node:path";
import { identityOf } from "../support/disk";
import { type InputFileSystem, readFile, readdir, stat } from "../support/file-system";
import { fingerprint } from "../support/hash";

export interface FileState {
  isDirectory: boolean;
  mtime: number;
  /** The later of mtime and ctime. No tool can set ctime back, so this sees an edit that kept size and mtime. */
  changedAt: number;
  size: number;
  inode: number;
}

/** Everything under a directory, by path relative to it, in a fixed order. */
export type Tree = Map<string, FileState>;

/** What one compilation has seen of the file system. Each path is looked at once; `null` means absent. */
export class FileStates {
  readonly known = new Map<string, FileState | null>();
  private readonly hashes = new Map<string, Promise<string | null>>();
  private readonly trees = new Map<string, Promise<Tree | null>>();

  constructor(private readonly fs: InputFileSystem) {}

  /** Answers at once where the file system can: a synchronous stat costs a fraction of an asynchronous one. */
  stateOf(file: string): FileState | null | Promise<FileState | null> {
    const known = this.known.get(file);
    if (known !== undefined) return known;
    if (!this.fs.statSync) {
      return stat(this.fs, file).then(
        (stats) => this.remember(file, stats),
        () => this.remember(file, undefined),
      );
    }
    try {
      return this.remember(file, this.fs.statSync(file));
    } catch {
      return this.remember(file, undefined);
    }
  }

  hashOf(file: string): Promise<string | null> {
    let digest = this.hashes.get(file);
    if (!digest) {
      digest = this.read(file).then(fingerprint, (error: NodeJS.ErrnoException) =>
        error.code === "EISDIR" ? "directory" : null,
      );
      this.hashes.set(file, digest);
    }
    return digest;
  }

  /** Empty for a path that is no symbolic link. */
  linkTargetOf(file: string): string {
    try {
      return this.fs.lstatSync?.(file).isSymbolicLink() ? String(this.fs.readlinkSync!(file)) : "";
    } catch {
      return "";
    }
  }

  treeOf(directory: string): Promise<Tree | null> {
    let tree = this.trees.get(directory);
    if (!tree) {
      tree = this.readTree(directory);
      this.trees.set(directory, tree);
    }
    return tree;
  }

  /** Covers the names and contents of everything under `directory`, and not where it lies. */
  async treeHashOf(directory: string): Promise<string | null> {
    const tree = await this.treeOf(directory);
    if (!tree) return null;
    const lines: string[] = [];
    for (const [name, state] of tree) {
      lines.push(state.isDirectory ? name : `${name} ${await this.hashOf(path.join(directory, name))}`);
    }
    return fingerprint(lines.join("\n"));
  }

  clear(): void {
    this.known.clear();
    this.hashes.clear();
    this.trees.clear();
  }

  private async read(file: string): Promise<Buffer> {
    return this.fs.readFileSync ? this.fs.readFileSync(file) : readFile(this.fs, file);
  }

  private remember(file: string, stats: Stats | undefined): FileState | null {
    const state = stats ? toFileState(stats) : null;
    this.known.set(file, state);
    return state;
  }

  private async readTree(root: string): Promise<Tree | null> {
    const rootState = await this.stateOf(root);
    if (!rootState) return null;
    if (!rootState.isDirectory) return new Map([["", rootState]]);
    const tree: Tree = new Map();
    // A link back to a directory above would never end.
    const seen = new Set([identityOf(root, rootState.inode)]);
    const folders = [""];
    for (const folder of folders) {
      for (const name of await this.namesIn(path.join(root, folder))) {
        const relative = folder ? `${folder}/${name}` : name;
        const state = await this.stateOf(path.join(root, relative));
        if (!state) continue;
        tree.set(relative, state);
        if (!state.isDirectory) continue;
        const identity = identityOf(path.join(root, relative), state.inode);
        if (identity && seen.has(identity)) continue;
        seen.add(identity);
        folders.push(relative);
      }
    }
    return tree;
  }

  private async namesIn(directory: string): Promise<string[]> {
    const names = await readdir(this.fs, directory).catch(() => []);
    return names.filter((name) => !name.startsWith(".")).sort();
  }
}

/** A directory's own times change with every entry, which says nothing about a module that names it. */
export function isSameState(a: FileState | null, b: FileState | null): boolean {
  if (a === b) return true;
  if (!a || !b || a.isDirectory !== b.isDirectory) return false;
  if (a.isDirectory) return true;
  return a.mtime === b.mtime && a.changedAt === b.changedAt && a.size === b.size && a.inode === b.inode;
}

function toFileState(stats: Stats): FileState {
  // Virtual file systems fill in only some of the fields.
  const mtime = Number(stats.mtimeMs ?? stats.mtime ?? 0);
  const changedAt = Math.max(mtime, Number(stats.ctimeMs ?? 0));
  const size = Number(stats.size ?? 0);
  return { isDirectory: stats.isDirectory(), mtime, changedAt, size, inode: Number(stats.ino ?? 0) };
}
