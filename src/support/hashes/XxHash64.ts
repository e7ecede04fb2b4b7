import { BlockHash } from "./BlockHash";

const PRIME_1 = 0x9e3779b185ebca87n;
const PRIME_2 = 0xc2b2ae3d27d4eb4fn;
const PRIME_3 = 0x165667b19e3779f9n;
const PRIME_4 = 0x85ebca77c2b2ae63n;
const PRIME_5 = 0x27d4eb2f165667c5n;

const wrap = (value: bigint): bigint => BigInt.asUintN(64, value);
const rotate = (value: bigint, bits: bigint): bigint => wrap(value << bits) | (value >> (64n - bits));
const round = (lane: bigint, input: bigint): bigint =>
  wrap(rotate(wrap(lane + input * PRIME_2), 31n) * PRIME_1);

/** XXH64 with seed 0, as its specification gives it. */
export class XxHash64 extends BlockHash {
  private readonly lanes = BigUint64Array.of(PRIME_1 + PRIME_2, PRIME_2, 0n, -PRIME_1);

  constructor() {
    super(32);
  }

  protected consume(bytes: Buffer, start: number, end: number): void {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    for (let offset = start, lane = 0; offset < end; offset += 8, lane = (lane + 1) & 3) {
      this.lanes[lane] = round(this.lanes[lane], view.getBigUint64(offset, true));
    }
  }

  protected finish(tail: Buffer): Buffer {
    let hash = wrap((this.byteCount >= 32 ? this.mergeLanes() : PRIME_5) + BigInt(this.byteCount));
    let offset = 0;
    for (; offset + 8 <= tail.length; offset += 8) {
      hash = wrap(rotate(hash ^ round(0n, tail.readBigUInt64LE(offset)), 27n) * PRIME_1 + PRIME_4);
    }
    for (; offset + 4 <= tail.length; offset += 4) {
      hash = wrap(rotate(hash ^ wrap(BigInt(tail.readUInt32LE(offset)) * PRIME_1), 23n) * PRIME_2 + PRIME_3);
    }
    for (; offset < tail.length; offset++) {
      hash = wrap(rotate(hash ^ wrap(BigInt(tail[offset]) * PRIME_5), 11n) * PRIME_1);
    }
    hash = wrap((hash ^ (hash >> 33n)) * PRIME_2);
    hash = wrap((hash ^ (hash >> 29n)) * PRIME_3);
    const digest = Buffer.allocUnsafe(8);
    digest.writeBigUInt64BE(hash ^ (hash >> 32n));
    return digest;
  }

  private mergeLanes(): bigint {
    const [a, b, c, d] = this.lanes;
    let hash = wrap(rotate(a, 1n) + rotate(b, 7n) + rotate(c, 12n) + rotate(d, 18n));
    for (const lane of this.lanes) hash = wrap((hash ^ round(0n, lane)) * PRIME_1 + PRIME_4);
    return hash;
  }
}
