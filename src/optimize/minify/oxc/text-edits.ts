// Edits to the minifier's input and output, and what they do to its source map.
import type { Edit } from "../../../languages/javascript/analyze/facts";
import { findFloor, Lines } from "../../../render/source-maps/Lines";
import { MappingsReader, MappingsWriter, NONE } from "../../../render/source-maps/mappings";

export type { Edit };

/** Leads from offsets in one text to offsets in another. */
export type Move = (offset: number) => number;

/** A text after edits, which are in order and do not overlap. */
export class EditedText {
  readonly text: string;
  /** Where each stretch of kept text starts, before and after the edits. */
  private readonly oldStarts = [0];
  private readonly newStarts = [0];
  private lastFound = 0;

  constructor(original: string, edits: Edit[]) {
    const parts: string[] = [];
    let copied = 0;
    let length = 0;
    for (const [start, end, text] of edits) {
      parts.push(original.slice(copied, start), text);
      length += start - copied + text.length;
      copied = end;
      this.oldStarts.push(end);
      this.newStarts.push(length);
    }
    parts.push(original.slice(copied));
    this.text = parts.join("");
  }

  readonly toNew: Move = (offset) => this.move(offset, this.oldStarts, this.newStarts);
  readonly toOld: Move = (offset) => this.move(offset, this.newStarts, this.oldStarts);

  /** An offset inside an edit stays inside it. */
  private move(offset: number, from: number[], to: number[]): number {
    const index = (this.lastFound = findFloor(from, offset, this.lastFound));
    return Math.min(to[index] + offset - from[index], to[index + 1] ?? Infinity);
  }
}

/** One side of a source map, which is to describe the text `to` in place of `from`. */
export interface MovedSide {
  from: string;
  to: string;
  move: Move;
}

export function moveMappings(mappings: string, generated?: MovedSide, original?: MovedSide): string {
  if (!mappings || (!generated && !original)) return mappings;
  const reader = new MappingsReader(mappings);
  const writer = new MappingsWriter();
  const moveGenerated = positionMover(generated);
  const moveOriginal = positionMover(original);
  while (reader.next()) {
    const place = moveGenerated(reader.generatedLine, reader.generatedColumn);
    writer.addGenerated(place.line, place.column);
    if (reader.source === NONE) continue;
    const origin = moveOriginal(reader.line, reader.column);
    writer.addOriginal(reader.source, origin.line, origin.column);
    if (reader.name !== NONE) writer.addName(reader.name);
  }
  return writer.toString();
}

/** The function gives the same object every time, since a large map has millions of positions. */
function positionMover(side: MovedSide | undefined) {
  const position = { line: 0, column: 0 };
  const lines = side && { from: new Lines(side.from), to: new Lines(side.to) };
  return (line: number, column: number): typeof position => {
    position.line = line;
    position.column = column;
    if (!lines) return position;
    const offset = side.move(lines.from.starts[line] + column);
    position.line = lines.to.lineAt(offset);
    position.column = offset - lines.to.starts[position.line];
    return position;
  };
}

/** Follows a source map from an offset in its output to one in its input. */
export function followMappings(mappings: string, output: string, input: string): Move {
  const [outputLines, inputLines] = [new Lines(output), new Lines(input)];
  const outputOffsets = [0];
  const inputOffsets = [0];
  for (const reader = new MappingsReader(mappings); reader.next();) {
    if (reader.source === NONE) continue;
    outputOffsets.push(outputLines.starts[reader.generatedLine] + reader.generatedColumn);
    inputOffsets.push(inputLines.starts[reader.line] + reader.column);
  }
  let lastFound = 0;
  return (offset) => inputOffsets[(lastFound = findFloor(outputOffsets, offset, lastFound))];
}
