import { unknownHashDigest } from "../diagnostics/catalogue/render";
import { toError } from "../diagnostics/WebpackError";

const LOWER = "abcdefghijklmnopqrstuvwxyz";
const UPPER = LOWER.toUpperCase();
const DIGITS = "0123456789";
const withoutLookalikes = (characters: string) => characters.replace(/[0lIO]/g, "");

const ALPHABETS = new Map([
  ["base26", LOWER],
  ["base32", `${UPPER}234567`],
  ["base36", DIGITS + LOWER],
  ["base49", withoutLookalikes(LOWER + UPPER)],
  ["base52", LOWER + UPPER],
  ["base58", withoutLookalikes(DIGITS + LOWER + UPPER)],
  ["base62", DIGITS + LOWER + UPPER],
]);

/** Writes a hash in another encoding, for placeholders such as `[contenthash:base64url:8]`. */
export function reencodeHash(hash: string, from: string, to: string): string {
  if (from === to) return hash;
  const bytes = Buffer.from(hash, Buffer.isEncoding(from) ? from : "latin1");
  if (Buffer.isEncoding(to)) return bytes.toString(to);
  const alphabet = ALPHABETS.get(to);
  if (!alphabet) throw toError(unknownHashDigest(to, ["hex", "base64", "base64url", ...ALPHABETS.keys()]));
  const base = BigInt(alphabet.length);
  let encoded = "";
  for (let rest = BigInt(`0x0${bytes.toString("hex")}`); rest > 0n; rest /= base) {
    encoded = alphabet[Number(rest % base)] + encoded;
  }
  return encoded || alphabet[0];
}
