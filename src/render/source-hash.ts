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

/** A short text that is equal for equal results. It is not digested, since its callers do that. */
export function describeResult(result: CodeGenerationResult): string {
  if (result.hash !== undefined) return result.hash;
  let text = "";
  for (const requirement of result.runtimeRequirements ?? []) text += `${requirement},`;
  for (const [type, source] of result.sources) text += `|${type}${source ? hashOfSource(source) : ""}`;
  return text;
}

/** A hash for a name that users see: of `output.hashFunction`, salted with `output.hashSalt`. */
export function createOutputHash({ hashFunction, hashSalt }: ResolvedOutput): Hash {
  return createHash(hashFunction).update(hashSalt ?? "");
}
