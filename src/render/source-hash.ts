import type { Source } from "webpack-sources";
import type { ResolvedOutput } from "../config/types";
import type { CodeGenerationResult } from "../graph/Module";
import { type Hash, createHash, fingerprint } from "../support/hash";

const sourceHashes = new WeakMap<Source, string>();

/** Generators return the same Source for unchanged code, so a rebuild hashes only what changed. */
export function hashOfSource(source: Source): string {
  let hash = sourceHashes.get(source);
  if (hash === undefined) sourceHashes.set(source, (hash = fingerprint(source.source())));
  return hash;
}

export function hashOfResult(result: CodeGenerationResult): string {
  if (result.hash === undefined) {
    let parts = [...(result.runtimeRequirements ?? [])].join();
    for (const [type, source] of result.sources) parts += `|${type}${source ? hashOfSource(source) : ""}`;
    result.hash = fingerprint(parts);
  }
  return result.hash;
}

/** A hash for a name that users see: of `output.hashFunction`, salted with `output.hashSalt`. */
export function createOutputHash({ hashFunction, hashSalt }: ResolvedOutput): Hash {
  return createHash(hashFunction).update(hashSalt ?? "");
}
