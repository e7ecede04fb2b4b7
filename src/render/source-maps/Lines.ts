const OTHER_LINE_BREAKS = /\r(?!\n)|[\u2028\u2029]/;

/** Finds lines by offset, with JavaScript's line terminators. Lines count from 0, as in source maps. */
export class Lines {
  readonly starts: number[];
  private lastFound = 0;

  constructor(text: string) {
    this.starts = OTHER_LINE_BREAKS.test(text) ? splitAtAnyBreak(text) : splitAtLineFeeds(text);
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
