/** Walks the elements of a page, gives its module their dependencies, and notes what must change in its text. */
import { posix } from "node:path";
import { claimsExtension } from "../../../config/defaults/experiments";
import type { HtmlChunkNameData, HtmlParserOptions, ResolvedOptions } from "../../../config/types";
import { invalidMarkupComment } from "../../../diagnostics/catalogue/css";
import { invalidSrcset } from "../../../diagnostics/catalogue/html";
import { LineIndex, type Range } from "../../../diagnostics/location";
import { toError } from "../../../diagnostics/WebpackError";
import type { ModuleDependency } from "../../../graph/ModuleDependency";
import { fingerprint } from "../../../support/hash";
import { makePathsRelative } from "../../../support/paths";
import { isRemoteUrl, requestOfUrl } from "../../asset/embedded-urls";
import { type CommentOptions, readCommentOptions } from "../../markup-comments";
import type { HtmlDocument, HtmlElement } from "../HtmlDocument";
import {
  type EntryTag,
  HtmlEntryDependency,
  type HtmlFacts,
  HtmlInlineDependency,
  type HtmlModule,
  HtmlUrlDependency,
  type Piece,
} from "../HtmlModule";
import { isJavascriptType, keywordsOf } from "../tags";
import * as values from "./attribute-values";
import { inlineRequest, mimeTypeOf } from "./inline-code";
import type { SourceTable, SourceType } from "./sources";

/** An element under analysis, with the options of the comments before it. */
interface Visit extends CommentOptions {
  element: HtmlElement;
}

const NAMES_NO_FILE = /^(?:[#?]|data:|$)/i;
const WEB_MANIFEST = /^data:|\.webmanifest(?:[?#]|$)/i;
const MAY_HOLD_CSS_URL = /(?:url|src|image-set)\(/i;

export class PageAnalyzer {
  private readonly facts: HtmlFacts;
  private readonly lines: LineIndex;
  /** The page's path in the project, or a hash for a page that is a data URL. */
  private readonly path: string;
  /** With a `<base>` on another site, relative URLs name that site's files. */
  private readonly hasRemoteBase: boolean;
  private readonly nameAttributes?: Map<string, values.NameForm>;
  private readonly inlineCounts = new Map<string, number>();
  private entryCount = 0;

  constructor(
    private readonly module: HtmlModule,
    private readonly document: HtmlDocument,
    private readonly sources: SourceTable,
    private readonly parserOptions: HtmlParserOptions,
    private readonly options: ResolvedOptions,
  ) {
    const { text, places } = document;
    const base = document.find("base").find(({ attributes }) => attributes.has("href"));
    const baseUrl = base?.attributes.get("href")!.trim() ?? "";
    this.hasRemoteBase = isRemoteUrl(baseUrl);
    this.lines = new LineIndex(text);
    const name = module.userRequest.replace(/^.*!/, "");
    this.path = name.startsWith("data:")
      ? `data-${Buffer.from(fingerprint(makePathsRelative(options.context, name))).toString("hex", 0, 4)}`
      : makePathsRelative(options.context, name).replace(/^\.\//, "");
    const hasStylesheet = ({ name: tag, attributes }: HtmlElement) =>
      tag === "style" ? attributes.has("module") : keywordsOf(attributes.get("rel")).includes("stylesheet");
    if (options.experiments.css && document.elements.some(hasStylesheet)) {
      const given = Object.entries({ ...values.NAME_ATTRIBUTES, ...parserOptions.cssModules?.attributes });
      this.nameAttributes = new Map(given.map(([attribute, form]) => [attribute.toLowerCase(), form]));
    }
    this.facts = {
      text,
      rewrites: [],
      entryTags: [],
      stylesheets: [],
      stylesheetPlace: places.head,
      head: [places["head-prepend"], places.head],
      body: [places["body-prepend"], places.body],
      title: document.find("title")[0]?.text ?? "",
      baseFolder: this.hasRemoteBase || baseUrl.startsWith("/") ? "" : baseUrl.replace(/[?#].*|[^/]*$/gs, ""),
    };
  }

  analyze(): HtmlFacts {
    for (const element of this.document.elements) {
      const visit = { element, ...readCommentOptions(element.comments) };
      if (visit.invalid.length > 0) {
        this.module.addWarning(toError(invalidMarkupComment(), this.placeOf(element.startTag)));
      }
      if (!visit.ignore) this.readElement(visit);
    }
    return this.facts;
  }

  private readElement(visit: Visit): void {
    const { element } = visit;
    const types = [...element.attributes.keys()].map(
      (attribute) => [attribute, this.sourceTypeOf(element, attribute)] as const,
    );
    // The start tag of an entry is written anew as a whole, so its other attributes stay as they are.
    for (const [attribute, type] of types) {
      if (type !== "script" && type !== "script-module" && type !== "stylesheet") continue;
      const url = values.findUrl(element.attributes.get(attribute)!)[0]?.text ?? "";
      const request = /^data:/i.test(url) ? url : this.requestOf(url);
      if (request) return this.addEntryTag(visit, type, request, attribute);
    }
    if (element.name === "script" && this.readInlineScript(visit)) return;
    for (const [attribute, type] of types) this.readAttribute(visit, attribute, type);
    if (element.name === "style") this.readStyle(visit);
  }

  private sourceTypeOf(element: HtmlElement, attribute: string): SourceType | false {
    const { experiments, module } = this.options;
    const type = this.sources.typeOf(element, attribute);
    if (type === "stylesheet" && !experiments.css && !claimsExtension(module.rules, ["css"])) return "src";
    if (type === "script" && this.isForOldBrowsers(element)) return "src";
    const isInlineCss = type === "stylesheet-style" || type === "stylesheet-style-attribute";
    return isInlineCss && !experiments.css ? "css-url" : type;
  }

  /** A browser that runs a `nomodule` script cannot run a bundle that is an ES module. */
  private isForOldBrowsers(element: HtmlElement): boolean {
    return this.options.output.module && element.attributes.has("nomodule");
  }

  /** Undefined for a URL that is left to the browser. */
  private requestOf(url: string): string | undefined {
    if (NAMES_NO_FILE.test(url) || isRemoteUrl(url) || this.hasRemoteBase) return undefined;
    const { baseFolder } = this.facts;
    const isRelative = !/^(?:[/~]|file:)/i.test(url);
    return requestOfUrl(baseFolder && isRelative ? `./${posix.join(baseFolder, url)}` : url);
  }

  private readAttribute(visit: Visit, attribute: string, type: SourceType | false): void {
    const value = visit.element.attributes.get(attribute)!;
    const range = visit.element.attributeRanges.get(attribute)!;
    const [assignment, quote] = /^[^=]+=\s*(["']?)/.exec(this.document.text.slice(...range)) ?? [];
    if (!assignment) return;
    let pieces = this.readValue(visit, value, type, range);
    const form = this.nameAttributes?.get(attribute);
    if (form) {
      const kind = form === "class" ? "class" : "id";
      const markNames = (text: string) =>
        splice(text, values.findNames(text, form), (name) => ({ kind, name }));
      pieces = pieces.flatMap((piece) => (typeof piece === "string" ? markNames(piece) : piece));
    }
    if (pieces.every((piece) => typeof piece === "string")) return;
    const start = range[0] + assignment.length - quote.length;
    this.facts.rewrites.push({ range: [start, range[1]], quote: quote as '"' | "'" | "", pieces });
  }

  private readValue(visit: Visit, value: string, type: SourceType | false, range: Range): Piece[] {
    const withUrls = (found: values.Found[]) =>
      splice(value, found, (url) => this.urlPiece(visit, url, type, range));
    switch (type) {
      case "src":
      case "manifest":
        return withUrls(values.findUrl(value));
      case "ms-task":
        return withUrls(values.findTaskIcon(value));
      case "css-url":
        return MAY_HOLD_CSS_URL.test(value) ? withUrls(values.findCssUrls(value)) : [value];
      case "srcset": {
        if (!value.trim()) return [value];
        const found = values.findSrcsetUrls(value);
        if (!found) this.module.addError(toError(invalidSrcset(value), this.placeOf(range)));
        return withUrls(found ?? []);
      }
      case "stylesheet-style-attribute":
        if (!MAY_HOLD_CSS_URL.test(value.replace(/url\(\s*["']?#/gi, ""))) return [value];
        return [this.inlinePiece("html-style-attribute", "text/css", value, range)];
      case "stylesheet-style":
        return value.trim() ? [this.inlinePiece("html-style", "text/css", value, range)] : [value];
      case "srcdoc":
        return value.includes("<") ? [this.inlinePiece("html-srcdoc", "text/html", value, range)] : [value];
      case "html": {
        const url = /^\s*([^\s?#][^?#]*)/d.exec(value);
        const found = url ? [{ range: url.indices![1]!, text: url[1].trim() }] : [];
        return splice(value, found, (path) => {
          const request = this.requestOf(path);
          return request ? { kind: "page", dependency: this.addEntry(visit, "html", request) } : undefined;
        });
      }
      default:
        return [value];
    }
  }

  private urlPiece({ hint }: Visit, url: string, type: SourceType | false, range: Range): Piece | undefined {
    // A manifest in a data URL names images too, and is written as a file.
    const request = type === "manifest" && /^data:/i.test(url) ? url : this.requestOf(url);
    if (!request) return undefined;
    const dependency = new HtmlUrlDependency(request, { rules: this.parserOptions.urlHints, comments: hint });
    if (type === "manifest" && WEB_MANIFEST.test(url)) dependency.attributes = { type: "webmanifest" };
    return { kind: type === "css-url" ? "css-url" : "url", dependency: this.add(dependency, range) };
  }

  private inlinePiece(
    category: ConstructorParameters<typeof HtmlInlineDependency>[1],
    mimeType: string,
    code: string,
    range: Range,
  ): Piece & { dependency: HtmlInlineDependency } {
    const isDocument = category === "html-srcdoc";
    const label = isDocument ? "srcdoc" : category === "html-style-attribute" ? "attribute" : "style";
    const dependency = new HtmlInlineDependency(this.inlineRequestOf(label, mimeType, code), category);
    return { kind: isDocument ? "document" : "stylesheet", dependency: this.add(dependency, range) };
  }

  private inlineRequestOf(label: string, mimeType: string, code: string): string {
    const index = this.inlineCounts.get(label) ?? 0;
    this.inlineCounts.set(label, index + 1);
    return inlineRequest(mimeType, `${this.path}-${label}-${index}`, code);
  }

  private readStyle(visit: Visit): void {
    const { attributes, content: range, text, isHtml } = visit.element;
    if (!text.trim() || !/^(?:text\/css)?$/i.test(attributes.get("type")?.trim() ?? "")) return;
    // In SVG the content is markup, which may be a CDATA section.
    if (!isHtml && /[<&]/.test(this.document.text.slice(...range))) return;
    if (!this.options.experiments.css) {
      return void this.facts.rewrites.push({ range, pieces: this.readValue(visit, text, "css-url", range) });
    }
    const name = attributes.get("module");
    const category = name === undefined ? "html-style" : "html-module-style";
    const piece = this.inlinePiece(category, mimeTypeOf(attributes.get("lang"), "text/css"), text, range);
    this.facts.rewrites.push({ range, pieces: [piece] });
    if (name !== undefined) this.facts.stylesheets.push({ name, dependency: piece.dependency });
  }

  /** Says whether the script has become an entry. */
  private readInlineScript(visit: Visit): boolean {
    const { element } = visit;
    const { attributes, text, isHtml } = element;
    const isExternal = isHtml
      ? attributes.has("src")
      : attributes.has("href") || attributes.has("xlink:href");
    if (isExternal || !text.trim() || !isJavascriptType(attributes.get("type"))) return false;
    const isModule = attributes.get("type")?.trim().toLowerCase() === "module";
    const mimeType = mimeTypeOf(attributes.get("lang"), "text/javascript");
    if (this.isForOldBrowsers(element) || this.hasRemoteBase) return false;
    const request = this.inlineRequestOf("script", mimeType, text);
    this.addEntryTag(visit, isModule ? "script-module" : "script", request);
    return true;
  }

  /** An inline script has no `attribute`. */
  private addEntryTag(
    visit: Visit,
    type: HtmlChunkNameData["type"],
    request: string,
    attribute?: string,
  ): void {
    const { element } = visit;
    const { name, startTag, content, inertIn } = element;
    const relations = name === "link" ? keywordsOf(element.attributes.get("rel")) : [];
    const hint = (["modulepreload", "preload", "prefetch"] as const).find((rel) => relations.includes(rel));
    const isLinked = relations.includes("stylesheet");
    const dependency = this.addEntry(visit, (!isLinked && hint) || type, request, type === "stylesheet");
    const timing = timingOf(element, type === "script-module", attribute === undefined);
    const attributes = this.document.attributesOf(element);
    // A browser ignores these on an inline script, and would heed them once the script has a URL.
    if (!attribute && type === "script") attributes.async = attributes.defer = undefined;
    this.facts.entryTags.push({
      dependency,
      range: attribute ? startTag : [startTag[0], content[1]],
      name,
      attributes,
      urlAttribute: attribute ?? (element.isHtml ? "src" : "href"),
      isSelfClosing: !element.isHtml && element.range[1] === startTag[1],
      timing,
      isInert: inertIn !== undefined,
    });
    if (dependency.naming.type === "stylesheet") {
      this.facts.stylesheets.push({ name: element.attributes.get("module") ?? "", dependency });
    } else if (name === "script" && timing === "blocking" && !this.options.output.module) {
      // The CSS of a script must be there before that script runs.
      this.facts.stylesheetPlace = Math.min(this.facts.stylesheetPlace, startTag[0]);
    }
  }

  private addEntry(
    visit: Visit,
    type: HtmlChunkNameData["type"],
    request: string,
    isStylesheet = false,
  ): HtmlEntryDependency {
    const naming = {
      page: this.path
        .replace(/\.html?(?=$|[?#-])/i, "")
        .replace(/^[./]+/, "")
        .replace(/[^\w-]+/g, "-"),
      name: request.startsWith("data:") ? "" : posix.parse(request.replace(/[?#].*/s, "")).name,
      index: this.entryCount++,
      type,
    };
    const option = this.parserOptions.chunkName;
    const template = visit.chunkName ?? (typeof option === "function" ? option(naming) : option);
    const chunkName = template?.replace(/\[(page|name|index|type)\]/g, (_, key: keyof typeof naming) =>
      String(naming[key]),
    );
    const dependency = new HtmlEntryDependency(request, naming, chunkName || undefined, isStylesheet);
    return this.add(dependency, visit.element.startTag);
  }

  private add<Added extends ModuleDependency>(dependency: Added, range: Range): Added {
    this.module.addDependency(Object.assign(dependency, { range, lines: this.lines }));
    return dependency;
  }

  private placeOf(range: Range) {
    return { module: this.module, loc: this.lines.locate(range) };
  }
}

function timingOf(
  { attributes, inertIn }: HtmlElement,
  isModule: boolean,
  isInline: boolean,
): EntryTag["timing"] {
  if (inertIn || (attributes.has("nomodule") && !isModule)) return "never";
  if (isInline && !isModule) return "blocking";
  if (attributes.has("async")) return "async";
  return isModule || attributes.has("defer") ? "deferred" : "blocking";
}

/** Cuts the value into pieces. What `replace` has no piece for stays text. */
function splice(value: string, found: values.Found[], replace: (text: string) => Piece | undefined): Piece[] {
  const pieces: Piece[] = [];
  let position = 0;
  for (const { range, text } of found) {
    const piece = replace(text);
    if (!piece) continue;
    pieces.push(value.slice(position, range[0]), piece);
    position = range[1];
  }
  return [...pieces, value.slice(position)];
}
