import fs from "node:fs";
import { decodeText } from "../../make/decode-text";

export function readSource(file: string): { source: string; isUtf16: boolean } {
  const bytes = fs.readFileSync(file);
  return { source: decodeText(bytes).text, isUtf16: ["fffe", "feff"].includes(bytes.toString("hex", 0, 2)) };
}
