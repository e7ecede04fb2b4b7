import * as crypto from "node:crypto";
import { Md4 } from "./hashes/Md4";
import { XxHash64 } from "./hashes/XxHash64";

export interface Hash {
  update(data: string | Buffer, encoding?: string): Hash;
  digest(): Buffer;
  digest(encoding: string): string;
}

export type HashFunction = string | (new () => Hash);

export const BASE_ALPHABETS: Record<string, string> = {
  base26: "abcdefghijklmnopqrstuvwxyz",
  base32: "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567",
  base36: "0123456789abcdefghijklmnopqrstuvwxyz",
  base49: "abcdefghijkmnopqrstuvwxyzABCDEFGHJKLMNPQRSTUVWXYZ",
  base52: "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ",
  base58: "123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz",
  base62: "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ",
};
const BATCH_LENGTH = 4096;

/** Joins small updates, since each costs a call into native code, and adds the digests that Buffer lacks. */
class BatchedHash implements Hash {
  private batch = "";

  constructor(private readonly hash: Hash) {}

  update(data: string | Buffer, encoding?: string): this {
    const joins = typeof data === "string" && encoding === undefined && data.length < BATCH_LENGTH;
    if (joins) this.batch += data;
    if (!joins || this.batch.length >= BATCH_LENGTH) this.flush();
    if (!joins) this.hash.update(data, encoding);
    return this;
  }

  digest(): Buffer;
  digest(encoding: string): string;
  digest(encoding?: string): string | Buffer {
    this.flush();
    if (encoding === undefined) return this.hash.digest();
    const alphabet = BASE_ALPHABETS[encoding];
    return alphabet ? encodeInBase(this.hash.digest(), alphabet) : this.hash.digest(encoding);
  }

  private flush(): void {
    if (this.batch !== "") this.hash.update(this.batch);
    this.batch = "";
  }
}

export function encodeInBase(bytes: Buffer, alphabet: string): string {
  const base = BigInt(alphabet.length);
  let text = "";
  for (let rest = BigInt(`0x${bytes.toString("hex")}`); rest > 0n; rest /= base) {
    text = alphabet[Number(rest % base)] + text;
  }
  return text;
}

/** A hash for `output.hashFunction`: md4, xxhash64, any algorithm of Node's crypto, or a class. */
export function createHash(algorithm: HashFunction = "md4"): Hash {
  if (typeof algorithm === "function") return new BatchedHash(new algorithm());
  if (algorithm === "md4" || algorithm === "native-md4") return new BatchedHash(new Md4());
  if (algorithm === "xxhash64") return new BatchedHash(new XxHash64());
  if (algorithm === "debug") {
    const { DebugHash } = require("./hashes/DebugHash") as typeof import("./hashes/DebugHash");
    return new BatchedHash(new DebugHash());
  }
  return new BatchedHash(crypto.createHash(algorithm) as Hash);
}

/** The fastest digest at hand, for keys that no user sees. Processors run SHA-1 in hardware. */
export function fingerprint(data: string | Buffer): string {
  return crypto.hash("sha1", data, "base64url");
}
