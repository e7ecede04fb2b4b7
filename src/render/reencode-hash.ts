import { unknownHashDigest } from "../diagnostics/catalogue/render";
import { toError } from "../diagnostics/WebpackError";
import { BASE_ALPHABETS, encodeInBase } from "../support/hash";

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
