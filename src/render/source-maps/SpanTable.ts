import { findFloor } from "./Lines";
import type { Origin, Place } from "./origins";

/**
 * Says where each offset of a generated text came from. A span runs to the start of the next one, and is either
 * copied from an origin, so that offsets advance together, or stands in for the text at one offset of it.
 */
export class SpanTable {
  readonly starts: number[] = [];
  readonly origins: (Origin | undefined)[] = [];
  readonly originOffsets: number[] = [];
  readonly isCopy: boolean[] = [];
  /** Of the generated text. */
  length = 0;
  private lastFound = 0;

  add(length: number, origin: Origin | undefined, originOffset: number, isCopy: boolean): void {
    if (length <= 0) return;
    this.starts.push(this.length);
    this.origins.push(origin);
    this.originOffsets.push(originOffset);
    this.isCopy.push(isCopy);
    this.length += length;
  }

  addUnmapped(length: number): void {
    this.add(length, undefined, 0, false);
  }

  /** Adds the text of `other` from offset `from` up to `to`. */
  addSlice(other: SpanTable, from: number, to: number): void {
    for (let offset = from; offset < Math.min(to, other.length);) {
      const span = other.spanAt(offset);
      const end = Math.min(to, other.endOf(span));
      this.add(end - offset, other.origins[span], other.originOffsetOf(span, offset), other.isCopy[span]);
      offset = end;
    }
  }

  /** Adds new text that stands in for what `other` has at `offset`. */
  addReplacement(length: number, other: SpanTable, offset: number): void {
    if (offset >= other.length) return this.addUnmapped(length);
    const span = other.spanAt(offset);
    this.add(length, other.origins[span], other.originOffsetOf(span, offset), false);
  }

  spanAt(offset: number): number {
    return (this.lastFound = findFloor(this.starts, offset, this.lastFound));
  }

  endOf(span: number): number {
    return span + 1 < this.starts.length ? this.starts[span + 1] : this.length;
  }

  originOffsetOf(span: number, offset: number): number {
    return this.originOffsets[span] + (this.isCopy[span] ? offset - this.starts[span] : 0);
  }

  locate(span: number, offset: number, place: Place): void {
    const origin = this.origins[span];
    if (origin) origin.locate(this.originOffsetOf(span, offset), place);
    else place.file = undefined;
  }
}
