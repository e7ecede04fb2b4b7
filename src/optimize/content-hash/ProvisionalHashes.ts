/**
 * Holds the provisional hashes that real content hashes will replace. Decides whether a match in a file's text is a
 * reference to one, or the same characters by chance.
 */
import type { Compilation } from "../../compiler/Compilation";
import type { Asset } from "../../graph/asset";
import { HashFinder } from "./HashFinder";
import { UNMISTAKABLE_LENGTH } from "./StandIns";

export interface ProvisionalHash {
  /** As it stands in `info.contenthash`. */
  text: string;
  /** The text to write if no real hash is computed for it. A real hash has the same length. */
  plain: string;
  /** The assets whose names hold this hash. Empty if it appears only inside files, as in a banner. */
  owners: string[];
}

export interface Mention {
  start: number;
  end: number;
  hash: ProvisionalHash;
}

/** What stands around a hash in a file's name: `logo.` and `.png`. */
interface NameAround {
  before: string;
  after: string;
  hash: ProvisionalHash;
}

/** A hash with fewer characters occurs by chance too often, so it is replaced only as part of its file's name. */
export const SHORTEST_ALONE = 6;
const LETTER_OR_DIGIT = /[a-z\d]/i;

export function hashesOf({ info }: Asset): string[] {
  return [info.contenthash ?? []].flat();
}

export class ProvisionalHashes {
  readonly all: ProvisionalHash[] = [];
  /** Stand-ins and long hashes. They never occur by chance, so every occurrence is replaced. */
  private readonly unmistakable = new Map<string, ProvisionalHash>();
  /** Short hashes of images and of plugins' files. They are replaced only inside those files' names. */
  private readonly inNames = new Map<string, NameAround[]>();
  /**
   * Short hashes that a plugin may have written without a file name. They are replaced as whole words, unless a
   * module's code has the same word.
   */
  private readonly alone = new Map<string, ProvisionalHash>();
  private readonly inModules = new Map<string, boolean>();
  private moduleTexts?: (string | Buffer)[];
  private readonly finder: HashFinder;

  constructor(
    private readonly compilation: Compilation,
    assets: Asset[],
    standIns: Map<string, string>,
  ) {
    for (const [text, plain] of standIns) this.unmistakable.set(text, this.create(text, plain));
    for (const asset of assets) {
      for (const text of hashesOf(asset)) {
        if (!asset.info.finalHashes?.includes(text)) this.hashFor(text, asset.name).owners.push(asset.name);
      }
    }
    // Plugins also cut hashes out of `chunk.contentHash` themselves.
    for (const [text, plain] of standIns) {
      const hash = this.unmistakable.get(text)!;
      const isFree = plain.length >= SHORTEST_ALONE && !this.alone.has(plain);
      if (isFree && hash.owners.length > 0) this.alone.set(plain, hash);
    }
    this.finder = new HashFinder([...this.unmistakable.keys(), ...this.inNames.keys(), ...this.alone.keys()]);
  }

  mentionsIn(text: string): Mention[] {
    const mentions: Mention[] = [];
    this.finder.find(text, (found, start) => {
      const end = start + found.length;
      const hash =
        this.unmistakable.get(found) ?? this.hashInName(text, start, end) ?? this.hashAlone(text, start, end);
      if (hash) mentions.push({ start, end, hash });
      return hash !== undefined;
    });
    return mentions;
  }

  private create(text: string, plain = text): ProvisionalHash {
    this.all.push({ text, plain, owners: [] });
    return this.all.at(-1)!;
  }

  /** Assets with the same hash get the same new one, unless it is so short that they share it by chance. */
  private hashFor(text: string, name: string): ProvisionalHash {
    if (text.length >= UNMISTAKABLE_LENGTH || this.unmistakable.has(text)) {
      if (!this.unmistakable.has(text)) this.unmistakable.set(text, this.create(text));
      return this.unmistakable.get(text)!;
    }
    const around = namePartsAround(name, text);
    const known = this.inNames.get(text) ?? [];
    const mayStandAlone = text.length >= SHORTEST_ALONE || !around;
    const sameName = known.find(({ before, after }) => before === around?.before && after === around.after);
    const hash = (mayStandAlone ? this.alone.get(text) : sameName?.hash) ?? this.create(text);
    if (mayStandAlone) this.alone.set(text, hash);
    if (around && !sameName) {
      const lengthOf = ({ before, after }: NameAround) => before.length + after.length;
      this.inNames.set(
        text,
        [...known, { ...around, hash }].sort((a, b) => lengthOf(b) - lengthOf(a)),
      );
    }
    return hash;
  }

  private hashInName(text: string, start: number, end: number): ProvisionalHash | undefined {
    return this.inNames.get(text.slice(start, end))?.find(
      ({ before, after }) =>
        text.endsWith(before, start) &&
        text.startsWith(after, end) &&
        // A public path without a last slash joins a name to the word before it.
        (before !== "" || startsWord(text, start)) &&
        endsWord(text, end + after.length),
    )?.hash;
  }

  private hashAlone(text: string, start: number, end: number): ProvisionalHash | undefined {
    const word = text.slice(start, end);
    const hash = this.alone.get(word);
    return hash && isWholeWord(text, start, end) && !this.isInModules(word) ? hash : undefined;
  }

  private isInModules(word: string): boolean {
    if (!this.inModules.has(word)) {
      this.moduleTexts ??= generatedTextsOf(this.compilation);
      this.inModules.set(
        word,
        this.moduleTexts.some((text) => text.includes(word)),
      );
    }
    return this.inModules.get(word)!;
  }
}

/** The generated code of all modules but runtime modules, into which plugins write hashes on purpose. */
function generatedTextsOf({ codeGenerationResults }: Compilation): (string | Buffer)[] {
  return [...codeGenerationResults.map]
    .filter(([module]) => module.type !== "runtime")
    .flatMap(([, byRuntime]) => [...new Set(byRuntime.values())])
    .flatMap(({ sources }) => [...sources.values()].map((source) => source.source()));
}

/**
 * The text before and after the hash that every link to the file has: it stops at a folder, and at characters that
 * a URL may escape.
 */
function namePartsAround(name: string, hash: string): Omit<NameAround, "hash"> | undefined {
  const starts = [...Array(name.length).keys()].filter((at) => name.startsWith(hash, at));
  const start = starts.findLast((at) => isWholeWord(name, at, at + hash.length)) ?? starts.at(-1);
  if (start === undefined) return undefined;
  const before = /[\w.?=#-]*$/.exec(name.slice(0, start))![0];
  return { before, after: /^[\w./-]*/.exec(name.slice(start + hash.length))![0] };
}

function isWholeWord(text: string, start: number, end: number): boolean {
  return startsWord(text, start) && endsWord(text, end);
}

/** An escape such as `%2F` or `\u002F` ends in a letter or digit, but is no part of the word after it. */
function startsWord(text: string, start: number): boolean {
  if (!LETTER_OR_DIGIT.test(text.charAt(start - 1))) return true;
  return /(?:%..|\\u....|\\x..|\\[nrt])$/.test(text.slice(Math.max(0, start - 6), start));
}

function endsWord(text: string, end: number): boolean {
  return !LETTER_OR_DIGIT.test(text.charAt(end));
}

export function replaceMentions(
  text: string,
  mentions: Mention[],
  replacementOf: (hash: ProvisionalHash) => string,
): string {
  let result = "";
  let position = 0;
  for (const { start, end, hash } of mentions) {
    result += text.slice(position, start) + replacementOf(hash);
    position = end;
  }
  return result + text.slice(position);
}
