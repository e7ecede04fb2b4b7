import * as fs from "node:fs";
import { dirname } from "node:path";
import type { InputFileSystem } from "../support/file-system";
import { PathStamps, statOf } from "./PathStamps";

/** The kernel's clock, which gives files their times, lags behind `Date.now()`. */
const CLOCK_LAG_MS = 20;

export interface InputPaths {
  files: string[];
  directories: string[];
  missing: string[];
}

/** The paths that the last build read. It keeps the cached file system true to them, also where events do not. */
export class WatchedInputs {
  /** The project's files, and the folders of all files. The files of packages are too many, and seldom change. */
  readonly stamps = new PathStamps();
  /** Set when Watchpack may still be listening to a folder that has been moved away. */
  hasSwappedFolder = false;
  /** The paths that `watchOptions.ignored` keeps from Watchpack. */
  private readonly ignored = new PathStamps();
  private ignoredFolders: string[] = [];
  private watched = new Set<string>();
  private readonly folders = new Set<string>();
  private hasUnlistedChanges = false;

  constructor(private readonly purge: NonNullable<InputFileSystem["purge"]>) {}

  update(
    { files, directories, missing }: InputPaths,
    startTime: number,
    isIgnored?: (path: string) => boolean,
  ): void {
    const before = this.watched;
    this.watched = new Set([...files, ...directories, ...missing]);
    this.forget([...before].filter((path) => !this.watched.has(path)));
    // Any folder may hold ignored files.
    this.ignoredFolders = isIgnored ? directories : [];
    for (const path of isIgnored ? this.watched : []) {
      if (!before.has(path) && isIgnored!(path)) this.ignored.add(path, startTime - CLOCK_LAG_MS);
    }
    for (const path of files.concat(directories)) {
      if (this.stamps.has(path) || this.ignored.has(path)) continue;
      if (!path.includes("node_modules")) this.stamps.add(path, startTime);
      else if (before.has(path)) continue;
      const folder = dirname(path);
      if (this.folders.has(folder) || isIgnored?.(folder)) continue;
      this.folders.add(folder);
      this.stamps.add(folder, startTime);
    }
  }

  /** Nothing would purge what is cached of a path that is no longer watched, and a later import may need it again. */
  private forget(dropped: string[]): void {
    if (dropped.length === 0) return;
    this.purge(dropped);
    for (const path of dropped) {
      if (!this.folders.has(path)) this.stamps.delete(path);
      this.ignored.delete(path);
    }
    const inUse = new Set(Array.from(this.watched, (path) => dirname(path)));
    for (const folder of this.folders) {
      if (inUse.has(folder)) continue;
      this.folders.delete(folder);
      if (!this.watched.has(folder)) this.stamps.delete(folder);
    }
  }

  /** Takes note of what the watcher reports, and adds the files of a folder that was swapped. */
  absorb(changes: Set<string>, removals: Set<string>): void {
    const reported = [...changes, ...removals];
    // Any other purge goes through all that is cached, in search of the paths below the reported one.
    const isEdit = (path: string) => this.stamps.wasFile(path) && statOf(path, fs.lstatSync)?.isFile();
    this.purge(reported, { exact: removals.size === 0 && reported.every(isEdit) });
    for (const path of reported) {
      if (this.stamps.renew(path) === "folder") this.noteSwappedFolder();
      // A request that found a file there now finds the link's target.
      if (statOf(path, fs.lstatSync)?.isSymbolicLink()) this.hasUnlistedChanges = true;
    }
    if (!this.hasSwappedFolder) return;
    for (const path of this.findUnannounced()) (statOf(path) ? changes : removals).add(path);
    this.purge();
  }

  /** Looks at every stamp, and gives the paths that changed although the watcher has not said so. */
  findUnannounced(): string[] {
    return this.stamps.paths().filter((path) => {
      const kind = this.stamps.renewByContent(path);
      if (kind === "folder") this.noteSwappedFolder();
      return kind !== undefined;
    });
  }

  /** Whether more may have changed than the watcher has listed. To be asked just before a compilation reads files. */
  takeUnlistedChanges(): boolean {
    const changed = this.ignored.paths().filter((path) => this.ignored.renew(path));
    const outdated = [...changed, ...this.ignoredFolders];
    if (outdated.length > 0) this.purge(outdated);
    const hasChanges = this.hasUnlistedChanges || changed.length > 0;
    this.hasUnlistedChanges = false;
    return hasChanges;
  }

  private noteSwappedFolder(): void {
    this.hasSwappedFolder = true;
    this.hasUnlistedChanges = true;
  }
}
