import {
  absolutePath,
  array,
  atLeast,
  boolean,
  literal,
  nonEmptyString,
  object,
  record,
  regexp,
  string,
  union,
} from "../schema";

const paths = array(union(regexp, nonEmptyString));

export const memoryCache = object(
  {
    /**
     * "memory" keeps modules between rebuilds of one process. "filesystem" also keeps loader results on
     * disk.
     */
    type: literal("memory"),
    /** How many builds an unused entry stays in memory. */
    maxGenerations: atLeast(1),
    /**
     * Accepted for webpack's sake. mypack reuses the work on modules that an edit cannot reach whatever this
     * says.
     */
    cacheUnaffected: boolean,
  },
  ["type"],
);

export const fileCache = object(
  {
    /**
     * "memory" keeps modules between rebuilds of one process. "filesystem" also keeps loader results on
     * disk.
     */
    type: literal("filesystem"),
    /** The folder that holds all caches, by default node_modules/.cache/mypack. */
    cacheDirectory: absolutePath,
    /** The folder of this one cache, by default `name` inside `cacheDirectory`. */
    cacheLocation: absolutePath,
    /** Keeps this configuration's cache apart from those of others in the same folder. */
    name: string,
    /** Any text. When it changes, stored loader results are dropped, so put in it what mypack cannot see. */
    version: string,
    /** The hash that webpack makes cache keys with. mypack always uses SHA-1. */
    hashAlgorithm: string,
    /** Named lists of files and folders. A change to any of them drops the stored loader results. */
    buildDependencies: record(
      array(
        union(
          nonEmptyString,
          object(
            {
              /** The path of the file, or of the folder if it ends in a slash. */
              dependency: nonEmptyString,
              /** Allows the file to be missing. */
              optional: boolean,
            },
            ["dependency"],
          ),
        ),
      ),
    ),
    /** Accepted for webpack's sake. It means nothing to mypack's store. */
    allowCollectingMemory: boolean,
    /** Accepted for webpack's sake, like `cacheUnaffected` of the memory cache. */
    memoryCacheUnaffected: boolean,
    /** Prints the hits of each cache layer and the reason for each miss. */
    profile: boolean,
    /** Reads the cache on disk and never writes to it. */
    readonly: boolean,
    /** How many milliseconds a watcher must be idle before it writes the cache. */
    idleTimeout: atLeast(0),
    /** Accepted for webpack's sake. It means nothing to mypack's store. */
    idleTimeoutAfterLargeChanges: atLeast(0),
    /** Like `idleTimeout`, for the write that follows the first build. */
    idleTimeoutForInitialStore: atLeast(0),
    /** How many milliseconds an unused cache file stays on disk. */
    maxAge: atLeast(0),
    /** How many builds an unused entry stays in memory in front of the disk. */
    maxMemoryGenerations: atLeast(0),
    /** The older place of `snapshot.immutablePaths`. */
    immutablePaths: paths,
    /** The older place of `snapshot.managedPaths`. */
    managedPaths: paths,
    /** Compresses cache files, which saves space and costs time. */
    compression: literal(false, "gzip", "brotli", "zstd"),
    /** The layout on disk. There is only one. */
    store: literal("pack"),
  },
  ["type"],
);

export const cache = union(boolean, memoryCache, fileCache);

const comparison = object({
  /** Compares the content of files, so that one that was only touched counts as unchanged. */
  hash: boolean,
  /** Compares the times at which files were last changed. */
  timestamp: boolean,
});

export const snapshot = object({
  /** How to notice a change to the configuration or the tools. mypack always compares content. */
  buildDependencies: comparison,
  /** How to notice that a tool's name leads to another file. It cannot make mypack's check laxer. */
  resolveBuildDependencies: comparison,
  /** How to notice that a request leads to another file. It cannot make mypack's check laxer. */
  resolve: comparison,
  /** How to notice a change to the files that a module was built from. */
  module: comparison,
  /** How to notice a change to a folder that `require.context` or the like has listed. */
  contextModule: comparison,
  /**
   * Folders whose files never change, such as a package store with versions in its paths. They are not
   * checked.
   */
  immutablePaths: paths,
  /** Folders of packages that count as unchanged while their version is the same. Empty by default. */
  managedPaths: paths,
  /** Exceptions to `managedPaths` and `immutablePaths`: their files are checked one by one. */
  unmanagedPaths: paths,
});
