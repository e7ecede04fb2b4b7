import type { AtRule, ChildNode, Declaration, Rule } from "postcss";
import parseValue from "postcss-value-parser";
import type { Range } from "../../../diagnostics/location";
import type { CssExport, CssFacts, CssRequest, CssSettings, Piece } from "./facts";

export type ValueNode = parseValue.Node;
export type FunctionNode = parseValue.FunctionNode;

/** A selector, a declaration's value or an at-rule's prelude. Its nodes' positions count from `offset`. */
export interface Fragment {
  text: string;
  offset: number;
  nodes: ValueNode[];
}

/** One stylesheet under analysis, and the facts found in it so far. */
export class Sheet {
  readonly facts: CssFacts = {
    edits: [],
    requests: [],
    externalImports: [],
    layerOrder: "",
    exports: [],
    problems: [],
    declaresCharset: false,
    ending: "",
    syntaxErrors: [],
  };
  /** What `@value` and `:import` have defined up to the place that is being read. */
  readonly values = new Map<string, Piece[]>();
  private readonly exportsByName = new Map<string, CssExport>();

  constructor(
    readonly text: string,
    readonly settings: CssSettings,
  ) {}

  replace([start, end]: Range, ...replacement: Piece[]): void {
    this.facts.edits.push([start, end, replacement]);
  }

  /** Takes the line break along, so that no empty line is left. */
  remove(node: ChildNode): void {
    const [start, end] = rangeOfNode(node);
    this.replace([start, this.text[end] === "\n" ? end + 1 : end]);
  }

  addRequest(request: CssRequest): number {
    return this.facts.requests.push(request) - 1;
  }

  exportOf(name: string): CssExport {
    let exported = this.exportsByName.get(name);
    if (!exported) {
      this.exportsByName.set(name, (exported = { name, value: [], composes: [] }));
      this.facts.exports.push(exported);
    }
    return exported;
  }

  /** The scoped form of a name, which is exported from now on. `--name` is exported as `name`. */
  local(name: string): Piece[] {
    return name.startsWith("--") ? this.localAsIs(name.slice(2), ["--"]) : this.localAsIs(name);
  }

  localAsIs(local: string, prefix: string[] = []): Piece[] {
    const pieces = [...prefix, { local }];
    const exported = this.exportOf(local);
    // Where a class and a custom property share a name, scripts want the class.
    if (exported.value.length === 0 || (exported.value[0] === "--" && prefix.length === 0)) {
      exported.value = pieces;
    }
    return pieces;
  }

  /** postcss takes comments out of the fields that it gives, so positions come from the raw text. */
  fragmentOf(node: Rule | Declaration | AtRule): Fragment {
    const [text, skipped] = rawTextOf(node);
    const offset = this.text.indexOf(text, rangeOfNode(node)[0] + skipped);
    return { text, offset, nodes: parseValue(text).nodes };
  }
}

function rawTextOf(node: Rule | Declaration | AtRule): [text: string, skipped: number] {
  if (node.type === "rule") return [node.raws.selector?.raw ?? node.selector, 0];
  if (node.type === "atrule") return [node.raws.params?.raw ?? node.params, node.name.length + 1];
  return [node.raws.value?.raw ?? node.value, node.prop.length + (node.raws.between?.length ?? 0)];
}

export function rangeOfNode({ source }: ChildNode): Range {
  return [source!.start!.offset, (source!.end ?? source!.start!).offset];
}

export function rangeIn({ offset }: Fragment, node: ValueNode): Range {
  return [offset + node.sourceIndex, offset + node.sourceEndIndex];
}

export function significant(nodes: ValueNode[]): ValueNode[] {
  return nodes.filter(({ type }) => type !== "space" && type !== "comment");
}

export function isCall(
  node: ValueNode | undefined,
  name: RegExp,
): node is FunctionNode & { unclosed?: true } {
  return node?.type === "function" && name.test(node.value);
}

export function innerText(call: FunctionNode): string {
  return parseValue.stringify(call.nodes).trim();
}

/** The comments that stand directly before a node. */
export function commentsBefore(node: ChildNode): string {
  const siblings = node.parent!.nodes!;
  let text = "";
  // Asking postcss for the previous node searches the list each time.
  for (let at = indexAmong(siblings, node) - 1; at >= 0; at--) {
    const sibling = siblings[at];
    if (sibling.type !== "comment") break;
    text = `${sibling.text} ${text}`;
  }
  return text;
}

function indexAmong(siblings: ChildNode[], node: ChildNode): number {
  const [start] = rangeOfNode(node);
  let low = 0;
  for (let high = siblings.length - 1; low < high;) {
    const middle = (low + high) >> 1;
    if (rangeOfNode(siblings[middle])[0] < start) low = middle + 1;
    else high = middle;
  }
  return low;
}
