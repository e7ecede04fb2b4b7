import fs from "node:fs";
import path from "node:path";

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
