import type { FileState, Tree } from "./FileStates";

/** A path as a build step saw it. */
export interface Stamp<State> {
  path: string;
  state: State | null;
  hash?: string | null;
  /** The times are too close to the start of the step to prove that a later edit would change them. */
  isRecent?: boolean;
  /** For a path that `snapshot` options say to trust: what stands for it, such as its package's version. */
  trustedAs?: string;
}

/** The inputs of one build step, as they were. */
export class Snapshot {
  files: Stamp<FileState>[] = [];
  directories: Stamp<Tree>[] = [];
  missing: Stamp<FileState>[] = [];
  /** An input changed while the step ran, so the step may have read either version. */
  isTorn = false;

  constructor(
    readonly startTime?: number,
    /** A file that was only touched counts as unchanged. */
    readonly goesByContent = false,
  ) {}

  hasStartTime(): boolean {
    return this.startTime !== undefined;
  }

  getFileIterable(): Iterable<string> {
    return this.files.map((stamp) => stamp.path);
  }

  getContextIterable(): Iterable<string> {
    return this.directories.map((stamp) => stamp.path);
  }

  getMissingIterable(): Iterable<string> {
    return this.missing.map((stamp) => stamp.path);
  }
}
