import { findFloor, Lines } from "../../../render/source-maps/Lines";
import { MappingsReader, MappingsWriter, NONE } from "../../../render/source-maps/mappings";

/** Replaces a range with `text`, followed by another range of the original that has `moved` here. */
export interface Rearrangement {
  start: number;
  end: number;
  text: string;
  /** The offset in the original that `text` stands for, where that is not `start`. */
  textFrom?: number;
  moved?: [start: number, end: number];
}

/** A stretch of the new text, and where it came from. */
interface Piece {
  oldStart: number;
  newStart: number;
  length: number;
}

/** A text after edits that can also move code. Code that moves takes the edits inside it along. */
export class RearrangedText {
  text = "";
  private readonly pieces: Piece[] = [];
  private readonly starts: number[];

  constructor(
    private readonly original: string,
    private readonly changes: Rearrangement[],
  ) {
    this.starts = changes.sort((a, b) => a.start - b.start).map(({ start }) => start);
    this.copy(0, original.length);
  }

  /** Turns mappings whose generated side is the original into those of the new text. */
  moveMappings(mappings: string): string {
    if (!mappings) return mappings;
    const pieces = this.pieces.toSorted((a, b) => a.oldStart - b.oldStart);
    const oldStarts = pieces.map(({ oldStart }) => oldStart);
    const oldLines = new Lines(this.original);
    const segments: [offset: number, source: number, line: number, column: number, name: number][] = [];
    let found = 0;
    for (const reader = new MappingsReader(mappings); reader.next();) {
      const offset = oldLines.starts[reader.generatedLine] + reader.generatedColumn;
      const { oldStart, newStart, length } = pieces[(found = findFloor(oldStarts, offset, found))];
      // A name that was taken out has no place any more.
      if (offset >= oldStart + length) continue;
      segments.push([newStart + offset - oldStart, reader.source, reader.line, reader.column, reader.name]);
    }
    const newLines = new Lines(this.text);
    const writer = new MappingsWriter();
    for (const [offset, source, line, column, name] of segments.sort((a, b) => a[0] - b[0])) {
      const generatedLine = newLines.lineAt(offset);
      writer.addGenerated(generatedLine, offset - newLines.starts[generatedLine]);
      if (source !== NONE) writer.addOriginal(source, line, column);
      if (source !== NONE && name !== NONE) writer.addName(name);
    }
    return writer.toString();
  }

  private copy(from: number, to: number): void {
    const { changes, original } = this;
    let position = from;
    for (
      let index = findFloor(this.starts, from, 0);
      index < changes.length && changes[index].start < to;
      index++
    ) {
      const { start, end, text, textFrom = start, moved } = changes[index];
      if (start < position) continue;
      this.add(position, original.slice(position, start));
      this.add(textFrom, text);
      if (moved) this.copy(...moved);
      position = end;
    }
    this.add(position, original.slice(position, to));
  }

  private add(oldStart: number, text: string): void {
    if (text === "") return;
    this.pieces.push({ oldStart, newStart: this.text.length, length: text.length });
    this.text += text;
  }
}
