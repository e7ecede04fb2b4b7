import fs from "node:fs";
import path from "node:path";
import type { ResolvedOptions } from "../types";
import { type Situation, fill } from "./fill";

const DAY = 24 * 60 * 60 * 1000;
const PACKAGES_FOLDER = /^(.+?[\\/]node_modules[\\/])/;

export function applyCacheDefaults(
  options: ResolvedOptions,
  situation: Situation,
  compilerIndex?: number,
): void {
  const { development, futureDefaults } = situation;
  options.cache ??= (development && { type: "memory" }) as ResolvedOptions["cache"];
  const { cache } = options;
  const keepsUnaffected = development && Boolean(options.experiments.cacheUnaffected);
  if (cache && cache.type === "memory")
    fill(cache, { maxGenerations: Infinity, cacheUnaffected: keepsUnaffected });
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
  applySnapshotDefaults(options, situation);
}

/** Beside the packages of the nearest project at or above `start`. */
export function defaultCacheDirectory(start: string): string {
  for (let folder = start; ; folder = path.dirname(folder)) {
    if (fs.existsSync(path.join(folder, "package.json"))) {
      return path.join(folder, process.versions.pnp ? ".yarn" : "node_modules", ".cache/mypack");
    }
    if (folder === path.dirname(folder)) return path.join(start, "node_modules/.cache/mypack");
  }
}

function applySnapshotDefaults(
  { snapshot }: ResolvedOptions,
  { production, futureDefaults }: Situation,
): void {
  const forSources = () => (production ? { timestamp: true, hash: true } : { timestamp: true });
  // The folder that mypack itself was installed into is known to belong to a package manager.
  const ownPackagesFolder = PACKAGES_FOLDER.exec(__dirname)?.slice(1) ?? [];
  fill(snapshot, {
    managedPaths: futureDefaults ? [PACKAGES_FOLDER] : ownPackagesFolder,
    immutablePaths: [],
    unmanagedPaths: [],
    buildDependencies: { timestamp: true, hash: true },
    resolveBuildDependencies: { timestamp: true, hash: true },
    module: forSources(),
    resolve: forSources(),
    contextModule: { timestamp: true },
  });
}
