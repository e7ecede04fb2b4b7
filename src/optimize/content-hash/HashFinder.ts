export interface Mention {
  start: number;
  hash: string;
}

/** Finds any of a set of hashes in a text, in time that does not grow with their number. */
export class HashFinder {
  private readonly hashes: Set<string>;
  /** The longest first. */
  private readonly lengths: number[];
  private readonly isHashCharacter = new Uint8Array(0x10000);

  constructor(hashes: string[]) {
    this.hashes = new Set(hashes.filter(Boolean));
    this.lengths = [...new Set([...this.hashes].map((hash) => hash.length))].sort((a, b) => b - a);
    for (const hash of this.hashes) {
      for (let at = 0; at < hash.length; at++) this.isHashCharacter[hash.charCodeAt(at)] = 1;
    }
  }

  /** Each window is checked from its end, so that one character that is in no hash skips a whole window. */
  find(text: string): Mention[] {
    const mentions: Mention[] = [];
    const shortest = this.lengths.at(-1) ?? Infinity;
    let checkedUntil = 0;
    for (let start = 0; start + shortest <= text.length;) {
      const floor = Math.max(start, checkedUntil);
      let at = start + shortest - 1;
      while (at >= floor && this.isHashCharacter[text.charCodeAt(at)] === 1) at--;
      checkedUntil = start + shortest;
      if (at >= floor) {
        start = at + 1;
        continue;
      }
      const hash = this.hashAt(text, start);
      if (hash) mentions.push({ start, hash });
      start += hash?.length ?? 1;
    }
    return mentions;
  }

  private hashAt(text: string, start: number): string | undefined {
    for (const length of this.lengths) {
      const candidate = text.slice(start, start + length);
      if (this.hashes.has(candidate)) return candidate;
    }
    return undefined;
  }
}

export function replaceMentions(
  text: string,
  mentions: Mention[],
  replacementOf: (hash: string) => string,
): string {
  let result = "";
  let position = 0;
  for (const { start, hash } of mentions) {
    result += text.slice(position, start) + replacementOf(hash);
    position = start + hash.length;
  }
  return result + text.slice(position);
}
