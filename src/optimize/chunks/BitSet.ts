/** A set of small integers that never changes once made, so that chunk groups can share one. */
export class BitSet {
  static readonly EMPTY = new BitSet(new Int32Array(0));

  private constructor(private readonly words: Int32Array) {}

  has(index: number): boolean {
    const word = index >>> 5;
    return word < this.words.length && (this.words[word] & (1 << index)) !== 0;
  }

  with(members: readonly { index: number }[]): BitSet {
    if (members.length === 0) return this;
    const highest = members.reduce((max, { index }) => Math.max(max, index), 0);
    const words = this.copy((highest >>> 5) + 1);
    for (const { index } of members) words[index >>> 5] |= 1 << index;
    return new BitSet(words);
  }

  union(other: BitSet): BitSet {
    const words = this.copy(other.words.length);
    for (let at = 0; at < other.words.length; at++) words[at] |= other.words[at];
    return new BitSet(words);
  }

  /** Returns this very set when nothing is lost. */
  intersection(other: BitSet): BitSet {
    if (this === other || this.words.every((word, at) => (word & other.words[at]) === word)) return this;
    return new BitSet(this.words.map((word, at) => word & other.words[at]));
  }

  private copy(minimumLength: number): Int32Array {
    const words = new Int32Array(Math.max(this.words.length, minimumLength));
    words.set(this.words);
    return words;
  }
}
