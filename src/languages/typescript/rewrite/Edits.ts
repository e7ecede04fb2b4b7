import { findFloor, Lines } from "../../../render/source-maps/Lines";
import { MappingsReader, MappingsWriter, NONE } from "../../../render/source-maps/mappings";

interface Span {
  start: number;
  end: number;
}

interface Edit extends Span {
  text: string;
  isClosing?: boolean;
  /** Set on the insertion at the destination of a move: the edit that removes the text from its old place. */
  moved?: Edit;
}

/** Collects edits to a text, and maps positions in the edited text back to the original. */
export class Edits {
  private readonly edits: Edit[] = [];
  /** The result in pieces, each either copied or new: where it starts, and where in the original. */
  private readonly starts: number[] = [];
  private readonly origins: number[] = [];
  private readonly isCopy: boolean[] = [];
  private readonly removals = new Set<Edit>();
  private lastPiece = 0;
  private result = "";

  constructor(readonly original: string) {}

  get isEmpty(): boolean {
    return this.edits.length === 0;
  }

  /** An edit inside the range is dropped. */
  replace({ start, end }: Span, text: string): void {
    this.edits.push({ start, end, text });
  }

  /** What is inserted at one offset keeps the order of the calls. */
  insert(offset: number, text: string): void {
    this.edits.push({ start: offset, end: offset, text });
  }

  /** Inserts text that belongs to what ends at `offset`, and so moves with it. */
  close(offset: number, text: string): void {
    this.edits.push({ start: offset, end: offset, text, isClosing: true });
  }

  insertFirst(offset: number, text: string): void {
    this.edits.unshift({ start: offset, end: offset, text });
  }

  /** The range takes the edits inside it along. */
  move({ start, end }: Span, offset: number, separator: string): void {
    const moved = { start, end, text: "" };
    this.removals.add(moved);
    this.edits.push(moved, { start: offset, end: offset, text: separator, moved });
  }

  apply(): string {
    const isInsertion = (edit: Edit) => Number(edit.start === edit.end);
    this.edits.sort((a, b) => a.start - b.start || isInsertion(b) - isInsertion(a) || b.end - a.end);
    this.appendEdited({ start: 0, end: this.original.length });
    return this.result;
  }

  originalOffset(offset: number): number {
    const piece = (this.lastPiece = findFloor(this.starts, offset, this.lastPiece));
    return this.origins[piece] + (this.isCopy[piece] ? offset - this.starts[piece] : 0);
  }

  /** Makes mappings that lead to the result lead to the original. */
  mapToOriginal(mappings: string): string {
    const editedLines = new Lines(this.result);
    const lines = new Lines(this.original);
    const reader = new MappingsReader(mappings);
    const writer = new MappingsWriter();
    while (reader.next()) {
      writer.addGenerated(reader.generatedLine, reader.generatedColumn);
      if (reader.source === NONE) continue;
      const offset = this.originalOffset(editedLines.starts[reader.line] + reader.column);
      const line = lines.lineAt(offset);
      writer.addOriginal(0, line, offset - lines.starts[line]);
      if (reader.name !== NONE) writer.addName(reader.name);
    }
    return writer.toString();
  }

  private appendEdited(range: Span): void {
    let position = range.start;
    let endOfMoved = -1;
    for (const edit of this.edits) {
      if (edit.start < position || edit.end > range.end || edit === range) continue;
      if (edit.isClosing && edit.start === endOfMoved) continue;
      if (this.removals.has(edit)) endOfMoved = edit.end;
      this.append(this.original.slice(position, edit.start), position, true);
      this.append(edit.text, edit.start, false);
      if (edit.moved) {
        this.appendEdited(edit.moved);
        this.append(edit.text, edit.start, false);
      }
      position = edit.end;
    }
    this.append(this.original.slice(position, range.end), position, true);
  }

  private append(text: string, origin: number, isCopy: boolean): void {
    if (text === "") return;
    this.starts.push(this.result.length);
    this.origins.push(origin);
    this.isCopy.push(isCopy);
    this.result += text;
  }
}
