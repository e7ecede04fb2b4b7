import { BlockHash } from "./BlockHash";

const words = new Int32Array(16);
const rotate = (value: number, bits: number): number => (value << bits) | (value >>> (32 - bits));
const choose = (x: number, y: number, z: number): number => (x & y) | (~x & z);
const majority = (x: number, y: number, z: number): number => (x & y) | (x & z) | (y & z);

/** RFC 1320. It is webpack's default, so asset and CSS class names stay the same, and OpenSSL 3 dropped it. */
export class Md4 extends BlockHash {
  private readonly state = Int32Array.of(0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476);

  constructor() {
    super(64);
  }

  protected consume(bytes: Buffer, start: number, end: number): void {
    for (let offset = start; offset < end; offset += 64) {
      for (let i = 0, at = offset; i < 16; i++, at += 4) {
        words[i] = bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
      }
      mix(this.state);
    }
  }

  protected finish(tail: Buffer): Buffer {
    const padded = Buffer.alloc(tail.length < 56 ? 64 : 128);
    padded[tail.copy(padded)] = 0x80;
    padded.writeBigUInt64LE(BigInt(this.byteCount) * 8n, padded.length - 8);
    this.consume(padded, 0, padded.length);
    const digest = Buffer.allocUnsafe(16);
    this.state.forEach((word, index) => digest.writeInt32LE(word, index * 4));
    return digest;
  }
}

function mix(state: Int32Array): void {
  let a = state[0];
  let b = state[1];
  let c = state[2];
  let d = state[3];
  for (let i = 0; i < 16; i += 4) {
    a = rotate((a + choose(b, c, d) + words[i]) | 0, 3);
    d = rotate((d + choose(a, b, c) + words[i + 1]) | 0, 7);
    c = rotate((c + choose(d, a, b) + words[i + 2]) | 0, 11);
    b = rotate((b + choose(c, d, a) + words[i + 3]) | 0, 19);
  }
  for (let i = 0; i < 4; i++) {
    a = rotate((a + majority(b, c, d) + words[i] + 0x5a827999) | 0, 3);
    d = rotate((d + majority(a, b, c) + words[i + 4] + 0x5a827999) | 0, 5);
    c = rotate((c + majority(d, a, b) + words[i + 8] + 0x5a827999) | 0, 9);
    b = rotate((b + majority(c, d, a) + words[i + 12] + 0x5a827999) | 0, 13);
  }
  for (let step = 0; step < 4; step++) {
    // The third round reads the words in bit-reversed order: 0, 2, 1, 3.
    const i = (step >> 1) | ((step & 1) << 1);
    a = rotate((a + (b ^ c ^ d) + words[i] + 0x6ed9eba1) | 0, 3);
    d = rotate((d + (a ^ b ^ c) + words[i + 8] + 0x6ed9eba1) | 0, 9);
    c = rotate((c + (d ^ a ^ b) + words[i + 4] + 0x6ed9eba1) | 0, 11);
    b = rotate((b + (c ^ d ^ a) + words[i + 12] + 0x6ed9eba1) | 0, 15);
  }
  state[0] += a;
  state[1] += b;
  state[2] += c;
  state[3] += d;
}
