/**
 * A short hash such as `3fa8` can occur in a file by chance, and must not be replaced there. So until the real
 * hashes are known, a chunk's short `[contenthash]` is written as a unique stand-in, such as `Q_k3Zp0a`.
 */
import type { PathData } from "../../config/types";
import type { AssetInfo } from "../../graph/asset";
import { PLACEHOLDER, interpolatePath, recordHash } from "../../render/path-template";
import { fingerprint } from "../../support/hash";

/** A hash of at least this length does not occur by chance, and needs no stand-in. */
export const UNMISTAKABLE_LENGTH = 16;
const SHORTEST_STAND_IN = 8;
/** Tools escape other characters, such as the `+` of base64 in a link, which would hide a mention. */
const NEVER_ESCAPED = /^[\w-]+$/;

export class StandIns {
  /** For each stand-in, the provisional hash that the placeholder would have given. */
  readonly hashes = new Map<string, string>();

  constructor(private readonly hashDigest: string) {}

  /** Fills those placeholders of a filename template that need a stand-in. */
  fill(template: string, data: PathData, info: AssetInfo | undefined): string {
    const { chunk, contentHashType = "" } = data;
    const isOfChunk = chunk && "contentHashFull" in chunk && !data.contentHash;
    if (!isOfChunk || !chunk.contentHash[contentHashType] || !template.includes("[contenthash"))
      return template;
    const wholeHash = chunk.contentHashFull[contentHashType] ?? chunk.contentHash[contentHashType];

    return template.replace(PLACEHOLDER, (placeholder, escaped: string, name: string) => {
      if (escaped || name !== "contenthash") return placeholder;
      const hashInfo: AssetInfo = {};
      const hash = interpolatePath(placeholder, { hashDigest: this.hashDigest, ...data }, hashInfo);
      if (hash.length >= UNMISTAKABLE_LENGTH && NEVER_ESCAPED.test(hash)) return placeholder;
      const encoding = hashInfo.hashEncodings?.[hash];
      const standIn = standInFor(`${wholeHash} ${hash} ${encoding}`, hash.length);
      this.hashes.set(standIn, hash);
      if (info) recordHash(info, "contenthash", standIn, encoding);
      return standIn;
    });
  }
}

/**
 * The stand-in has the hash's own length if that is long enough to be unique, so that source map columns stay
 * right.
 */
function standInFor(identity: string, length: number): string {
  const letters = fingerprint(identity).replace(/[_-]/g, "");
  return "Q_".padEnd(Math.max(length, SHORTEST_STAND_IN), letters);
}
