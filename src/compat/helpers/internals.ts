/** Small helpers of webpack's that plugins import, over mypack's own functions. */
import { findProblems } from "../../config/check";
import { externalsType } from "../../config/options/externals";
import { type VersionRange, compareVersions, parseRange, satisfies } from "../../federation/version-range";
import type { Chunk } from "../../graph/Chunk";
import type { Entrypoint } from "../../graph/Entrypoint";
import { chunksOfEntrypoints } from "../../render/javascript/startup";

export const ChunkHelpers = {
  getAllChunks: (entrypoint: Entrypoint, ...excluded: Chunk[]) => chunksOfEntrypoints([entrypoint], excluded),
};

export const semver = {
  parseRange,
  satisfy: (range: VersionRange, version: string) => satisfies(version, range),
  versionLt: (a: string, b: string) => compareVersions(a, b) < 0,
  stringifyHoley: (range: unknown) => JSON.stringify(range),
};

export const isExternalsType = (value: unknown) => findProblems(externalsType, value, "").length === 0;

export function memoize<Value>(compute: () => Value): () => Value {
  let known: { value: Value } | undefined;
  return () => (known ??= { value: compute() }).value;
}
