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
  private parents?: Map<Node, Node>;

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

  /** Innermost first. */
  ancestorsOf(node: Node): Node[] {
    const parents = (this.parents ??= mapToParents(this.nodes));
    const ancestors: Node[] = [];
    for (let outer = parents.get(node); outer; outer = parents.get(outer)) ancestors.push(outer);
    return ancestors;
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
  for (const node of nodes) addChildren(node, nodes);
  return nodes;
}

function mapToParents(nodes: Node[]): Map<Node, Node> {
  const parents = new Map<Node, Node>();
  for (const node of nodes) {
    const children: Node[] = [];
    addChildren(node, children);
    for (const child of children) parents.set(child, node);
  }
  return parents;
}

function addChildren(node: Node, list: Node[]): void {
  for (const key in node) {
    const value: unknown = node[key as keyof Node];
    if (isNode(value)) list.push(value);
    else if (Array.isArray(value)) for (const item of value) if (isNode(item)) list.push(item);
  }
}

function isNode(value: unknown): value is Node {
  return typeof value === "object" && typeof (value as Node | null)?.type === "string";
}
