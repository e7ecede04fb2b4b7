import fs from "node:fs";
import path from "node:path";
import { crc32 } from "node:zlib";

export interface PackedModule {
  /** The size and change time of the file when it was read. */
  stamp: string;
  /** Both are empty for a file that only Node's own loader can run. */
  source: Buffer;
  bytecode: Buffer;
}

type Row = [file: string, stamp: string, sourceLength: number, bytecodeLength: number];

const HEADER_BYTES = 8;

/**
 * One file: a checksum, the length of a JSON index, the index, and each module's source and bytecode.
 * V8 trusts bytecode blindly, so a pack that fails its checksum counts as empty.
 */
export class CodePack {
  readonly modules = new Map<string, PackedModule>();

  constructor(private readonly file: string) {
    let bytes: Buffer;
    try {
      bytes = fs.readFileSync(file);
    } catch {
      return;
    }
    if (bytes.length <= HEADER_BYTES || bytes.readUInt32LE(0) !== crc32(bytes.subarray(4))) return;
    let position = HEADER_BYTES;
    const take = (length: number) => bytes.subarray(position, (position += length));
    const rows: Row[] = JSON.parse(take(bytes.readUInt32LE(4)).toString());
    for (const [name, stamp, sourceLength, bytecodeLength] of rows) {
      this.modules.set(name, { stamp, source: take(sourceLength), bytecode: take(bytecodeLength) });
    }
  }

  /** `refresh` brings `modules` up to date. Where mypack's folder is read-only, it is not even called. */
  save(refresh: () => void): void {
    const temporary = `${this.file}.${process.pid}`;
    try {
      fs.mkdirSync(path.dirname(this.file), { recursive: true });
      fs.accessSync(path.dirname(this.file), fs.constants.W_OK);
    } catch {
      return;
    }
    refresh();
    try {
      fs.writeFileSync(temporary, this.encode());
      fs.renameSync(temporary, this.file);
    } catch {
      // The disk is full, say. The next start is merely slower.
      fs.rmSync(temporary, { force: true });
    }
  }

  private encode(): Buffer {
    const modules = [...this.modules];
    const rows = modules.map(([name, { stamp, source, bytecode }]): Row => [
      name,
      stamp,
      source.length,
      bytecode.length,
    ]);
    const index = Buffer.from(JSON.stringify(rows));
    const bytes = Buffer.concat([
      Buffer.alloc(HEADER_BYTES),
      index,
      ...modules.flatMap(([, { source, bytecode }]) => [source, bytecode]),
    ]);
    bytes.writeUInt32LE(index.length, 4);
    bytes.writeUInt32LE(crc32(bytes.subarray(4)), 0);
    return bytes;
  }
}
