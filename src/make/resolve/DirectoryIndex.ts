import type { Dirent } from "node:fs";
import type { CachedDisk } from "../../support/disk";
import type { OpenRecord } from "../../support/foreign";
import { dirnameOf } from "../../support/paths";

/** "unsure" is for what only the full resolver can judge: links, odd files, other spellings. */
export type EntryKind = "file" | "directory" | "missing" | "unsure";

export interface Description {
  root: string;
  path: string;
  data: OpenRecord;
}

/** One folder as one compilation sees it. A single listing answers every question about its entries. */
export class Directory {
  /** The path with a separator at its end. */
  readonly prefix: string;
  private entries?: Map<string, Dirent> | null;
  private foldedNames?: Set<string>;
  private ownDescription?: Description | "missing" | "unsure";
  private hasNoLinks?: boolean;

  constructor(
    readonly path: string,
    readonly parent: Directory | undefined,
    private readonly fs: CachedDisk,
  ) {
    const separator = path.startsWith("/") ? "/" : "\\";
    this.prefix = path.endsWith(separator) ? path : path + separator;
  }

  kindOf(name: string): EntryKind {
    const entries = this.list();
    const entry = entries?.get(name);
    if (entry?.isFile()) return "file";
    if (entry?.isDirectory()) return "directory";
    if (entry || !entries || this.fs._statBackend._data?.get(this.prefix + name)?.result) return "unsure";
    // The disk may ignore case, or the way that accents are composed.
    this.foldedNames ??= new Set(Array.from(entries.keys(), fold));
    return this.foldedNames.has(fold(name)) ? "unsure" : "missing";
  }

  hasEntryLike(pattern: RegExp): boolean {
    return [...(this.list()?.keys() ?? [])].some((name) => pattern.test(name));
  }

  /** Undefined for a file that cannot be read. */
  readText(name: string): string | undefined {
    try {
      return this.fs.readFileSync(this.prefix + name).toString();
    } catch {
      return undefined;
    }
  }

  /** The package.json of this very folder. */
  get description(): Description | "missing" | "unsure" {
    return (this.ownDescription ??= this.readDescription());
  }

  /** Whether no folder on the way here is a symbolic link. */
  get isReal(): boolean {
    try {
      this.hasNoLinks ??=
        !this.parent || (this.parent.isReal && !this.fs.lstatSync(this.path).isSymbolicLink());
    } catch {
      this.hasNoLinks = false;
    }
    return this.hasNoLinks;
  }

  private list(): Map<string, Dirent> | null {
    if (this.entries !== undefined) return this.entries;
    try {
      this.entries = new Map();
      // Not through the cache: a watcher purges it only of the files that the last build read.
      for (const entry of this.fs.fileSystem.readdirSync(this.path, { withFileTypes: true })) {
        this.entries.set(entry.name, entry);
      }
    } catch {
      this.entries = null;
    }
    return this.entries;
  }

  private readDescription(): Description | "missing" | "unsure" {
    if (this.kindOf("package.json") === "missing") return "missing";
    const path = `${this.prefix}package.json`;
    try {
      const data = this.fs.readJsonSync(path);
      return data && typeof data === "object" ? { root: this.path, path, data } : "unsure";
    } catch {
      return "unsure";
    }
  }
}

function fold(name: string): string {
  return name.normalize().toLowerCase();
}

export class DirectoryIndex {
  private readonly directories = new Map<string, Directory>();

  constructor(private readonly fs: CachedDisk) {}

  /** `path` is absolute. */
  get(path: string): Directory {
    let directory = this.directories.get(path);
    if (!directory) {
      const parentPath = dirnameOf(path);
      directory = new Directory(path, parentPath === path ? undefined : this.get(parentPath), this.fs);
      this.directories.set(path, directory);
    }
    return directory;
  }
}
