import { decodeText } from "./decode-text";
import type { Foreign } from "./foreign";

const STRING_OR_COMMENT = /("(?:[^"\\]|\\.)*")|\/\/.*|\/\*[^]*?\*\//g;
const STRING_OR_TRAILING_COMMA = /("(?:[^"\\]|\\.)*")|,(?=\s*[\]}])/g;

/** Reads the dialect of tsconfig.json, which allows comments, trailing commas and an empty file. */
export function decodeJsonWithComments(bytes: Buffer): Foreign {
  const { text } = decodeText(bytes);
  const json = text.replace(STRING_OR_COMMENT, "$1").replace(STRING_OR_TRAILING_COMMA, "$1").trim();
  return JSON.parse(json || "{}") ?? {};
}
