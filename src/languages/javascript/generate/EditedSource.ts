import { ReplaceSource, type Source } from "webpack-sources";
import type { Removal } from "../analyze/facts";

/** A module's source with its unused declarations cut. Edits inside those are dropped, whoever makes them. */
export class EditedSource extends ReplaceSource {
  private readonly cuts: Removal[];
  /** While this is set, the text of each edit passes through it. */
  rewrite: ((code: string) => string) | undefined = undefined;

  constructor(original: Source, cuts: Removal[]) {
    super(original);
    this.cuts = [];
    for (const [start, end, text] of cuts) this.replace(start, end - 1, text);
    this.cuts = cuts.sort((a, b) => a[0] - b[0]);
  }

  override replace(start: number, last: number, text: string, name?: string): void {
    if (!this.isCut(start, last + 1)) super.replace(start, last, this.rewrite?.(text) ?? text, name);
  }

  override insert(position: number, text: string, name?: string): void {
    if (!this.isCut(position - 1, position + 1)) super.insert(position, this.rewrite?.(text) ?? text, name);
  }

  get hasCuts(): boolean {
    return this.cuts.length > 0;
  }

  describeEdits(): string {
    let text = "";
    for (const { start, end, content } of this.getReplacements()) text += `${start},${end},${content}\0`;
    return text;
  }

  isSameAs(other: EditedSource): boolean {
    const [own, others] = [this.getReplacements(), other.getReplacements()];
    if (this.original() !== other.original() || own.length !== others.length) return false;
    return own.every(
      ({ start, end, content }, at) =>
        start === others[at].start && end === others[at].end && content === others[at].content,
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
