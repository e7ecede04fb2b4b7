/** A page that declares an encoding other than UTF-8 is read in it, and written in it again. */
import { isUtf8 } from "node:buffer";

const DECLARED_CHARSET = /<meta\s[^>]*?charset\s*=\s*["']?\s*([\w:.-]+)/i;

/** Of UTF-8 or UTF-16. It overrides any declaration, and may be all that tells a browser the encoding. */
export function hasByteOrderMark(source: string | Buffer): boolean {
  return typeof source !== "string" && /^(?:efbbbf|fffe|feff)/.test(source.toString("hex", 0, 3));
}

/** Undefined for UTF-8, for UTF-16 and for an encoding that Node does not know. */
export function legacyEncodingOf(source: string | Buffer): string | undefined {
  const start = typeof source === "string" ? source.slice(0, 1024) : source.toString("latin1", 0, 1024);
  const label = DECLARED_CHARSET.exec(start.replace(/<!--.*?-->/gs, ""))?.[1];
  if (!label || hasByteOrderMark(source)) return undefined;
  try {
    const { encoding } = new TextDecoder(label);
    return encoding.startsWith("utf-") ? undefined : encoding;
  } catch {
    return undefined;
  }
}

/** Undefined if the bytes are to be read as usual. A loader's text arrives in UTF-8, whatever the page declares. */
export function decodeLegacy(source: string | Buffer, encoding: string): string | undefined {
  if (typeof source === "string" || isUtf8(source)) return undefined;
  // Without `stream`, some versions of Node read windows-1252 as Latin-1.
  return new TextDecoder(encoding).decode(source, { stream: true });
}

/** A character that the encoding lacks becomes a character reference. */
export function encodeLegacy(text: string, encoding: string): Buffer {
  let table: Map<string, string> | undefined;
  const bytes = text.replace(/[^\0-\x7F]/gu, (character) => {
    table ??= bytesByCharacter(encoding);
    return table.get(character) ?? `&#${character.codePointAt(0)};`;
  });
  return Buffer.from(bytes, "latin1");
}

/** Node can only decode, so this decodes every sequence of one or two bytes. Each byte is a Latin-1 character. */
function bytesByCharacter(encoding: string): Map<string, string> {
  const decoder = new TextDecoder(encoding);
  const table = new Map<string, string>();
  const note = (...bytes: number[]) => {
    const character = decoder.decode(Uint8Array.from(bytes), { stream: true }) + decoder.decode();
    const isValid = character.length === 1 && character !== "\uFFFD";
    if (isValid && !table.has(character)) table.set(character, String.fromCharCode(...bytes));
    return isValid;
  };
  for (let first = 0x80; first <= 0xff; first++) {
    if (note(first)) continue;
    for (let second = 0x40; second <= 0xfe; second++) note(first, second);
  }
  return table;
}
