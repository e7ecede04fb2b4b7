import fs from "node:fs";
import path from "node:path";
import { crc32 } from "node:zlib";

/** Both are empty for a file that only Node's own loader can run. */
export interface PackedCode {
  source: Buffer;
  bytecode: Buffer;
}

export interface PackedModule {
  /** The size and change time of the file when it was read. */
  stamp: string;
  /** Nothing if the pack is damaged there. The bytes are valid only until the next module is read. */
  read(): PackedCode | undefined;
}

type Row = [file: string, stamp: string, sourceLength: number, bytecodeLength: number, checksum: number];

const HEADER_BYTES = 8;

/**
 * One file: the checksum and length of a JSON index, the index, and each module's source and bytecode. A run reads
 * only the modules that it loads, often under half. V8 trusts bytecode blindly, so each has a checksum of its own.
 */
export class CodePack {
  readonly modules = new Map<string, PackedModule>();
  /** It stays open, so a pack that another process puts in its place does not matter. */
  private descriptor?: number;
  private buffer = Buffer.alloc(0);

  constructor(private readonly file: string) {
    try {
      this.descriptor = fs.openSync(file, "r");
      this.readIndex(fs.fstatSync(this.descriptor).size);
    } catch {
      this.modules.clear();
    }
  }

  /** `refresh` gives a module's code to keep, if any. Where mypack's folder is read-only, it is not even called. */
  save(refresh: (file: string, module: PackedModule) => PackedCode | undefined): void {
    const temporary = `${this.file}.${process.pid}`;
    try {
      fs.mkdirSync(path.dirname(this.file), { recursive: true });
      fs.accessSync(path.dirname(this.file), fs.constants.W_OK);
    } catch {
      return;
    }
    const bytes = this.encode(refresh);
    try {
      // Windows replaces no file that is open.
      if (this.descriptor !== undefined) fs.closeSync(this.descriptor);
      this.descriptor = undefined;
      fs.writeFileSync(temporary, bytes);
      fs.renameSync(temporary, this.file);
    } catch {
      // The disk is full, say. The next start is merely slower.
      fs.rmSync(temporary, { force: true });
    }
  }

  private readIndex(fileSize: number): void {
    const header = this.readBytes(0, HEADER_BYTES)!;
    const [indexChecksum, indexLength] = [header.readUInt32LE(0), header.readUInt32LE(4)];
    const index = indexLength <= fileSize && this.readBytes(HEADER_BYTES, indexLength);
    if (!index || crc32(index) !== indexChecksum) return;
    let end = HEADER_BYTES + indexLength;
    for (const [name, stamp, sourceLength, bytecodeLength, checksum] of JSON.parse(
      index.toString(),
    ) as Row[]) {
      const start = end;
      end += sourceLength + bytecodeLength;
      const read = () => {
        const bytes = this.readBytes(start, sourceLength + bytecodeLength);
        if (!bytes || crc32(bytes) !== checksum) return undefined;
        return { source: bytes.subarray(0, sourceLength), bytecode: bytes.subarray(sourceLength) };
      };
      this.modules.set(name, { stamp, read });
    }
  }

  private readBytes(position: number, length: number): Buffer | undefined {
    if (this.buffer.length < length) this.buffer = Buffer.allocUnsafeSlow(2 * length);
    try {
      const count = fs.readSync(this.descriptor!, this.buffer, 0, length, position);
      return count === length ? this.buffer.subarray(0, length) : undefined;
    } catch {
      return undefined;
    }
  }

  private encode(refresh: (file: string, module: PackedModule) => PackedCode | undefined): Buffer {
    const rows: Row[] = [];
    const bodies: Buffer[] = [];
    for (const [name, module] of this.modules) {
      const code = refresh(name, module);
      if (!code) continue;
      const body = Buffer.concat([code.source, code.bytecode]);
      rows.push([name, module.stamp, code.source.length, code.bytecode.length, crc32(body)]);
      bodies.push(body);
    }
    const index = Buffer.from(JSON.stringify(rows));
    const header = Buffer.alloc(HEADER_BYTES);
    header.writeUInt32LE(crc32(index), 0);
    header.writeUInt32LE(index.length, 4);
    return Buffer.concat([header, index, ...bodies]);
  }
}
