import * as fs from "node:fs";
import * as path from "node:path";
import { type PackEntry, PackFile } from "./PackFile";

/** With more packs than this, the smaller half is merged into the next one written. */
const MAX_PACKS = 16;

export interface Codec<T> {
  /** Returns `undefined` for a value that cannot be stored. */
  encode(value: T): Buffer | undefined;
  decode(bytes: Buffer): T;
}

/**
 * A map on disk, as a folder of packs. Each flush adds one pack and none is ever changed, so builds share
 * a folder without locks. For one key the newest pack wins. Any failure of the disk is only a miss.
 */
export class PackStore<T> {
  private readonly packs = new Set<PackFile>();
  private readonly stored = new Map<string, PackEntry>();
  private readonly pending = new Map<string, { value: T; bytes?: Buffer }>();
  private isOpen = false;
  /** The last thing that went wrong, for the log. */
  failure?: Error;

  constructor(
    readonly folder: string,
    private readonly codec: Codec<T>,
  ) {}

  get(key: string): T | undefined {
    const pending = this.pending.get(key);
    if (pending) return pending.value;
    this.open();
    const entry = this.stored.get(key);
    if (!entry) return undefined;
    try {
      return this.codec.decode(entry.pack.read(entry));
    } catch (error) {
      this.discard(entry.pack, error as Error);
      return undefined;
    }
  }

  /** Encodes at once: during a build the main thread often waits, and after it the user does. */
  set(key: string, value: T): void {
    try {
      this.pending.set(key, { value, bytes: this.codec.encode(value) });
    } catch (error) {
      this.failure = error as Error;
    }
  }

  /** Writes what was set since the last flush, and returns whether that added a file. */
  flush(): boolean {
    try {
      this.markUsedPacks();
      return this.pending.size > 0 && this.writePending();
    } catch (error) {
      this.failure = error as Error;
      return false;
    } finally {
      this.pending.clear();
      for (const pack of this.packs) pack.unload();
    }
  }

  private open(): void {
    if (this.isOpen) return;
    this.isOpen = true;
    let names: string[];
    try {
      names = fs.readdirSync(this.folder);
    } catch {
      return;
    }
    for (const name of names.filter((candidate) => candidate.endsWith(".pack")).sort()) {
      const file = path.join(this.folder, name);
      try {
        this.add(PackFile.open(file));
      } catch (error) {
        this.failure = error as Error;
        removeQuietly(file);
      }
    }
  }

  private add(pack: PackFile): void {
    this.packs.add(pack);
    for (const [key, entry] of pack.entries) this.stored.set(key, entry);
  }

  private discard(pack: PackFile, reason?: Error): void {
    this.failure = reason ?? this.failure;
    this.packs.delete(pack);
    for (const [key, entry] of pack.entries) {
      if (this.stored.get(key) === entry) this.stored.delete(key);
    }
    removeQuietly(pack.path);
  }

  /** Pruning goes by modification time, so a pack that served an entry is touched. */
  private markUsedPacks(): void {
    const now = new Date();
    for (const pack of this.packs) {
      if (!pack.isLoaded) continue;
      try {
        fs.utimesSync(pack.path, now, now);
      } catch {
        // Another build merged it away, or the folder is read-only.
      }
    }
  }

  private writePending(): boolean {
    this.open();
    const merged = this.packs.size < MAX_PACKS ? [] : this.smallerPacks();
    const entries = new Map<string, Buffer>();
    for (const pack of merged) this.copyCurrentEntries(pack, entries);
    for (const [key, { bytes }] of this.pending) if (bytes) entries.set(key, bytes);
    if (entries.size === 0) return false;
    const file = path.join(this.folder, nextPackName());
    fs.mkdirSync(this.folder, { recursive: true });
    PackFile.write(file, entries);
    this.add(PackFile.open(file));
    for (const pack of merged) this.discard(pack);
    return true;
  }

  private smallerPacks(): PackFile[] {
    return [...this.packs].sort((a, b) => a.size - b.size).slice(0, this.packs.size - MAX_PACKS / 2);
  }

  private copyCurrentEntries(pack: PackFile, target: Map<string, Buffer>): void {
    try {
      for (const [key, entry] of pack.entries) {
        if (this.stored.get(key) === entry) target.set(key, pack.read(entry));
      }
    } catch (error) {
      this.failure = error as Error;
    }
  }
}

let lastPackTime = 0;

/** Names sort by age, and two builds never choose the same one. */
function nextPackName(): string {
  lastPackTime = Math.max(Date.now(), lastPackTime + 1);
  return `${lastPackTime}-${Math.random().toString(36).slice(2)}.pack`;
}

export function removeQuietly(file: string): void {
  try {
    fs.unlinkSync(file);
  } catch {
    // Already gone, or the folder is read-only.
  }
}
