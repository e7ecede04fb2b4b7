import fs from "node:fs";
import path from "node:path";
import { decodeText } from "../../support/decode-text";

export function readSource(file: string): { source: string; isUtf16: boolean; invalidLine?: number } {
  const bytes = fs.readFileSync(file);
  const { text, invalidLine } = decodeText(bytes);
  return { source: text, isUtf16: ["fffe", "feff"].includes(bytes.toString("hex", 0, 2)), invalidLine };
}

/** TypeScript files import each other without an extension, or with the one that they would compile to. */
export function completeRequest(request: string, importer: string): string {
  if (!request.startsWith(".")) return request;
  const candidates = [
    request,
    request.replace(/js$/, "ts"),
    ...[".ts", ".js", "/index.ts", "/index.js"].map((end) => request + end),
  ];
  const isFile = (file: string) => fs.existsSync(file) && fs.statSync(file).isFile();
  return candidates.find((candidate) => isFile(path.join(path.dirname(importer), candidate))) ?? request;
}
