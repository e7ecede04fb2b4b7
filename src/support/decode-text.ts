import { isAscii, isUtf8 } from "node:buffer";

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

/** The fields of a package.json that mypack reads. */
export interface PackageJson {
  name?: string;
  version?: string;
  type?: string;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
  optionalDependencies?: Record<string, string>;
  peerDependencies?: Record<string, string>;
}

/** Reads a JSON file, most often a package.json, as editors save it. Nothing checks that it has the `Shape`. */
export function decodeJson<Shape = PackageJson>(bytes: Buffer): Shape {
  return JSON.parse(decodeText(bytes).text);
}

const STRING_OR_COMMENT = /("(?:[^"\\]|\\.)*")|\/\/.*|\/\*[^]*?\*\//g;
const STRING_OR_TRAILING_COMMA = /("(?:[^"\\]|\\.)*")|,(?=\s*[\]}])/g;

/** Reads the dialect of tsconfig.json, which allows comments, trailing commas and an empty file. */
export function decodeJsonWithComments<Shape = unknown>(bytes: Buffer): Shape {
  const { text } = decodeText(bytes);
  const json = text.replace(STRING_OR_COMMENT, "$1").replace(STRING_OR_TRAILING_COMMA, "$1").trim();
  return JSON.parse(json || "{}") ?? {};
}
