import { ReplaceSource, type Source } from "webpack-sources";
import type { Removal } from "../analyze/facts";

/** A module's source with its unused declarations cut. Edits inside those are dropped, whoever makes them. */
export class EditedSource extends ReplaceSource {
  /** Every edit that was taken, in order: two sources with equal logs have equal content. */
  private readonly log: (number | string)[] = [];
  private readonly cuts: Removal[];

  constructor(original: Source, cuts: Removal[]) {
    super(original);
    this.cuts = [];
    for (const [start, end, text] of cuts) this.replace(start, end - 1, text);
    this.cuts = cuts.sort((a, b) => a[0] - b[0]);
  }

  override replace(start: number, last: number, text: string, name?: string): void {
    if (this.isCut(start, last + 1)) return;
    this.log.push(start, last, text);
    super.replace(start, last, text, name);
  }

  override insert(position: number, text: string, name?: string): void {
    if (this.isCut(position - 1, position + 1)) return;
    this.log.push(position, position - 1, text);
    super.insert(position, text, name);
  }

  get hasCuts(): boolean {
    return this.cuts.length > 0;
  }

  describeEdits(): string {
    return this.log.join("\0");
  }

  isSameAs(other: EditedSource): boolean {
    const { log } = this;
    return (
      this.original() === other.original() &&
      log.length === other.log.length &&
      log.every((item, index) => item === other.log[index])
    );
  }

  private isCut(start: number, end: number): boolean {
    const { cuts } = this;
    let low = 0;
    let high = cuts.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (cuts[middle][0] <= start) low = middle + 1;
      else high = middle;
    }
    return low > 0 && end <= cuts[low - 1][1];
  }
}
