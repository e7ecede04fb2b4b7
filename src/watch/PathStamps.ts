import * as fs from "node:fs";
import { fingerprint } from "../support/hash";

const ABSENT = "absent";
const FOLDER = "folder ";
/** Equal to no real stamp: the build may have read the file before or after its last write. */
const UNKNOWN = "";

/**
 * What was on the disk at each path when a build read it. Watchpack goes by events and by mtime, so it misses an
 * edit that keeps the mtime, a folder that is swapped as a whole, and the file behind a link. A stamp does not.
 */
export class PathStamps {
  private readonly stamps = new Map<string, string>();
  /** Of the files whose last change only their stamp told of. */
  private readonly contents = new Map<string, string | undefined>();

  /** For a path that was read at some time after `startTime`. */
  add(path: string, startTime: number): void {
    if (this.stamps.has(path)) return;
    const stats = statOf(path);
    const isTorn = stats?.isFile() && Math.floor(stats.ctimeMs) > startTime && stats.ctimeMs < Date.now() + 1;
    this.stamps.set(path, isTorn ? UNKNOWN : stampOf(stats));
  }

  delete(path: string): void {
    this.stamps.delete(path);
    this.contents.delete(path);
  }

  has(path: string): boolean {
    return this.stamps.has(path);
  }

  wasFile(path: string): boolean {
    const stamp = this.stamps.get(path);
    return stamp !== undefined && stamp !== ABSENT && !stamp.startsWith(FOLDER);
  }

  paths(): string[] {
    return [...this.stamps.keys()];
  }

  hasChanged(path: string): boolean {
    return this.stamps.has(path) && this.stamps.get(path) !== stampOf(statOf(path));
  }

  /** Takes the stamp anew, before a build reads the path. "folder" means that one came, went or was swapped. */
  renew(path: string): "file" | "folder" | undefined {
    const before = this.stamps.get(path);
    if (before === undefined) return undefined;
    const now = stampOf(statOf(path));
    if (now === before) return undefined;
    this.stamps.set(path, now);
    this.contents.delete(path);
    return before.startsWith(FOLDER) || now.startsWith(FOLDER) ? "folder" : "file";
  }

  /**
   * Like `renew`, but a file that was written again with the same content is no news. Otherwise a plugin that
   * writes a file with a fixed mtime in each build would never let the watcher rest.
   */
  renewByContent(path: string): "file" | "folder" | undefined {
    const before = this.contents.get(path);
    const kind = this.renew(path);
    if (kind !== "file") return kind;
    const now = hashOf(path);
    this.contents.set(path, now);
    return now !== undefined && now === before ? undefined : kind;
  }
}

export function statOf(path: string, stat = fs.statSync): fs.Stats | undefined {
  try {
    return stat(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** A folder's times change with every entry, so only its identity counts. */
function stampOf(stats: fs.Stats | undefined): string {
  if (!stats) return ABSENT;
  if (stats.isDirectory()) return FOLDER + stats.ino;
  return `${stats.ctimeMs} ${stats.mtimeMs} ${stats.size} ${stats.ino}`;
}

function hashOf(file: string): string | undefined {
  try {
    return fingerprint(fs.readFileSync(file));
  } catch {
    return undefined;
  }
}
