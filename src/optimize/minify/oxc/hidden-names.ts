// oxc drops a use of a global that it knows when the value is not needed, as in `try { new RegExp(text); }`, although
// the throwing is the point. It has no option against that, so those globals get other names while it works.
//
// A name is hidden by swapping its first letter for a letter of a rare script. Every offset stays the same, so the
// source map needs no mending, and a variable of that name is renamed along with its uses, so scopes do not matter.
import type { Hazards } from "./hazards";
import { UnsureError } from "./Scanner";
import type { Edit } from "./text-edits";

/** The globals whose calls or properties oxc evaluates. They are hidden wherever they stand. */
const BUILT_INS =
  `AggregateError Array ArrayBuffer BigInt BigInt64Array BigUint64Array Boolean DataView Date Error
  EvalError Float16Array Float32Array Float64Array Function Int16Array Int32Array Int8Array Intl JSON Map Math Number
  Object Promise Proxy RangeError ReferenceError Reflect RegExp Set SharedArrayBuffer String Symbol SyntaxError
  TypeError URIError URL Uint16Array Uint32Array Uint8Array Uint8ClampedArray WeakMap WeakRef WeakSet decodeURI
  decodeURIComponent document encodeURI encodeURIComponent escape globalThis isFinite isNaN navigator parseFloat
  parseInt self unescape window`.split(/\s+/);

/** These cannot be missing, or mean something only under their own name. */
const NEVER_HIDDEN = ["undefined", "NaN", "Infinity", "arguments", "eval"];

/** The starts of runs of 128 letters that every edition of the language allows in names: Yi, then rare Han. */
const ALPHABETS = [0xa100, 0xa200, 0xa300, 0x3500, 0x3a00, 0x4100, 0x4b00];

/** A script with a letter for each ASCII character, of which an asset holds none. */
export class Alphabet {
  private readonly letters: RegExp;

  private constructor(private readonly first: number) {
    this.letters = new RegExp(`[${this.hide("\0")}-${this.hide("\x7f")}]`, "g");
  }

  /** Throws an UnsureError for an asset that uses them all, such as a table of Unicode. */
  static unusedIn(code: string): Alphabet {
    for (const first of ALPHABETS) {
      const alphabet = new Alphabet(first);
      const escape = new RegExp(`\\\\u\\{?0*${first.toString(16).slice(0, 2)}[0-7]`, "i");
      if (code.search(alphabet.letters) < 0 && !(code.includes("\\u") && escape.test(code))) return alphabet;
    }
    throw new UnsureError();
  }

  hide(name: string): string {
    return String.fromCharCode(this.first + name.charCodeAt(0)) + name.slice(1);
  }

  reveal(text: string): string {
    return text.replace(this.letters, (letter) => String.fromCharCode(letter.charCodeAt(0) - this.first));
  }
}

/** Asks oxc which of the names it takes for globals that always exist: it drops a read of those. */
export function globalsToHide(
  { probedNames, escapedNames }: Hazards,
  minify: (code: string) => string | undefined,
): string[] {
  const names = [...probedNames].filter((name) => /^[a-z]\w*$/i.test(name) && !NEVER_HIDDEN.includes(name));
  const kept = names.length > 0 && minify(names.map((name) => `${name};`).join(""));
  const unknown = new Set(typeof kept === "string" ? kept.split(/\W+/) : names);
  const known = new Set([...BUILT_INS, ...names.filter((name) => !unknown.has(name))]);
  // The uses that spell a name with escapes would not be hidden with the others.
  return [...known].filter((name) => !escapedNames.has(name));
}

/** `otherOffsets` are the starts of single words to hide as well. */
export function hideNames(
  code: string,
  hazards: Hazards,
  names: string[],
  alphabet: Alphabet,
  otherOffsets: number[],
): Edit[] {
  // oxc escapes `</script` even in a tagged template, whose tag would then read the backslash.
  const offsets = [
    ...otherOffsets,
    ...offsetsOfNames(code, hazards.words, names),
    ...offsetsOfEndTags(code, hazards.taggedTexts),
  ];
  return offsets.map((offset) => [offset, offset + 1, alphabet.hide(code[offset])]);
}

function offsetsOfNames(code: string, words: Uint32Array, names: string[]): number[] {
  const slotOf = (firstLetter: number, length: number) => ((firstLetter & 127) << 5) | (length & 31);
  const namesInSlot = Array.from<string[] | undefined>({ length: 4096 });
  for (const name of names) (namesInSlot[slotOf(name.charCodeAt(0), name.length)] ??= []).push(name);
  const offsets: number[] = [];
  for (let index = 0; index < words.length; index += 2) {
    const start = words[index];
    const length = words[index + 1] - start;
    const candidates = namesInSlot[slotOf(code.charCodeAt(start), length)];
    if (candidates === undefined) continue;
    for (const name of candidates)
      if (name.length === length && code.startsWith(name, start)) offsets.push(start);
  }
  return offsets;
}

function offsetsOfEndTags(code: string, taggedTexts: number[]): number[] {
  const offsets: number[] = [];
  for (let index = 0; index < taggedTexts.length; index += 2) {
    const start = taggedTexts[index];
    for (const match of code.slice(start, taggedTexts[index + 1]).matchAll(/<\/script/gi)) {
      offsets.push(start + match.index + "</".length);
    }
  }
  return offsets;
}
