import type { ParserOptions } from "oxc-parser";
import type { Node, Program } from "../../languages/javascript/parse/ast";
import { Declined } from "./project-babel";

export type Language = "js" | "jsx" | "ts" | "tsx";

export const UNREADABLE_SYNTAX = "syntax that only Babel may know";

/** Setting up the faster way for a tree to reach JavaScript takes as long as it saves on this much text. */
const RAW_TRANSFER_PAYS_FROM = 50_000;

let parsedLength = 0;
let usesRawTransfer: boolean | undefined;

/** A file that we ask questions of. Most are settled by its text, so it is parsed only on demand. */
export class SourceFile {
  private parsed?: { program: Program; nodes: Node[] };

  constructor(
    readonly path: string,
    readonly text: string,
    readonly language: Language,
  ) {}

  get program(): Program {
    return (this.parsed ??= this.parse()).program;
  }

  /** All of them, each before its children. */
  get nodes(): Node[] {
    return (this.parsed ??= this.parse()).nodes;
  }

  private parse(): { program: Program; nodes: Node[] } {
    const { parseSync } = require("oxc-parser") as typeof import("oxc-parser");
    const { canTransferRaw } =
      require("../../languages/javascript/parse/with-oxc") as typeof import("../../languages/javascript/parse/with-oxc");
    parsedLength += this.text.length;
    if (parsedLength > RAW_TRANSFER_PAYS_FROM) usesRawTransfer ??= canTransferRaw();
    const options: ParserOptions = { lang: this.language, sourceType: "unambiguous", preserveParens: false };
    const { program, errors } = parseSync("file", this.text, { ...options, rawTransfer: usesRawTransfer });
    if (errors.length > 0) throw new Declined(UNREADABLE_SYNTAX);
    return { program, nodes: listNodes(program) };
  }
}

function listNodes(program: Program): Node[] {
  const nodes: Node[] = [program];
  const add = (value: unknown) => {
    if (typeof (value as Node | null)?.type === "string") nodes.push(value as Node);
  };
  for (const node of nodes) {
    for (const key in node) {
      const value: unknown = node[key as keyof Node];
      if (typeof value !== "object") continue;
      if (Array.isArray(value)) value.forEach(add);
      else add(value);
    }
  }
  return nodes;
}
