import type { Comment } from "../parse/ast";

/** A module's comments, looked up by position. */
export class Comments {
  constructor(
    readonly all: readonly Comment[],
    private readonly source: string,
  ) {}

  /** Those that lie wholly between the two offsets. */
  within(start: number, end: number): Comment[] {
    return this.all
      .slice(this.countEndingBy(start), this.countEndingBy(end))
      .filter((comment) => comment.start >= start);
  }

  /** Whether a comment that matches stands before `offset`, with only space, comments and "(" in between. */
  precede(offset: number, pattern: RegExp): boolean {
    return this.preceding(offset, pattern) !== undefined;
  }

  /** The same, giving the comment. */
  preceding(offset: number, pattern: RegExp): Comment | undefined {
    let position = offset;
    for (let index = this.countEndingBy(offset) - 1; index >= 0; index--) {
      const comment = this.all[index];
      while (position > comment.end && /[\s(]/.test(this.source[position - 1])) position--;
      if (position > comment.end) return undefined;
      if (pattern.test(comment.value)) return comment;
      position = comment.start;
    }
    return undefined;
  }

  /** The offset of the first `token` from `start` on that is not inside a comment. */
  findToken(token: string, start: number): number {
    let offset = this.source.indexOf(token, start);
    for (;;) {
      const comment = this.all[this.countEndingBy(offset)];
      if (!comment || comment.start > offset) return offset;
      offset = this.source.indexOf(token, comment.end);
    }
  }

  private countEndingBy(offset: number): number {
    let low = 0;
    let high = this.all.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.all[middle].end <= offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
