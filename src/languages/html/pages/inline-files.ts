/** `output.html.inline`: puts the code of chunks into the page, in place of the tags that load it. */
import { posix } from "node:path";
import { RawSource } from "webpack-sources";
import type { Compilation } from "../../../compiler/Compilation";
import { contentOf } from "../../../graph/asset";
import type { Chunk } from "../../../graph/Chunk";
import type { ChunkGroup } from "../../../graph/ChunkGroup";
import { withoutQuery } from "../../../support/output-names";
import { PUBLIC_PATH } from "../../asset/embedded-urls";
import { HtmlDocument, type HtmlElement } from "../HtmlDocument";
import { TextEdits, escapeStyle, keywordsOf, writeTag } from "../tags";
import { urlOfFile } from "./ChunkTags";
import type { EmittedPage } from "./emit-pages";
import { pagePlanOf } from "./PagePlan";

interface ChunkTag {
  element: HtmlElement;
  chunk: Chunk;
  file: string;
}

const FETCH_ATTRIBUTES = ["href", "rel", "crossorigin", "integrity", "charset"];
const RELATIVE_CSS_URL = /(url\(\s*["']?)(?![\s"'/#]|[a-z][\w+.-]*:)/gi;
const RELATIVE_MAP_URL = /([#@] sourceMappingURL=)(?!\/|[a-z][\w+.-]*:)(?=\S+\s*(?:\*\/\s*)?$)/i;

/** The `<script>` and `<link>` elements of a page whose URLs are files of chunks. */
export function findChunkTags(
  document: HtmlDocument,
  page: EmittedPage,
  { chunks }: Compilation,
): ChunkTag[] {
  const byUrl = new Map<string, Omit<ChunkTag, "element">>();
  for (const chunk of chunks) {
    for (const file of chunk.files)
      byUrl.set(page.publicPath + urlOfFile(file).slice(PUBLIC_PATH.length), { chunk, file });
  }
  return document.elements.flatMap((element) => {
    const attribute = element.name === "script" ? "src" : element.name === "link" ? "href" : "";
    const found = byUrl.get(element.attributes.get(attribute) ?? "");
    return found ? [{ element, ...found }] : [];
  });
}

export function inlineFiles(compilation: Compilation, pages: { page: EmittedPage; text: string }[]): void {
  if (!pages.some(({ page }) => page.options.inline)) return;
  const inlined = new Map<string, Chunk>();
  const stillLinked = new Set<string>();
  for (const { page, text } of pages) {
    const document = new HtmlDocument(text);
    const edits = new TextEdits(text);
    const tags = findChunkTags(document, page, compilation);
    const chosen = tags.filter(
      (tag) => isWanted(tag, page, compilation) && canStandInPage(tag, page, compilation),
    );
    for (const tag of tags) {
      if (chosen.includes(tag)) inlineTag(tag, document, edits, page, compilation);
      // A hint for a file that is now in the page.
      else if (tag.element.name === "link" && chosen.some(({ file }) => file === tag.file))
        edits.replace(tag.element.range, "");
      else stillLinked.add(tag.file);
    }
    for (const { file, chunk } of chosen) inlined.set(file, chunk);
    if (chosen.length > 0) compilation.updateAsset(page.filename, new RawSource(edits.toString()));
  }
  for (const [file, chunk] of inlined) {
    if (stillLinked.has(file) || isLoadedElsewhere(chunk, compilation)) continue;
    // The inlined code still names its source map.
    compilation.updateAsset(
      file,
      (source) => source,
      (info) => ({ ...info, related: {} }),
    );
    compilation.deleteAsset(file);
  }
}

function isWanted(
  { element, chunk, file }: ChunkTag,
  { options: { inline } }: EmittedPage,
  compilation: Compilation,
): boolean {
  const isScript = element.name === "script";
  if (!isScript && keywordsOf(element.attributes.get("rel")).join() !== "stylesheet") return false;
  if (!Array.isArray(inline)) return inline === true || inline === (isScript ? "script" : "style");
  const template = isScript
    ? (chunk.filenameTemplate ?? compilation.outputOptions.filename)
    : chunk.cssFilenameTemplate;
  const names = [chunk.name, file, template].filter((name) => typeof name === "string");
  return inline.some((pattern) => names.some((name) => name.search(pattern) >= 0));
}

/** ES modules import each other by relative URLs. Inlined, one has no URL, and its own start from the page. */
function canStandInPage(
  { element, chunk, file }: ChunkTag,
  page: EmittedPage,
  compilation: Compilation,
): boolean {
  if (element.attributes.get("type") !== "module" || !compilation.outputOptions.module) return true;
  const groups = [...chunk.groupsIterable];
  const isImported = groups.some(
    (group) =>
      !group.isEntrypoint() ||
      group.getEntrypointChunk() !== chunk ||
      group.getChildren().some((child) => child.isInitial()),
  );
  const usesOwnUrl = /\bimport\b/.test(contentOf(compilation.getAsset(file)!.source).toString());
  return !isImported && !(usesOwnUrl && folderUrlOf(file, page) !== "");
}

/** By `import()`, by an entry that has no page, or by HTML that a script imports. */
function isLoadedElsewhere(chunk: Chunk, compilation: Compilation): boolean {
  const plan = pagePlanOf(compilation);
  const entryPages = [...plan.pages.values()].filter(({ entryName }) => entryName !== undefined);
  const ofPages = new Set<ChunkGroup>(entryPages.flatMap((page) => plan.entrypointsOf(page)));
  const users = new Set(chunk.groupsIterable);
  for (const group of users) {
    for (const child of group.childrenIterable) if (child.isInitial()) users.add(child);
  }
  return [...users].some((group) => !ofPages.has(group));
}

/** The URL of the file's folder as the page sees it: "" if that is the page's own. */
function folderUrlOf(file: string, { publicPath, filename }: EmittedPage): string {
  const folderOf = (name: string) => withoutQuery(name).replace(/[^/]*$/, "");
  const isBesidePage =
    /^(?:\.\.\/)*$/.test(publicPath) &&
    posix.join(folderOf(filename), publicPath, folderOf(file), "x") === `${folderOf(filename)}x`;
  return isBesidePage ? "" : publicPath + folderOf(file);
}

function inlineTag(
  { element, chunk, file }: ChunkTag,
  document: HtmlDocument,
  edits: TextEdits,
  page: EmittedPage,
  compilation: Compilation,
): void {
  const { src, defer, ...written } = document.attributesOf(element);
  const attrs = Object.fromEntries(
    Object.entries(written).filter(([name]) => !FETCH_ATTRIBUTES.includes(name)),
  );
  const folder = folderUrlOf(file, page);
  const fromPage = (_match: string, start: string) => start + folder;
  const code = contentOf(compilation.getAsset(file)!.source).toString().replace(RELATIVE_MAP_URL, fromPage);
  if (element.name === "link") {
    return edits.replace(
      element.range,
      writeTag({ tag: "style", attrs, children: escapeStyle(code.replace(RELATIVE_CSS_URL, fromPage)) }),
    );
  }
  // Both would end the element or change how it is read. They can stand only in strings, patterns and comments.
  const children = code.replace(/<(?=\/script|!--)/gi, "\\x3C");
  // The runtime finds an automatic public path by its own URL.
  const ownUrl = chunk.hasRuntime() && code.includes("data-src") && src;
  const script = writeTag({ tag: "script", attrs: { ...attrs, "data-src": ownUrl }, children });
  // An inline script cannot be deferred, but at the end of the body it runs just as late.
  const isMoved = defer && attrs.type !== "module" && !element.inertIn;
  edits.replace(element.range, isMoved ? "" : script);
  if (isMoved) edits.insert(document.places.body, script);
}
