import { callbackify } from "node:util";
import { statPastCache } from "../support/disk";
import { DeferredMap } from "../support/DeferredMap";
import type { InputFileSystem } from "../support/file-system";
import { fingerprint } from "../support/hash";
import { type FileState, FileStates, type Tree, isSameState } from "./FileStates";
import { Snapshot, type Stamp } from "./Snapshot";
import { type TrustOptions, TrustedPaths } from "./TrustedPaths";

export interface TimeEntry {
  safeTime?: number;
  timestamp?: number;
  timestampHash?: string;
}
/** What the watcher knows of each path. "ignore" marks one whose changes must not count. */
export type TimeEntries = ReadonlyMap<string, TimeEntry | "ignore" | null | undefined>;

export interface SnapshotMode {
  hash?: boolean;
  timestamp?: boolean;
}

export type InputKind = "file" | "directory" | "missing";

type Paths = Iterable<string> | null | undefined;
type Callback<T> = (error: Error | null, result: T) => void;

/** How far a file's times can lag behind the clock: a kernel tick, or two seconds where only seconds are kept. */
function clockLag(time: number): number {
  return time % 1000 === 0 ? 2000 : 20;
}

/** Takes snapshots of a build step's inputs, and tells a later compilation whether they still hold. */
export class FileSystemInfo {
  readonly states: FileStates;
  private readonly trusted: TrustedPaths;
  private readonly createdAt = Date.now();
  private readonly fileTimes: TimeEntries[] = [];
  private readonly contextTimes: TimeEntries[] = [];

  constructor(
    readonly fs: InputFileSystem,
    options: TrustOptions & { logger?: unknown; hashFunction?: unknown } = {},
  ) {
    this.states = new FileStates(fs);
    this.trusted = new TrustedPaths(fs, options);
  }

  /** `startTime` is when the step began to read its inputs. */
  async takeSnapshot(
    startTime: number | null | undefined,
    files: Paths,
    directories: Paths,
    missing: Paths,
    mode?: SnapshotMode | null,
  ): Promise<Snapshot> {
    const snapshot = new Snapshot(startTime ?? undefined, mode?.hash);
    for (const path of files ?? []) {
      const stamp = await this.stampFile(path);
      snapshot.files.push(stamp);
      if (!stamp.state || stamp.state.isDirectory) continue;
      noteChange(snapshot, stamp, stamp.state);
      if (mode?.hash || stamp.isRecent) stamp.hash = await this.states.hashOf(path);
    }
    for (const path of directories ?? []) {
      const stamp: Stamp<Tree> = { path, state: null, trustedAs: await this.trusted.proxyFor(`${path}/`) };
      snapshot.directories.push(stamp);
      if (stamp.trustedAs !== undefined) continue;
      stamp.state = await this.states.treeOf(path);
      for (const state of stamp.state?.values() ?? []) noteChange(snapshot, stamp, state);
      if (mode?.hash || stamp.isRecent) stamp.hash = await this.states.treeHashOf(path);
    }
    for (const path of missing ?? []) {
      const stamp = await this.stampFile(path);
      snapshot.missing.push(stamp);
      if (stamp.state) noteChange(snapshot, stamp, stamp.state);
    }
    return snapshot;
  }

  /** The usual answer, that nothing changed, comes without a promise: a rebuild asks once for each module. */
  isSnapshotValid(snapshot: Snapshot): boolean | Promise<boolean> {
    if (snapshot.isTorn) return false;
    const isPlainlySame = (stamp: Stamp<FileState>): boolean => {
      if (stamp.isRecent || stamp.trustedAs !== undefined) return false;
      const state = this.states.stateOf(stamp.path);
      return !(state instanceof Promise) && isSameState(stamp.state, state);
    };
    const { files, directories, missing } = snapshot;
    if (directories.length === 0 && files.every(isPlainlySame) && missing.every(isPlainlySame)) return true;
    return this.checkEachStamp(snapshot);
  }

  /** Stands for what is at `path`, whatever its times and wherever the checkout lies. */
  async contentTokenOf(kind: InputKind, path: string): Promise<string | null> {
    const trustedAs = this.trusted.isEmpty ? undefined : await this.trusted.proxyFor(path);
    if (trustedAs !== undefined) return trustedAs;
    if (kind === "directory") return this.states.treeHashOf(path);
    const state = await this.states.stateOf(path);
    if (!state) return null;
    if (kind === "missing") return state.isDirectory ? "directory" : "file";
    // Through a link that was swapped, a file with the same content can have other neighbours.
    const content = state.isDirectory ? "directory" : await this.states.hashOf(path);
    return `${content}${this.states.linkTargetOf(path)}`;
  }

  /**
   * What the disk says of a file, as a text that any write changes. Undefined if the file changed so lately that
   * another write could go unseen, or this compilation could have read it as it was before.
   */
  diskStampOf(path: string): string | undefined {
    const stats = statPastCache(this.fs, path);
    if (!stats?.isFile() || stats.ctimeMs + clockLag(stats.ctimeMs) > this.createdAt) return undefined;
    return `${stats.ctimeMs} ${stats.mtimeMs} ${stats.ino} ${stats.size}`;
  }

  createSnapshot(
    startTime: number | null | undefined,
    files: Paths,
    directories: Paths,
    missing: Paths,
    mode: SnapshotMode | null | undefined,
    callback: Callback<Snapshot>,
  ): void {
    callbackify(() => this.takeSnapshot(startTime, files, directories, missing, mode))(callback);
  }

  checkSnapshotValid(snapshot: Snapshot, callback: Callback<boolean>): void {
    callbackify(async () => this.isSnapshotValid(snapshot))(callback);
  }

  mergeSnapshots(first: Snapshot, second: Snapshot): Snapshot {
    const merged = new Snapshot(
      first.startTime ?? second.startTime,
      first.goesByContent && second.goesByContent,
    );
    merged.files = [...first.files, ...second.files];
    merged.directories = [...first.directories, ...second.directories];
    merged.missing = [...first.missing, ...second.missing];
    merged.isTorn = first.isTorn || second.isTorn;
    return merged;
  }

  addFileTimestamps(times: TimeEntries, _immutable?: boolean): void {
    this.fileTimes.push(times);
  }

  addContextTimestamps(times: TimeEntries, _immutable?: boolean): void {
    this.contextTimes.push(times);
  }

  getFileTimestamp(path: string, callback: Callback<TimeEntry | "ignore" | null>): void {
    callbackify(async () => {
      if (isIgnored(this.fileTimes, path)) return "ignore";
      const state = await this.states.stateOf(path);
      if (!state) return null;
      if (state.isDirectory) return { safeTime: 0 };
      return { safeTime: state.mtime + clockLag(state.mtime), timestamp: state.mtime };
    })(callback);
  }

  getContextTimestamp(path: string, callback: Callback<TimeEntry | "ignore" | null>): void {
    callbackify(async () => {
      if (isIgnored(this.contextTimes, path)) return "ignore";
      const tree = await this.states.treeOf(path);
      if (!tree) return null;
      let safeTime = 0;
      for (const { mtime } of tree.values()) safeTime = Math.max(safeTime, mtime + clockLag(mtime));
      const lines = Array.from(tree, ([name, state]) => `${name} ${state.mtime}`);
      return { safeTime, timestampHash: fingerprint(lines.join("\n")) };
    })(callback);
  }

  getFileHash(path: string, callback: Callback<string | null>): void {
    callbackify(() => this.states.hashOf(path))(callback);
  }

  getContextHash(path: string, callback: Callback<string | null>): void {
    callbackify(() => this.states.treeHashOf(path))(callback);
  }

  getDeprecatedFileTimestamps(): Map<string, number | null> {
    return new Map(Array.from(this.states.known, ([path, state]) => [path, state && state.mtime]));
  }

  clear(): void {
    this.states.clear();
  }

  private async stampFile(path: string): Promise<Stamp<FileState>> {
    const trustedAs = this.trusted.isEmpty ? undefined : await this.trusted.proxyFor(path);
    if (trustedAs !== undefined) return { path, state: null, trustedAs };
    return { path, state: await this.states.stateOf(path) };
  }

  private async checkEachStamp(snapshot: Snapshot): Promise<boolean> {
    for (const stamp of snapshot.files) if (!(await this.isFileUnchanged(stamp, snapshot))) return false;
    for (const stamp of snapshot.directories) {
      if (!(await this.isTreeUnchanged(stamp, snapshot))) return false;
    }
    for (const stamp of snapshot.missing) {
      if (stamp.trustedAs !== undefined) {
        if (!(await this.isFileUnchanged(stamp, snapshot))) return false;
      } else if ((await this.states.stateOf(stamp.path))?.isDirectory !== stamp.state?.isDirectory) {
        return false;
      }
    }
    return true;
  }

  private async isFileUnchanged(stamp: Stamp<FileState>, { goesByContent }: Snapshot): Promise<boolean> {
    const { path } = stamp;
    if (isIgnored(this.fileTimes, path)) return true;
    if (stamp.trustedAs !== undefined) return stamp.trustedAs === (await this.trusted.proxyFor(path));
    const state = await this.states.stateOf(path);
    const isSame = isSameState(stamp.state, state);
    if (isSame && !stamp.isRecent) return true;
    if (stamp.hash === undefined || !(isSame || goesByContent)) return false;
    if (stamp.hash !== (await this.states.hashOf(path))) return false;
    stamp.state = state;
    stamp.isRecent = state !== null && state.changedAt + clockLag(state.changedAt) > this.createdAt;
    return true;
  }

  private async isTreeUnchanged(stamp: Stamp<Tree>, { goesByContent }: Snapshot): Promise<boolean> {
    const { path } = stamp;
    if (isIgnored(this.contextTimes, path)) return true;
    if (stamp.trustedAs !== undefined) return stamp.trustedAs === (await this.trusted.proxyFor(`${path}/`));
    const isSame = isSameTree(stamp.state, await this.states.treeOf(path));
    if (isSame && !stamp.isRecent) return true;
    if (stamp.hash === undefined || !(isSame || goesByContent)) return false;
    return stamp.hash === (await this.states.treeHashOf(path));
  }
}

/** Only a plugin marks a path so, and to do that it must have filled the map. */
function isIgnored(maps: TimeEntries[], path: string): boolean {
  return maps.some(
    (times) => !(times instanceof DeferredMap && !times.isFilled) && times.get(path) === "ignore",
  );
}

function noteChange(snapshot: Snapshot, stamp: Stamp<unknown>, { changedAt }: FileState): void {
  const now = Date.now();
  const start = snapshot.startTime ?? now;
  if (changedAt + clockLag(changedAt) > start) stamp.isRecent = true;
  // A time in the future comes from a wrong clock, not from an edit. Times are finer than `Date.now()`.
  if (Math.floor(changedAt) > start && changedAt < now + 1) snapshot.isTorn = true;
}

function isSameTree(before: Tree | null, after: Tree | null): boolean {
  if (!before || !after) return before === after;
  if (before.size !== after.size) return false;
  for (const [name, state] of before) if (!isSameState(state, after.get(name) ?? null)) return false;
  return true;
}
