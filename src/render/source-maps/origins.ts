import type { RawSourceMap } from "webpack-sources";
import { sourceRootOf } from "../../make/module-source";
import { Lines, findFloor } from "./Lines";
import { MappingsReader, NONE } from "./mappings";

export interface OriginalFile {
  name: string;
  content: string | undefined;
  isIgnored?: boolean;
  /** `content` as a JSON string, once that has been needed. */
  json?: Buffer;
}

/** A position in an original file. One object is filled again and again, since there are millions. */
export class Place {
  /** Missing for code that has no original. */
  file: OriginalFile | undefined = undefined;
  line = 0;
  column = 0;
  name: string | undefined = undefined;
}

/** The text of a leaf of a Source tree, which knows where each of its offsets came from. */
export interface Origin {
  readonly text: string;
  readonly files: OriginalFile[];
  locate(offset: number, place: Place): void;
  /** The next offset after `offset` that deserves a segment of its own. */
  nextBoundary(offset: number, columns: boolean): number;
}

/** Text that is itself the original. */
export class FileOrigin implements Origin {
  readonly files: [OriginalFile];
  private readonly lines: Lines;

  constructor(
    readonly text: string,
    name: string,
  ) {
    this.files = [{ name, content: text, isIgnored: false, json: undefined }];
    this.lines = new Lines(text);
  }

  locate(offset: number, place: Place): void {
    const line = this.lines.lineAt(offset);
    place.file = this.files[0];
    place.line = line;
    place.column = offset - this.lines.starts[line];
    place.name = undefined;
  }

  nextBoundary(offset: number, columns: boolean): number {
    const nextLine = this.lines.nextStart(offset);
    return columns ? findNextWord(this.text, offset, Math.min(nextLine, this.text.length)) : nextLine;
  }
}

const STARTS_TOKEN = new Uint8Array(128).map((_, code) => Number(/[\w$"'`]/.test(String.fromCharCode(code))));

function isWordCharacter(text: string, offset: number): boolean {
  const code = text.charCodeAt(offset);
  return code > 127 || STARTS_TOKEN[code] === 1;
}

const COMMENT_LEAD = /^(?:\s*\/\/ |\t* \* @?)$/;

/** Words include their quotes. Lines of comment are skipped: documentation would make up half of some maps. */
function findNextWord(text: string, from: number, lineEnd: number): number {
  let offset = from;
  while (offset < lineEnd && isWordCharacter(text, offset)) offset++;
  const gapStart = offset;
  while (offset < lineEnd && !isWordCharacter(text, offset)) offset++;
  const mayBeComment = gapStart === from && offset - from > 2 && (from === 0 || text[from - 1] === "\n");
  return mayBeComment && COMMENT_LEAD.test(text.slice(from, offset)) ? lineEnd : offset;
}

/** Text with a source map, such as a loader's output. */
export class MappedOrigin implements Origin {
  readonly files: OriginalFile[];
  private readonly offsets: number[] = [];
  /** Source, line, column and name for each of `offsets`. */
  private readonly fields: number[] = [];
  private lastFound = 0;

  constructor(
    readonly text: string,
    private readonly map: RawSourceMap,
  ) {
    const root = sourceRootOf(map);
    const ignored = new Set(map.ignoreList);
    this.files = (map.sources ?? []).map((name, index) => ({
      name: root + (name ?? ""),
      content: map.sourcesContent?.[index] ?? undefined,
      isIgnored: ignored.has(index),
      json: undefined,
    }));
    this.decode();
  }

  locate(offset: number, place: Place): void {
    const index = this.segmentAt(offset);
    const source = this.fields[index * 4];
    const name = this.fields[index * 4 + 3];
    place.file = source === NONE ? undefined : this.files[source];
    place.line = this.fields[index * 4 + 1];
    place.column = this.fields[index * 4 + 2];
    place.name = name !== NONE && this.offsets[index] === offset ? this.map.names?.[name] : undefined;
  }

  nextBoundary(offset: number): number {
    return this.offsets[this.segmentAt(offset) + 1] ?? Infinity;
  }

  private segmentAt(offset: number): number {
    return (this.lastFound = findFloor(this.offsets, offset, this.lastFound));
  }

  /** Every line starts with an unmapped segment, so that no mapping reaches past its own line. */
  private decode(): void {
    const { starts } = new Lines(this.text);
    const reader = new MappingsReader(this.map.mappings ?? "");
    let hasSegment = reader.next();
    starts.forEach((start, line) => {
      const end = starts[line + 1] ?? this.text.length;
      this.add(start, NONE, 0, 0, NONE);
      for (; hasSegment && reader.generatedLine === line; hasSegment = reader.next()) {
        const offset = start + reader.generatedColumn;
        if (offset < end) this.add(offset, reader.source, reader.line, reader.column, reader.name);
      }
    });
  }

  private add(offset: number, source: number, line: number, column: number, name: number): void {
    if (this.offsets.length > 0 && offset < this.offsets[this.offsets.length - 1]) return;
    this.offsets.push(offset);
    this.fields.push(source, line, column, name);
  }
}
