import type { ResolvedOutput } from "../config/types";
import { unknownHashDigest } from "../diagnostics/catalogue/render";
import { toError } from "../diagnostics/WebpackError";
import type { CodeGenerationResult } from "../graph/Module";
import { type Hash, createHash, BASE_ALPHABETS, encodeInBase } from "../support/hash";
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

/** Writes a hash in another encoding, for placeholders such as `[contenthash:base64url:8]`. */
export function reencodeHash(hash: string, from: string, to: string): string {
  if (from === to) return hash;
  const decoded = Buffer.from(hash, Buffer.isEncoding(from) ? from : "latin1");
  // The stand-in for a hash that is not known yet is in no encoding.
  const bytes = decoded.length > 0 ? decoded : Buffer.from(hash);
  if (to === "base64safe") return bytes.toString("base64url");
  if (Buffer.isEncoding(to)) return bytes.toString(to);
  if (Object.hasOwn(BASE_ALPHABETS, to)) return encodeInBase(bytes, BASE_ALPHABETS[to]);
  throw toError(unknownHashDigest(to, ["hex", "base64", "base64url", ...Object.keys(BASE_ALPHABETS)]));
}
