import fs from "node:fs";
import path from "node:path";
import { foldersUpFrom } from "../../support/paths";
import type { ResolvedOptions } from "../types";
import { type DefaultsContext, fill } from "./fill";

const DAY = 24 * 60 * 60 * 1000;

export function applyCacheDefaults(
  options: ResolvedOptions,
  situation: DefaultsContext,
  compilerIndex?: number,
): void {
  const { development, futureDefaults } = situation;
  options.cache ??= (development && { type: "memory" }) as ResolvedOptions["cache"];
  const { cache } = options;
  const keepsUnaffected = development && Boolean(options.experiments.cacheUnaffected);
  if (cache && cache.type === "memory") {
    fill(cache, { maxGenerations: Infinity, cacheUnaffected: keepsUnaffected });
  }
  if (cache && cache.type === "filesystem") {
    const suffix = compilerIndex ? `__compiler${compilerIndex + 1}__` : "";
    cache.name ??= `${options.name ?? "default"}-${options.mode ?? "production"}${suffix}`;
    cache.cacheDirectory ??= defaultCacheDirectory(process.cwd());
    fill(cache, {
      cacheLocation: path.resolve(cache.cacheDirectory, cache.name),
      version: "",
      store: "pack",
      buildDependencies: {},
      hashAlgorithm: futureDefaults ? "xxhash64" : "md4",
      compression: false,
      profile: false,
      readonly: false,
      idleTimeout: 60_000,
      idleTimeoutForInitialStore: 5000,
      idleTimeoutAfterLargeChanges: 1000,
      maxAge: 60 * DAY,
      maxMemoryGenerations: development ? 5 : Infinity,
      allowCollectingMemory: development,
      memoryCacheUnaffected: keepsUnaffected,
    });
  }
  applySnapshotDefaults(options);
}

/** node_modules/.cache/mypack in the nearest folder, from `start` up, that has a package.json. */
export function defaultCacheDirectory(start: string): string {
  const project = foldersUpFrom(start).find((folder) => fs.existsSync(path.join(folder, "package.json")));
  const packages = project && process.versions.pnp ? ".yarn" : "node_modules";
  return path.join(project ?? start, packages, ".cache/mypack");
}

/**
 * Unlike webpack, no folder is trusted to stay unchanged, so a package that is patched in place is seen.
 * Timestamps include the time of the last status change, which makes hashing sources needless.
 */
function applySnapshotDefaults({ snapshot }: ResolvedOptions): void {
  fill(snapshot, {
    managedPaths: [],
    immutablePaths: [],
    unmanagedPaths: [],
    buildDependencies: { timestamp: true, hash: true },
    resolveBuildDependencies: { timestamp: true, hash: true },
    module: { timestamp: true },
    resolve: { timestamp: true },
    contextModule: { timestamp: true },
  });
}
