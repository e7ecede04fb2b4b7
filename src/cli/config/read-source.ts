import fs from "node:fs";
import { decodeText } from "../../support/decode-text";

export function readSource(file: string): { source: string; isUtf16: boolean; invalidLine?: number } {
  const bytes = fs.readFileSync(file);
  const { text, invalidLine } = decodeText(bytes);
  return { source: text, isUtf16: ["fffe", "feff"].includes(bytes.toString("hex", 0, 2)), invalidLine };
}
