import { Md4 } from "./Md4";

/** `hashFunction: "debug"`: after the usual digest comes all that was hashed, which shows why two hashes differ. */
export class DebugHash {
  private readonly parts: Buffer[] = [];

  update(data: string | Buffer, encoding?: string): this {
    this.parts.push(typeof data === "string" ? Buffer.from(data, encoding as BufferEncoding) : data);
    return this;
  }

  digest(): Buffer;
  digest(encoding: string): string;
  digest(encoding?: string): string | Buffer {
    const input = Buffer.concat(this.parts);
    const digest = Buffer.concat([new Md4().update(input).digest(), input]);
    return encoding ? digest.toString(encoding as BufferEncoding) : digest;
  }
}
