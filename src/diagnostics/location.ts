/** Lines count from 1 and columns from 0, as in ESTree. */
export interface SourcePosition {
  line: number;
  column?: number;
}

export interface RealLocation {
  start: SourcePosition;
  end?: SourcePosition;
  index?: number;
}

/** The place of something that has no source text, such as an entry. */
export interface SyntheticLocation {
  name: string;
  index?: number;
}

export type DependencyLocation = RealLocation | SyntheticLocation;

/** Offsets in UTF-16 code units; the end is exclusive. */
export type Range = [start: number, end: number];

/** Turns offsets into lines and columns. The text is scanned on first use, which most builds never reach. */
export class LineIndex {
  private lineStarts?: number[];

  constructor(private readonly text: string) {}

  positionAt(offset: number): Required<SourcePosition> {
    const starts = (this.lineStarts ??= this.findLineStarts());
    let low = 0;
    let high = starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - starts[low] };
  }

  locate([start, end]: Range): RealLocation {
    return { start: this.positionAt(start), end: this.positionAt(end) };
  }

  private findLineStarts(): number[] {
    const starts = [0];
    const lineBreak = /\r\n?|\n/g;
    while (lineBreak.test(this.text)) starts.push(lineBreak.lastIndex);
    return starts;
  }
}

/** Spells a location as `3:4-9`, `3:4-5:1`, `main` or `main[1]`. */
export function formatLocation(location: DependencyLocation | undefined): string {
  if (!location) return "";
  if (!("start" in location)) {
    return location.index === undefined ? (location.name ?? "") : `${location.name}[${location.index}]`;
  }
  const { start, end } = location;
  if (!end) return formatPosition(start);
  const endsOnSameLine = end.line === start.line && end.column !== undefined;
  return `${formatPosition(start)}-${endsOnSameLine ? end.column : formatPosition(end)}`;
}

function formatPosition({ line, column }: SourcePosition): string {
  return column === undefined ? `${line}` : `${line}:${column}`;
}

export function compareLocations(
  a: DependencyLocation | undefined,
  b: DependencyLocation | undefined,
): number {
  if (!a || !b) return Number(Boolean(a)) - Number(Boolean(b));
  const byIndex = (a.index ?? 0) - (b.index ?? 0);
  if ("start" in a && "start" in b) {
    return a.start.line - b.start.line || (a.start.column ?? 0) - (b.start.column ?? 0) || byIndex;
  }
  if ("start" in a) return 1;
  if ("start" in b) return -1;
  if (a.name === b.name) return byIndex;
  return a.name < b.name ? -1 : 1;
}
