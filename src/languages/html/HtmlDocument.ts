/** Parses HTML with parse5, and says where things stand in the text. Changes are splices: no tree is printed. */
import { type DefaultTreeAdapterTypes as Tree, defaultTreeAdapter, html, parse, parseFragment } from "parse5";
import type { Range } from "../../diagnostics/location";
import type { Attributes, Place } from "./tags";

export interface HtmlElement {
  /** In lower case, as are the names of attributes. */
  name: string;
  isHtml: boolean;
  /** With character references decoded. */
  attributes: Map<string, string>;
  /** From the start of the name to the end of the value. */
  attributeRanges: Map<string, Range>;
  range: Range;
  startTag: Range;
  content: Range;
  /** Of its own text nodes, decoded. */
  text: string;
  isInHead: boolean;
  /** The `<template>` or `<noscript>` around it, in which it has no effect on a page that runs scripts. */
  inertIn?: string;
  /** The comments that stand directly before it. */
  comments: string;
}

export interface ParseError {
  code: string;
  range: Range;
}

interface Surroundings {
  /** Where the parsed text starts in the document. The content of a `<noscript>` is parsed on its own. */
  offset: number;
  isInHead: boolean;
  inertIn?: string;
}

export class HtmlDocument {
  /** Those whose start tags are written out, in the order of the text. */
  readonly elements: HtmlElement[];
  readonly errors: ParseError[] = [];
  /** Where a tag is to be inserted. A page need not spell out its `<head>` or `<body>`. */
  readonly places: Record<Place, number>;

  /** With a `context` other than "document", the text is parsed as the content of such an element. */
  constructor(
    readonly text: string,
    context = "document",
  ) {
    const onParseError = (error: { code: string; startOffset: number; endOffset: number }) =>
      this.errors.push({ code: error.code, range: [error.startOffset, error.endOffset] });
    const root = parseTree(text, context, onParseError);
    this.elements = listElements(root, text);
    this.places = this.findPlaces(root);
  }

  /** The elements of this name that take effect in the page. */
  find(name: string): HtmlElement[] {
    return this.elements.filter((element) => element.name === name && element.isHtml && !element.inertIn);
  }

  /** An attribute that is written without a value is `true`. */
  attributesOf({ attributes, attributeRanges }: HtmlElement): Attributes {
    const isBare = (name: string) => !this.text.slice(...attributeRanges.get(name)!).includes("=");
    return Object.fromEntries([...attributes].map(([name, value]) => [name, isBare(name) || value]));
  }

  private findPlaces(root: Tree.ParentNode): Record<Place, number> {
    const written = (name: string) => this.find(name)[0] as HtmlElement | undefined;
    const doctype = root.childNodes.find((node) => node.nodeName === "#documentType");
    const headStart =
      (written("head") ?? written("html"))?.startTag[1] ?? doctype?.sourceCodeLocation?.endOffset ?? 0;
    const inHead = this.elements.filter(({ isInHead, name }) => isInHead && name !== "head");
    const headEnd = inHead.reduce((end, { range }) => Math.max(end, range[1]), headStart);
    const [body, page] = [written("body"), written("html")];
    const closed = [body, page].find((element) => element && element.content[1] < element.range[1]);
    return {
      "head-prepend": headStart,
      head: headEnd,
      "body-prepend": body?.startTag[1] ?? Math.max(headEnd, written("head")?.range[1] ?? 0),
      body: closed?.content[1] ?? this.text.length,
    };
  }
}

export function parseTree(
  text: string,
  context: string,
  onParseError?: (error: { code: string; startOffset: number; endOffset: number }) => void,
): Tree.ParentNode {
  const options = { sourceCodeLocationInfo: true, onParseError };
  if (context === "document") return parse(text, options);
  const name = context.toLowerCase();
  const namespace = name === "svg" ? html.NS.SVG : name === "math" ? html.NS.MATHML : html.NS.HTML;
  return parseFragment(defaultTreeAdapter.createElement(name, namespace, []), text, options);
}

function listElements(root: Tree.ParentNode, text: string): HtmlElement[] {
  // The parser reopens a misnested element such as <a> as a copy, which has the same start.
  const byStart = new Map<number, HtmlElement>();
  const comments: Range[] = [];
  const parents: [Tree.ParentNode, Surroundings][] = [[root, { offset: 0, isInHead: false }]];
  for (const [parent, outer] of parents) {
    for (const node of parent.childNodes) {
      if (defaultTreeAdapter.isCommentNode(node)) {
        const { startOffset, endOffset } = node.sourceCodeLocation!;
        comments.push([outer.offset + startOffset, outer.offset + endOffset]);
      }
      if (!defaultTreeAdapter.isElementNode(node)) continue;
      const inner = { ...outer, isInHead: outer.isInHead || node.tagName === "head" };
      const element = node.sourceCodeLocation?.startTag ? describeElement(node, inner) : undefined;
      if (element && !byStart.has(element.range[0])) byStart.set(element.range[0], element);
      if ("content" in node) parents.push([node.content, { ...inner, inertIn: "template" }]);
      else if (element?.name === "noscript" && element.isHtml) {
        // With scripts on, the parser takes this content for text.
        const content = parseTree(text.slice(...element.content), "template");
        parents.push([content, { ...inner, offset: element.content[0], inertIn: "noscript" }]);
      } else parents.push([node, inner]);
    }
  }
  // The parser may give a comment another parent than the tag after it, so they are matched by position.
  for (const [start, end] of comments.sort((a, b) => b[0] - a[0])) {
    const element = byStart.get(end + text.slice(end).search(/\S/));
    if (!element) continue;
    element.comments = `${text.slice(start, end).replace(/-->$/, "")} ${element.comments}`;
    byStart.set(start, element);
  }
  return [...new Set(byStart.values())].sort((a, b) => a.range[0] - b.range[0]);
}

function describeElement(node: Tree.Element, { offset, ...surroundings }: Surroundings): HtmlElement {
  const location = node.sourceCodeLocation!;
  const rangeOf = (span: { startOffset: number; endOffset: number }): Range => [
    offset + span.startOffset,
    offset + span.endOffset,
  ];
  const attributes = new Map<string, string>();
  const attributeRanges = new Map<string, Range>();
  for (const { prefix, name, value } of node.attrs) {
    const written = (prefix ? `${prefix}:${name}` : name).toLowerCase();
    // A second <body> tag adds its attributes to the first, where they have no position.
    const span = location.attrs?.[written];
    if (!span) continue;
    attributes.set(written, value);
    attributeRanges.set(written, rangeOf(span));
  }
  const startTag = rangeOf(location.startTag!);
  const lastEnd = node.childNodes.at(-1)?.sourceCodeLocation?.endOffset ?? 0;
  const end =
    location.endTag?.endOffset ?? Math.max(location.endOffset, location.startTag!.endOffset, lastEnd);
  return {
    ...surroundings,
    name: node.tagName.toLowerCase(),
    isHtml: node.namespaceURI === html.NS.HTML,
    attributes,
    attributeRanges,
    range: [startTag[0], offset + end],
    startTag,
    content: [startTag[1], offset + (location.endTag?.startOffset ?? end)],
    text: node.childNodes.map((child) => (defaultTreeAdapter.isTextNode(child) ? child.value : "")).join(""),
    comments: "",
  };
}
