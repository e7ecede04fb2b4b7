/** Finds any of a set of hashes in a text, in time that does not grow with their number. */
export class HashFinder {
  private readonly hashes: Set<string>;
  /** The distinct lengths of the hashes, longest first. */
  private readonly lengths: number[];
  /**
   * 1 for each pair of characters that some hash starts with. Most positions are ruled out by it without making a
   * substring.
   */
  private readonly isBeginning = new Uint8Array(0x10000);
  private readonly isHashCharacter = new Uint8Array(0x10000);

  constructor(hashes: string[]) {
    this.hashes = new Set(hashes.filter(Boolean));
    this.lengths = [...new Set([...this.hashes].map((hash) => hash.length))].sort((a, b) => b - a);
    for (const hash of this.hashes) {
      this.isBeginning[this.beginningAt(hash, 0)] = 1;
      for (let at = 0; at < hash.length; at++) this.isHashCharacter[hash.charCodeAt(at)] = 1;
    }
  }

  /**
   * Offers each place where a hash stands to `accept`, and goes on after the hash if that answers true.
   * Each window is checked from its end, so that one character that is in no hash skips a whole window.
   */
  find(text: string, accept: (hash: string, start: number) => boolean): void {
    const shortest = this.lengths.at(-1) ?? Infinity;
    let checkedUntil = 0;
    for (let start = 0; start + shortest <= text.length;) {
      const floor = Math.max(start, checkedUntil);
      let at = start + shortest - 1;
      while (at >= floor && this.isHashCharacter[text.charCodeAt(at)] === 1) at--;
      checkedUntil = start + shortest;
      start = at >= floor ? at + 1 : start + (this.acceptedLength(text, start, accept) ?? 1);
    }
  }

  private beginningAt(text: string, start: number): number {
    const second = this.lengths.at(-1) === 1 ? 0 : text.charCodeAt(start + 1);
    return ((text.charCodeAt(start) << 8) ^ second) & 0xffff;
  }

  private acceptedLength(
    text: string,
    start: number,
    accept: (hash: string, start: number) => boolean,
  ): number | undefined {
    if (this.isBeginning[this.beginningAt(text, start)] === 0) return undefined;
    for (const length of this.lengths) {
      const candidate = text.slice(start, start + length);
      if (this.hashes.has(candidate) && accept(candidate, start)) return length;
    }
    return undefined;
  }
}
