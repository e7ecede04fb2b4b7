import type { Hash } from "../../support/hash";

/** `webpack/lib/util/StringXor`: joins strings, such as hashes, into one that does not depend on their order. */
export class StringXor {
  private bytes = Buffer.alloc(0);

  add(text: string): void {
    if (text.length > this.bytes.length) this.bytes = Buffer.concat([this.bytes], text.length);
    for (let index = 0; index < text.length; index++) this.bytes[index] ^= text.charCodeAt(index);
  }

  toString(): string {
    return this.bytes.toString("latin1");
  }

  updateHash(hash: Hash): void {
    hash.update(this.bytes);
  }
}
