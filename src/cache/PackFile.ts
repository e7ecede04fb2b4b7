/**
 * A pack is one immutable file of many cache entries:
 *
 *     index length (4 bytes) | checksum of the index (4 bytes) | index (JSON) | the entries' bytes
 *
 * The index gives each entry's key, length and checksum, so opening a pack costs only its index,
 * and an entry is checked when it is first wanted.
 */
import * as fs from "node:fs";
import { crc32 } from "node:zlib";

const HEADER_SIZE = 8;

type IndexRow = [key: string, length: number, checksum: number];

export interface PackEntry {
  pack: PackFile;
  start: number;
  length: number;
  checksum: number;
}

export class PackFile {
  readonly entries = new Map<string, PackEntry>();
  private content?: Buffer;

  private constructor(
    readonly path: string,
    readonly size: number,
  ) {}

  /** Throws when the file cannot be read or its index is damaged. */
  static open(path: string): PackFile {
    const descriptor = fs.openSync(path, "r");
    try {
      const pack = new PackFile(path, fs.fstatSync(descriptor).size);
      const header = readRange(descriptor, 0, HEADER_SIZE);
      const indexLength = header.readUInt32LE(0);
      const index = readRange(descriptor, HEADER_SIZE, Math.min(indexLength, pack.size));
      if (crc32(index) !== header.readUInt32LE(4)) throw new Error(`The index of ${path} is damaged`);
      let start = HEADER_SIZE + indexLength;
      for (const [key, length, checksum] of JSON.parse(index.toString()) as IndexRow[]) {
        pack.entries.set(key, { pack, start, length, checksum });
        start += length;
      }
      return pack;
    } finally {
      fs.closeSync(descriptor);
    }
  }

  /** The file appears under `path` whole or not at all. */
  static write(path: string, entries: Map<string, Buffer>): void {
    const rows = Array.from(entries, ([key, bytes]): IndexRow => [key, bytes.length, crc32(bytes)]);
    const index = Buffer.from(JSON.stringify(rows));
    const header = Buffer.alloc(HEADER_SIZE);
    header.writeUInt32LE(index.length, 0);
    header.writeUInt32LE(crc32(index), 4);
    const unfinished = `${path}.tmp`;
    try {
      writeAll(unfinished, [header, index, ...entries.values()]);
      fs.renameSync(unfinished, path);
    } catch (error) {
      fs.rmSync(unfinished, { force: true });
      throw error;
    }
  }

  get isLoaded(): boolean {
    return this.content !== undefined;
  }

  /** Throws when the file is gone or the entry is damaged. */
  read({ start, length, checksum }: PackEntry): Buffer {
    this.content ??= fs.readFileSync(this.path);
    const bytes = this.content.subarray(start, start + length);
    if (bytes.length !== length || crc32(bytes) !== checksum) {
      throw new Error(`An entry of ${this.path} is damaged`);
    }
    return bytes;
  }

  unload(): void {
    this.content = undefined;
  }
}

function writeAll(path: string, parts: Buffer[]): void {
  const descriptor = fs.openSync(path, "w");
  try {
    const length = parts.reduce((sum, part) => sum + part.length, 0);
    if (fs.writevSync(descriptor, parts) !== length) throw new Error(`${path} could not be written whole`);
  } finally {
    fs.closeSync(descriptor);
  }
}

function readRange(descriptor: number, position: number, length: number): Buffer {
  const buffer = Buffer.alloc(length);
  fs.readSync(descriptor, buffer, 0, length, position);
  return buffer;
}
