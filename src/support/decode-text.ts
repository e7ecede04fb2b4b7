import { isAscii, isUtf8 } from "node:buffer";
import type { Foreign } from "./foreign";

export interface DecodedText {
  text: string;
  /** The line of the first byte that is not UTF-8, if there is one. */
  invalidLine?: number;
}

/** Reads a file as editors save it: UTF-8 with or without a byte order mark, or UTF-16 with one. */
export function decodeText(bytes: Buffer): DecodedText {
  if (isAscii(bytes)) return { text: bytes.toString("latin1") };
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return { text: bytes.toString("utf16le", 2) };
  if (bytes[0] === 0xfe && bytes[1] === 0xff) {
    const swapped = Buffer.from(bytes.subarray(2, bytes.length & ~1)).swap16();
    return { text: swapped.toString("utf16le") };
  }
  const text = withoutByteOrderMark(bytes.toString("utf8"));
  if (isUtf8(bytes)) return { text };
  const lines = bytes.toString("latin1").split("\n");
  return { text, invalidLine: lines.findIndex((line) => !isUtf8(Buffer.from(line, "latin1"))) + 1 };
}

/** Whether a text starts as ASCII with a NUL before or after each character. */
export function isUnmarkedUtf16(text: string): boolean {
  return /^\0?(?:[\t\n\r -~]\0){4}/.test(text);
}

export function withoutByteOrderMark(text: string): string {
  return text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
}

/** Reads a JSON file as editors save it. Its shape is for the caller to check. */
export function decodeJson(bytes: Buffer): Foreign {
  return JSON.parse(decodeText(bytes).text);
}
