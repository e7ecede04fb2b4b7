/**
 * Minifies HTML by cutting from its text: comments, white space that is never shown, and needless quotes. No tag is
 * dropped or moved, so the page parses to the same elements, and placeholders such as `<%= title %>` stay intact.
 */
import { isUtf8 } from "node:buffer";
import { type DefaultTreeAdapterTypes as Tree, defaultTreeAdapter as nodes, html } from "parse5";
import { RawSource } from "webpack-sources";
import type { Compilation } from "../../compiler/Compilation";
import type { Range } from "../../diagnostics/location";
import { contentOf } from "../../graph/asset";
import { minifyText } from "../css/minify-css";
import { parseTree } from "./HtmlDocument";
import { TextEdits } from "./tags";

export interface HtmlMinifyOptions {
  comments?: boolean | string | RegExp | ((comment: string) => boolean);
  collapseWhitespace?: boolean | "all" | "conservative" | "smart";
  collapseBooleanAttributes?: boolean | "all";
  normalizeAttributeQuotes?: boolean;
}

const HTML_NAME = /\.html?(?:[?#].*)?$/i;
/** Conditional comments, server-side includes, and the markers that frameworks hydrate by. */
const COMMENT_WITH_MEANING = /^(?:\[if\b|<!\[endif|#|\s*\/?ko\b|[$/[\]!?]*$)/;
const LICENSE_COMMENT = /^!|@preserve|@lic/i;
const TEMPLATE_SYNTAX = /<[%?]|\{[{%]|\$\{/;
const WITHOUT_TEXT = new Set(["html", "head"]);
const VERBATIM = new Set(
  "pre textarea listing script style xmp plaintext noscript noembed noframes iframe".split(" "),
);
const BLOCKS = new Set(
  (
    "address article aside blockquote body dd details div dl dt fieldset figcaption figure footer form h1 h2 h3 h4 " +
    "h5 h6 header hr li main nav ol p pre section summary table tbody td tfoot th thead title tr ul"
  ).split(" "),
);
const BOOLEAN_ATTRIBUTES = new Set(
  (
    "allowfullscreen async autofocus autoplay checked controls default defer disabled formnovalidate inert ismap " +
    "itemscope loop multiple muted nomodule novalidate open playsinline readonly required reversed selected"
  ).split(" "),
);

export function minifyPages(compilation: Compilation, names: string[]): void {
  const options = compilation.options.optimization.minimizeOptions?.html || {};
  for (const name of names) {
    const asset = HTML_NAME.test(name) ? compilation.getAsset(name) : undefined;
    // A file that `new URL()` names is an asset, and assets keep their bytes.
    if (!asset || asset.info.minimized || (asset.info.sourceFilename && !asset.info.copied)) continue;
    const content = contentOf(asset.source);
    if (!isUtf8(content)) continue;
    compilation.updateAsset(name, new RawSource(minifyHtml(content.toString(), options)), {
      minimized: true,
    });
  }
}

/** In the form that minimizer-webpack-plugin takes as its `minify`. */
export async function htmlMinify(
  input: Record<string, string | Buffer>,
  _map?: unknown,
  options?: HtmlMinifyOptions,
): Promise<{ code: string }> {
  return { code: minifyHtml(Object.values(input)[0].toString(), options ?? {}) };
}
htmlMinify.filter = (name: string) => HTML_NAME.test(name);
// The plugin would send the function's text to its workers, without what it imports.
htmlMinify.supportsWorker = () => false;
htmlMinify.supportsWorkerThreads = () => false;

export function minifyHtml(given: string, options: HtmlMinifyOptions): string {
  // The parser would take a byte order mark for text, which starts the body.
  const [mark] = /^\uFEFF?/.exec(given)!;
  const text = given.slice(mark.length);
  const edits = new TextEdits(text);
  const seen = new Set<number>();
  const parents: [Tree.ParentNode, isVerbatim: boolean][] = [[parseTree(text, "document"), false]];
  for (const [parent, isVerbatim] of parents) {
    for (const [index, node] of parent.childNodes.entries()) {
      if (nodes.isElementNode(node)) {
        parents.push(["content" in node ? node.content : node, isVerbatim || VERBATIM.has(node.tagName)]);
      }
      const location = node.sourceCodeLocation;
      if (!location || seen.has(location.startOffset)) continue;
      seen.add(location.startOffset);
      const span = (nodes.isElementNode(node) && node.sourceCodeLocation!.startTag) || location;
      const range: Range = [span.startOffset, span.endOffset];
      const written = text.slice(...range);
      if (nodes.isElementNode(node)) edits.replace(range, shortenStartTag(node, written, options));
      else if (nodes.isCommentNode(node)) {
        // In a <pre>, a line break that came to stand first would be swallowed. `&<!-- -->amp` must not join either.
        const partsText = /<$|&#?\w*$/.test(text.slice(Math.max(0, range[0] - 32), range[0]));
        if (!isVerbatim && !partsText && written.startsWith("<!--") && !keepsComment(node.data, options))
          edits.replace(range, "");
      } else if (nodes.isTextNode(node)) {
        // The range of text that the parser has moved, as from after </body>, covers tags too.
        if (!/<[a-z/!]/i.test(written))
          edits.replace(range, shortenText(written, parent, index, isVerbatim, options));
      } else if (/^<!doctype\s+html\s*>$/i.test(written)) edits.replace(range, "<!doctype html>");
    }
  }
  // The parser keeps no node for the white space before <html> and <head>.
  return (
    mark +
    edits
      .toString()
      .trim()
      .replace(/^(<!doctype[^>]*>)?\s*(<html[^>]*>)?\s*(?=<(?:html|head|body)\b)/i, "$1$2")
  );
}

function keepsComment(comment: string, { comments = "some" }: HtmlMinifyOptions): boolean {
  if (COMMENT_WITH_MEANING.test(comment) || TEMPLATE_SYNTAX.test(comment)) return true;
  if (comments === "some") return LICENSE_COMMENT.test(comment);
  if (comments === "all" || typeof comments === "boolean") return comments !== false;
  return typeof comments === "function" ? comments(comment) : comment.search(comments) >= 0;
}

function shortenText(
  text: string,
  parent: Tree.ParentNode,
  index: number,
  isVerbatim: boolean,
  { collapseWhitespace }: HtmlMinifyOptions,
): string {
  if (parent.nodeName === "style")
    return TEMPLATE_SYNTAX.test(text) || text.includes("<") ? text : minifyText(text);
  if (WITHOUT_TEXT.has(parent.nodeName)) return "";
  if (isVerbatim || !collapseWhitespace || TEMPLATE_SYNTAX.test(text)) return text;
  const touchesBlock = (sibling: Tree.Node | undefined) =>
    collapseWhitespace === "all" ||
    (collapseWhitespace === "smart" && BLOCKS.has((sibling ?? parent).nodeName));
  let collapsed = text.replace(/[\t\n\f\r ]+/g, " ");
  if (touchesBlock(parent.childNodes[index - 1])) collapsed = collapsed.replace(/^ /, "");
  return touchesBlock(parent.childNodes[index + 1]) ? collapsed.replace(/ $/, "") : collapsed;
}

function shortenStartTag(element: Tree.Element, written: string, options: HtmlMinifyOptions): string {
  if (TEMPLATE_SYNTAX.test(written)) return written;
  const { attrs = {}, startOffset } = element.sourceCodeLocation!;
  const spans = Object.values(attrs).sort((a, b) => a.startOffset - b.startOffset);
  const attributes = spans.map((span) =>
    written.slice(span.startOffset - startOffset, span.endOffset - startOffset),
  );
  const isHtml = element.namespaceURI === html.NS.HTML;
  const isSelfClosing =
    !isHtml && written.slice((spans.at(-1)?.endOffset ?? startOffset) - startOffset).endsWith("/>");
  const [name] = /^<[^\s/>]+/.exec(written)!;
  const isBuiltIn = isHtml && !element.tagName.includes("-");
  const shortened = [
    name,
    ...attributes.map((attribute) => shortenAttribute(attribute, isBuiltIn, options)),
  ].join(" ");
  if (!isSelfClosing) return `${shortened}>`;
  return /["']$/.test(shortened) || attributes.length === 0 ? `${shortened}/>` : `${shortened} />`;
}

function shortenAttribute(written: string, isBuiltIn: boolean, options: HtmlMinifyOptions): string {
  const [, name, quote, given] = /^([^\s=]+)\s*=\s*(["']?)(.*)\2$/s.exec(written) ?? [];
  if (name === undefined) return written;
  const { collapseBooleanAttributes = true, normalizeAttributeQuotes = true } = options;
  const lowerName = name.toLowerCase();
  const isRedundant = collapseBooleanAttributes === "all" || given.toLowerCase() === lowerName;
  if (collapseBooleanAttributes && isBuiltIn && BOOLEAN_ATTRIBUTES.has(lowerName) && isRedundant) return name;
  // A character reference ends in a semicolon, which the CSS minifier would take for its own.
  const value = lowerName === "style" && !given.includes("&") ? minifyDeclarations(given, quote) : given;
  if (!normalizeAttributeQuotes) return `${name}=${quote}${value}${quote}`;
  if (value === "") return name;
  return /[\s"'=<>`]/.test(value) ? `${name}=${quote}${value}${quote}` : `${name}=${value}`;
}

function minifyDeclarations(declarations: string, quote: string): string {
  const minified = /^a\{(.*)\}$/s.exec(minifyText(`a{${declarations}}`))?.[1];
  return minified === undefined || !quote || minified.includes(quote) ? declarations : minified;
}
