import {
  absolutePath,
  array,
  atLeast,
  boolean,
  each,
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
  { type: literal("memory"), maxGenerations: atLeast(1), cacheUnaffected: boolean },
  ["type"],
);

export const fileCache = object(
  {
    type: literal("filesystem"),
    ...each(absolutePath, "cacheDirectory", "cacheLocation"),
    ...each(string, "name", "version", "hashAlgorithm"),
    buildDependencies: record(
      array(union(nonEmptyString, object({ dependency: nonEmptyString, optional: boolean }, ["dependency"]))),
    ),
    ...each(boolean, "allowCollectingMemory", "memoryCacheUnaffected", "profile", "readonly"),
    ...each(
      atLeast(0),
      "idleTimeout",
      "idleTimeoutAfterLargeChanges",
      "idleTimeoutForInitialStore",
      "maxAge",
      "maxMemoryGenerations",
    ),
    ...each(paths, "immutablePaths", "managedPaths"),
    compression: literal(false, "gzip", "brotli", "zstd"),
    store: literal("pack"),
  },
  ["type"],
);

export const cache = union(boolean, memoryCache, fileCache);

export const snapshot = object({
  ...each(
    object(each(boolean, "hash", "timestamp")),
    "buildDependencies",
    "resolveBuildDependencies",
    "resolve",
    "module",
    "contextModule",
  ),
  ...each(paths, "immutablePaths", "managedPaths", "unmanagedPaths"),
});
