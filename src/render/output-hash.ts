import type { ResolvedOutput } from "../config/types";
import type { CodeGenerationResult } from "../graph/Module";
import { type Hash, createHash } from "../support/hash";
import { hashOfSource } from "../support/source-hash";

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
