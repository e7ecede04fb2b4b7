import type { SourceType, SyntaxTree } from "./ast";

export type ParserChoice = "auto" | "oxc" | "babel";
type Oxc = typeof import("./with-oxc");

/** Raw transfer takes some 40 ms to set up. Until a process has parsed this much, JSON is the cheaper way. */
const RAW_TRANSFER_PAYS_FROM = 50_000;

let parsedLength = 0;
let oxc: Oxc | null | undefined;
let canTransferRaw: boolean | undefined;

/** Throws a SourceSyntaxError. Both parsers give the same tree; oxc is several times faster. */
export function parse(source: string, sourceType: SourceType, choice: ParserChoice): SyntaxTree {
  if (choice === "oxc") return (require("./with-oxc") as Oxc).parseWithOxc(source, sourceType, true);
  const native = choice === "auto" && loadOxc();
  if (native) {
    parsedLength += source.length;
    if (parsedLength < RAW_TRANSFER_PAYS_FROM) return native.parseWithOxc(source, sourceType, false);
    if ((canTransferRaw ??= native.canTransferRaw())) return native.parseWithOxc(source, sourceType, true);
  }
  return (require("./with-babel") as typeof import("./with-babel")).parseWithBabel(source, sourceType);
}

/** Has this thread use raw transfer from its first file on. */
export function expectMuchText(): void {
  parsedLength = RAW_TRANSFER_PAYS_FROM;
}

/** For other users of oxc's parser. */
export function paysToTransferRaw(source: string): boolean {
  parsedLength += source.length;
  return parsedLength >= RAW_TRANSFER_PAYS_FROM && (canTransferRaw ??= loadOxc()!.canTransferRaw());
}

/** Null on a platform that has no native binary. */
function loadOxc(): Oxc | null {
  if (oxc !== undefined) return oxc;
  try {
    return (oxc = require("./with-oxc") as Oxc);
  } catch {
    return (oxc = null);
  }
}
