/** Reads the imports and exports of a WebAssembly binary, and nothing else: newer instructions do not matter. */
export interface WasmImport {
  module: string;
  name: string;
  isFunction: boolean;
}

export interface WasmInterface {
  imports: WasmImport[];
  exports: string[];
}

const HEADER = Buffer.from("\0asm\x01\0\0\0", "latin1");
const Section = { imports: 2, exports: 7 };
const Kind = { function: 0, table: 1, memory: 2, global: 3, tag: 4 };
const Limits = { hasMaximum: 1, hasPageSize: 8 };
/** Value types that are followed by the type that they refer to. */
const REFERENCE_PREFIXES = [0x63, 0x64];

/** Throws when the bytes are not WebAssembly or are cut short. */
export function readInterface(bytes: Buffer): WasmInterface {
  if (!bytes.subarray(0, HEADER.length).equals(HEADER)) {
    throw new Error("it does not start with the WebAssembly header");
  }
  const found: WasmInterface = { imports: [], exports: [] };
  const file = new Reader(bytes.subarray(HEADER.length));
  while (!file.isAtEnd) {
    const id = file.byte();
    const section = new Reader(file.sized());
    if (id === Section.imports) found.imports = section.list(() => readImport(section));
    if (id === Section.exports) found.exports = section.list(() => readExport(section));
  }
  return found;
}

function readImport(reader: Reader): WasmImport {
  const module = reader.sized().toString();
  const name = reader.sized().toString();
  const kind = reader.byte();
  if (kind === Kind.table || kind === Kind.global) {
    if (REFERENCE_PREFIXES.includes(reader.byte())) reader.number();
  }
  // What is left is numbers: an index or a flag, and after some flags more.
  const first = reader.number();
  if (kind === Kind.tag) reader.number();
  if (kind === Kind.table || kind === Kind.memory) {
    // The minimum size, and then what the flags announce.
    reader.number();
    if (first & Limits.hasMaximum) reader.number();
    if (first & Limits.hasPageSize) reader.number();
  }
  return { module, name, isFunction: kind === Kind.function };
}

function readExport(reader: Reader): string {
  const name = reader.sized().toString();
  reader.byte();
  reader.number();
  return name;
}

class Reader {
  private position = 0;

  constructor(private readonly bytes: Buffer) {}

  get isAtEnd(): boolean {
    return this.position >= this.bytes.length;
  }

  byte(): number {
    return this.take(1)[0];
  }

  /** Unsigned LEB128. */
  number(): number {
    let value = 0;
    for (let scale = 1; ; scale *= 128) {
      const byte = this.byte();
      value += (byte & 127) * scale;
      if (byte < 128) return value;
    }
  }

  sized(): Buffer {
    return this.take(this.number());
  }

  list<Item>(readItem: () => Item): Item[] {
    const items: Item[] = [];
    for (let left = this.number(); left > 0; left--) items.push(readItem());
    return items;
  }

  private take(length: number): Buffer {
    if (!(this.position + length <= this.bytes.length)) throw new Error("it ends too early");
    this.position += length;
    return this.bytes.subarray(this.position - length, this.position);
  }
}
