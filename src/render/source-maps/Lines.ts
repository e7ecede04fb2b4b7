const OTHER_LINE_BREAKS = /\r(?!\n)|[\u2028\u2029]/;
const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;

/** Finds lines by offset, with JavaScript's line terminators. Lines count from 0, as in source maps. */
export class Lines {
  readonly starts: number[];
  private lastFound = 0;

  /** Offsets count UTF-16 code units, also when the text is given as UTF-8. */
  constructor(text: string | Buffer) {
    if (typeof text !== "string") this.starts = splitUtf8(text);
    else this.starts = OTHER_LINE_BREAKS.test(text) ? splitAtAnyBreak(text) : splitAtLineFeeds(text);
  }

  lineAt(offset: number): number {
    return (this.lastFound = findFloor(this.starts, offset, this.lastFound));
  }

  /** The start of the line after the one that holds `offset`. */
  nextStart(offset: number): number {
    return this.starts[this.lineAt(offset) + 1] ?? Infinity;
  }
}

function splitAtLineFeeds(text: string): number[] {
  const starts = [0];
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) starts.push(at + 1);
  return starts;
}

function splitAtAnyBreak(text: string): number[] {
  const starts = [0];
  const lineBreak = /\r\n?|[\n\u2028\u2029]/g;
  while (lineBreak.test(text)) starts.push(lineBreak.lastIndex);
  return starts;
}

/** Spares a large asset from being decoded, which can take twice its size in memory. */
function splitUtf8(bytes: Buffer): number[] {
  const starts = [0];
  let surplusBytes = 0;
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte > CARRIAGE_RETURN && byte < 0x80) continue;
    // A continuation byte adds no code unit, and the first byte of four adds two.
    if (byte >= 0xf0) surplusBytes--;
    else if (byte >= 0x80 && byte < 0xc0) surplusBytes++;
    const endsSeparator =
      (byte === 0xa8 || byte === 0xa9) && bytes[at - 1] === 0x80 && bytes[at - 2] === 0xe2;
    const endsLine = byte === LINE_FEED || (byte === CARRIAGE_RETURN && bytes[at + 1] !== LINE_FEED);
    if (endsLine || endsSeparator) starts.push(at + 1 - surplusBytes);
  }
  return starts;
}

const NEARBY_ITEMS = 4;

/**
 * The index of the last item of `sorted` that is at most `value`; the first item must be.
 * Lookups mostly move forward in small steps, so the items from `hint` on are tried before a binary search.
 */
export function findFloor(sorted: number[], value: number, hint: number): number {
  let low = 0;
  let high = sorted.length - 1;
  if (sorted[hint] <= value) {
    for (low = hint; low < hint + NEARBY_ITEMS; low++) {
      if (low === high || sorted[low + 1] > value) return low;
    }
  }
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (sorted[middle] <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}
