import type { Hash } from "../hash";

/** The buffering shared by hashes that consume fixed-size blocks and that Node's crypto lacks. */
export abstract class BlockHash implements Hash {
  protected byteCount = 0;
  private readonly pending: Buffer;
  private pendingLength = 0;

  constructor(private readonly blockSize: number) {
    this.pending = Buffer.allocUnsafe(blockSize);
  }

  /** Consumes the whole blocks in `bytes[start..end)`. */
  protected abstract consume(bytes: Buffer, start: number, end: number): void;

  /** `tail` is what remains after the last whole block. */
  protected abstract finish(tail: Buffer): Buffer;

  update(data: string | Buffer, encoding?: string): this {
    const bytes = typeof data === "string" ? Buffer.from(data, encoding as BufferEncoding) : data;
    this.byteCount += bytes.length;
    let offset = 0;
    if (this.pendingLength > 0) {
      offset = bytes.copy(this.pending, this.pendingLength);
      this.pendingLength += offset;
      if (this.pendingLength < this.blockSize) return this;
      this.consume(this.pending, 0, this.blockSize);
    }
    const end = bytes.length - ((bytes.length - offset) % this.blockSize);
    this.consume(bytes, offset, end);
    this.pendingLength = bytes.copy(this.pending, 0, end);
    return this;
  }

  digest(): Buffer;
  digest(encoding: string): string;
  digest(encoding?: string): string | Buffer {
    const bytes = this.finish(this.pending.subarray(0, this.pendingLength));
    return encoding ? bytes.toString(encoding as BufferEncoding) : bytes;
  }
}
