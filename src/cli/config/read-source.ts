import fs from "node:fs";

/** The text of a file in UTF-8 or, after a byte order mark, UTF-16. The mark is dropped. */
export function readSource(file: string): { source: string; isUtf16: boolean } {
  const bytes = fs.readFileSync(file);
  const mark = bytes.toString("hex", 0, 2);
  const isUtf16 = mark === "fffe" || mark === "feff";
  if (mark === "feff") bytes.subarray(0, bytes.length & ~1).swap16();
  return { source: bytes.toString(isUtf16 ? "utf16le" : "utf8").replace(/^\uFEFF/, ""), isUtf16 };
}
