/** The `mappings` field of a source map (ECMA-426), read and written without an object for each segment. */
const DIGITS = Buffer.from("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/");
const DIGIT_VALUES = new Uint8Array(128);
DIGITS.forEach((code, value) => (DIGIT_VALUES[code] = value));

const COMMA = 44;
const SEMICOLON = 59;
const CONTINUES = 32;
const LONGEST_SEGMENT = 36;

/** Stands for a segment's missing source or name. */
export const NONE = -1;

/** A cursor: each `next()` moves the fields to the following segment. Lines count from 0. */
export class MappingsReader {
  generatedLine = 0;
  generatedColumn = 0;
  source = NONE;
  line = 0;
  column = 0;
  name = NONE;
  private readonly mappings: Buffer;
  private lastSource = 0;
  private lastName = 0;
  private position = 0;

  constructor(mappings: string | Buffer) {
    this.mappings = typeof mappings === "string" ? Buffer.from(mappings, "latin1") : mappings;
  }

  next(): boolean {
    while (this.isAtSegmentEnd()) {
      if (this.position >= this.mappings.length) return false;
      if (this.mappings[this.position++] === SEMICOLON) {
        this.generatedLine++;
        this.generatedColumn = 0;
      }
    }
    this.generatedColumn += this.readNumber();
    this.source = this.name = NONE;
    if (this.isAtSegmentEnd()) return true;
    this.source = this.lastSource += this.readNumber();
    this.line += this.readNumber();
    this.column += this.readNumber();
    if (!this.isAtSegmentEnd()) this.name = this.lastName += this.readNumber();
    return true;
  }

  private isAtSegmentEnd(): boolean {
    if (this.position >= this.mappings.length) return true;
    const code = this.mappings[this.position];
    return code === COMMA || code === SEMICOLON;
  }

  private readNumber(): number {
    let bits = 0;
    let digit = CONTINUES;
    for (let shift = 0; digit & CONTINUES; shift += 5) {
      digit = DIGIT_VALUES[this.mappings[this.position++] & 127];
      bits |= (digit & 31) << shift;
    }
    return bits & 1 ? -(bits >>> 1) | 0 : bits >>> 1;
  }
}

/** Takes segments in the order of their generated positions. */
export class MappingsWriter {
  private bytes = Buffer.allocUnsafe(1024);
  private length = 0;
  private generatedLine = 0;
  private generatedColumn = 0;
  private source = 0;
  private line = 0;
  private column = 0;
  private name = 0;

  /** Begins a segment. It is unmapped unless `addOriginal` follows. */
  addGenerated(line: number, column: number): void {
    this.reserve(LONGEST_SEGMENT + line - this.generatedLine);
    if (line > this.generatedLine) {
      for (; this.generatedLine < line; this.generatedLine++) this.bytes[this.length++] = SEMICOLON;
      this.generatedColumn = 0;
    } else if (this.length > 0) {
      this.bytes[this.length++] = COMMA;
    }
    this.writeNumber(column - this.generatedColumn);
    this.generatedColumn = column;
  }

  addOriginal(source: number, line: number, column: number): void {
    this.writeNumber(source - this.source);
    this.writeNumber(line - this.line);
    this.writeNumber(column - this.column);
    this.source = source;
    this.line = line;
    this.column = column;
  }

  addName(name: number): void {
    this.writeNumber(name - this.name);
    this.name = name;
  }

  toString(): string {
    return this.bytes.toString("latin1", 0, this.length);
  }

  private writeNumber(value: number): void {
    let bits = value < 0 ? (-value << 1) | 1 : value << 1;
    for (; bits >= CONTINUES; bits >>>= 5) this.bytes[this.length++] = DIGITS[(bits & 31) | CONTINUES];
    this.bytes[this.length++] = DIGITS[bits];
  }

  private reserve(count: number): void {
    if (this.length + count <= this.bytes.length) return;
    const larger = Buffer.allocUnsafe((this.length + count) * 2);
    this.bytes.copy(larger, 0, 0, this.length);
    this.bytes = larger;
  }
}
