/** The tags that options and plugins add to a page. Each function takes the page's text and gives the new one. */
import type { Compilation } from "../../../compiler/Compilation";
import type { HtmlPageOptions, ResourceHint } from "../../../config/types";
import { EntryHints } from "../entry-hints";
import { HtmlDocument } from "../HtmlDocument";
import { HtmlModulesPlugin, type MutableTag } from "../HtmlModulesPlugin";
import {
  type Attributes,
  type Place,
  type TagDescriptor,
  TextEdits,
  escapeText,
  keywordsOf,
  writeStartTag,
  writeTag,
} from "../tags";
import type { EmittedPage } from "./emit-pages";
import type { PagePlan } from "./PagePlan";

const MUTABLE_TAGS = new Set(["script", "link", "style", "meta"]);
/** Where two places are one offset, as in an empty `<head>`, tags go in this order. */
const PLACES: Place[] = ["head-prepend", "head", "body-prepend", "body"];

/** Fetches what the page's `modulepreload` links name, in a browser that ignores them. */
const MODULE_PRELOAD_POLYFILL =
  '(function(){var kinds=document.createElement("link").relList;' +
  'if(kinds&&kinds.supports&&kinds.supports("modulepreload"))return;' +
  "[].forEach.call(document.querySelectorAll('link[rel=\"modulepreload\"]'),function(link){" +
  'fetch(link.href,{integrity:link.integrity,credentials:link.crossOrigin==="use-credentials"?"include":"same-origin"})})})()';

/** `title`, `meta` and `base` of `output.html`. What the page has itself wins. */
export function addHeadTags(text: string, { title, meta = {}, base }: HtmlPageOptions): string {
  if (title === undefined && base === undefined && Object.keys(meta).length === 0) return text;
  const document = new HtmlDocument(text);
  const edits = new TextEdits(text);
  const metas = document.find("meta").map(({ attributes }) => attributes);
  const { charset, ...named } = meta;
  if (charset && !metas.some(declaresCharset)) {
    edits.insert(document.places["head-prepend"], writeTag({ tag: "meta", attrs: { charset } }));
  }
  if (base !== undefined && document.find("base").length === 0) {
    const attrs = typeof base === "string" ? { href: base } : { href: base.href, target: base.target };
    edits.insert(startOfHead(document), writeTag({ tag: "base", attrs }));
  }
  for (const [name, content] of Object.entries(named)) {
    const isThere = metas.some(
      (other) => (other.get("name") ?? other.get("property"))?.toLowerCase() === name.toLowerCase(),
    );
    const attrs = { [name.startsWith("og:") ? "property" : "name"]: name, content };
    if (!isThere) edits.insert(document.places.head, writeTag({ tag: "meta", attrs }));
  }
  if (title !== undefined && document.find("title").length === 0) {
    edits.insert(document.places.head, writeTag({ tag: "title", children: escapeText(title) }));
  }
  return edits.toString();
}

function declaresCharset(attributes: Map<string, string>): boolean {
  return attributes.has("charset") || attributes.get("http-equiv")?.toLowerCase() === "content-type";
}

/** As early as can be, but after the encoding, which a browser looks for only in the first kilobyte. */
export function startOfHead(document: HtmlDocument): number {
  const charset = document
    .find("meta")
    .find(({ attributes, isInHead }) => isInHead && declaresCharset(attributes));
  return charset?.range[1] ?? document.places["head-prepend"];
}

export function addResourceHints(text: string, page: EmittedPage, plan: PagePlan): string {
  const { compilation } = plan;
  const { crossOriginLoading, resourceHints } = compilation.outputOptions;
  const entrypoints = plan.entrypointsOf(page);
  const hints = new EntryHints(compilation, entrypoints, page.publicPath).list(
    page.entryName ?? page.name,
    "html",
  );
  if (hints.length === 0 && !resourceHints?.modulePreloadPolyfill) return text;

  const document = new HtmlDocument(text);
  const hasLink = ({ rel, href }: ResourceHint) =>
    document
      .find("link")
      .some(
        ({ attributes }) =>
          attributes.get("href") === href && keywordsOf(attributes.get("rel")).includes(rel),
      );
  const tags = hints
    .filter(({ hint }) => !hasLink(hint))
    .map(({ hint, chunk }) => {
      const { rel, href, as, type, media, fetchPriority } = hint;
      if (chunk && hint.integrity === false) page.hintsWithoutIntegrity.add(chunk);
      // A preload is used only if it is fetched in the same way as the file itself, and fonts always are with CORS.
      const script = document
        .find("script")
        .find(({ attributes }) => attributes.get("src") === href)?.attributes;
      const isOwnFile = chunk !== undefined || hint.hostChunks !== undefined;
      const usual =
        rel !== "prefetch" &&
        isOwnFile &&
        (script?.get("crossorigin") ?? (crossOriginLoading || (as === "font" && "anonymous")));
      const crossorigin = hint.crossorigin === true ? "anonymous" : (hint.crossorigin ?? usual);
      const nonce = rel === "prefetch" ? undefined : script?.get("nonce");
      return writeTag({
        tag: "link",
        attrs: { rel, as, type, href, nonce, crossorigin, media, fetchpriority: fetchPriority },
      });
    });
  const edits = new TextEdits(text);
  // A link that precedes the <base> is not resolved against it.
  edits.insert(
    Math.max(startOfHead(document), document.find("base").find(({ isInHead }) => isInHead)?.range[1] ?? 0),
    tags.join(""),
  );
  const needsPolyfill =
    resourceHints?.modulePreloadPolyfill && /rel=["']?modulepreload/i.test(text + tags.join(""));
  if (needsPolyfill)
    edits.insert(document.places.head, writeTag({ tag: "script", children: MODULE_PRELOAD_POLYFILL }));
  return edits.toString();
}

/** The hooks `injectTags` and `transformTags`. */
export async function applyTagHooks(
  given: string,
  outputName: string,
  compilation: Compilation,
): Promise<string> {
  const { injectTags, transformTags } = HtmlModulesPlugin.getCompilationHooks(compilation);
  const injected: TagDescriptor[] = await injectTags.promise([], { outputName, html: given });
  let html = given;
  if (injected.length > 0) {
    const edits = new TextEdits(html);
    insertAtPlaces(
      new HtmlDocument(html),
      edits,
      injected.map((tag) => [tag.injectTo ?? "head", writeTag(tag)]),
    );
    html = edits.toString();
  }
  if (!transformTags.isUsed()) return html;

  const document = new HtmlDocument(html);
  const elements = document.elements.filter(
    ({ name, isHtml, inertIn }) => isHtml && !inertIn && MUTABLE_TAGS.has(name),
  );
  const describe = (index: number): MutableTag => ({
    tag: elements[index].name,
    attrs: document.attributesOf(elements[index]),
    injectTo: elements[index].isInHead ? "head" : "body",
  });
  const tags = elements.map((_element, index) => describe(index));
  await transformTags.promise([...tags], { outputName, html });
  const edits = new TextEdits(html);
  const moved: [Place, string][] = [];
  tags.forEach(({ attrs, injectTo, remove }, index) => {
    const { name, range, startTag } = elements[index];
    const before = describe(index);
    const written = (attributes: Attributes) => writeStartTag(name, attributes);
    const start = written(attrs) === written(before.attrs) ? html.slice(...startTag) : written(attrs);
    const isMoved = injectTo !== undefined && injectTo !== before.injectTo;
    if (remove || isMoved) edits.replace(range, "");
    else edits.replace(startTag, start);
    if (isMoved && !remove) moved.push([injectTo, start + html.slice(startTag[1], range[1])]);
  });
  insertAtPlaces(document, edits, moved);
  return edits.toString();
}

function insertAtPlaces({ places }: HtmlDocument, edits: TextEdits, tags: [Place, string][]): void {
  for (const [place, tag] of tags.toSorted(([a], [b]) => PLACES.indexOf(a) - PLACES.indexOf(b))) {
    edits.insert(places[place] ?? places.head, tag);
  }
}
