/**
 * Completes the text of an HTML module. URLs of assets, inline CSS and scoped names are known when code is generated.
 * The files of chunks are not: their names hold hashes of that code. So the text is a list of parts, of which some
 * are functions that are called once the chunks have their names.
 */
import type { Range } from "../../diagnostics/location";
import type { Chunk } from "../../graph/Chunk";
import type { NamingContext } from "../asset/asset-file";
import { PUBLIC_PATH, urlOfAsset } from "../asset/embedded-urls";
import { CssModule } from "../css/CssModule";
import { cssUrl } from "../css/escapes";
import { SheetLinker } from "../css/generate/SheetLinker";
import { HtmlModule, type Piece, type Rewrite } from "./HtmlModule";
import { ChunkTags } from "./pages/ChunkTags";
import type { Page, PagePlan } from "./pages/PagePlan";
import { byRange, escapeAttribute, escapeStyle } from "./tags";

/** What is known only after hashing, and of the file that the text goes into. */
export interface Destination {
  plan: PagePlan;
  /** Undefined for text that a script imports. */
  page?: Page;
  publicPath: string;
  filesOf(chunk: Chunk): string[];
  filenameOf(page: Page): string;
}

export type Part = string | ((destination: Destination) => string);

export function joinParts(parts: Part[], destination: Destination): string {
  const text = parts.map((part) => (typeof part === "string" ? part : part(destination))).join("");
  return text.replaceAll(PUBLIC_PATH, () => destination.publicPath);
}

export class PageLinker {
  private readonly sheets: SheetLinker;

  constructor(
    private readonly module: HtmlModule,
    private readonly context: NamingContext,
  ) {
    this.sheets = new SheetLinker(context);
  }

  /** Of the whole text, or of the range of it. URLs start with PUBLIC_PATH. */
  partsOf(range?: Range): Part[] {
    const { module } = this;
    const { facts } = module;
    if (module.error) return [this.errorComment(module.error)];
    if (!facts) return [module.originalSource()?.source().toString() ?? ""];
    const [start, end] = range ?? [0, facts.text.length];
    const tags = new Map<Destination, ChunkTags>();
    const tagsFor = (destination: Destination) =>
      tags.get(destination) ?? tags.set(destination, new ChunkTags(module, destination)).get(destination)!;
    const edits: { range: Range; parts(): Part[] }[] = [
      ...facts.rewrites.map((rewrite) => ({ range: rewrite.range, parts: () => this.rewrite(rewrite) })),
      ...facts.entryTags.map((tag) => ({
        range: tag.range,
        parts: (): Part[] => [(destination) => tagsFor(destination).replacementOf(tag)],
      })),
    ];
    if (facts.entryTags.length > 0 || module.isPage) {
      const place = facts.stylesheetPlace;
      edits.push({ range: [place, place], parts: () => [(destination) => tagsFor(destination).forHead()] });
    }
    if (module.isGenerated) {
      const [, place] = facts.body;
      edits.push({ range: [place, place], parts: () => [(destination) => tagsFor(destination).forBody()] });
    }
    const parts: Part[] = [];
    let position = start;
    for (const edit of edits.sort(byRange)) {
      if (edit.range[0] < position || edit.range[1] > end) continue;
      parts.push(facts.text.slice(position, edit.range[0]), ...edit.parts());
      position = edit.range[1];
    }
    return [...parts, facts.text.slice(position, end)];
  }

  /** Tools that show a broken page's source look for these words. */
  private errorComment({ message }: Error): string {
    const { context } = this.context.runtimeTemplate.compilation.options;
    return `<!-- webpack error: ${message.replaceAll(context, ".").replace(/[<>]|-(?=-)/g, "")} -->`;
  }

  private rewrite({ range, quote, pieces }: Rewrite): Part[] {
    const parts = pieces.flatMap((piece) => this.spell(piece));
    const isUnchanged = (piece: Piece, index: number) =>
      typeof piece === "string" || ("name" in piece && piece.name === parts[index]);
    if (pieces.every(isUnchanged)) return [this.module.facts!.text.slice(...range)];
    const isSingleWord = parts.every((part) => typeof part === "string" && !/[\s"'=<>`]/.test(part));
    const written = quote === undefined ? "" : quote || (isSingleWord ? "" : '"');
    const escape = (text: string) =>
      quote === undefined ? escapeStyle(text) : escapeAttribute(text, quote || '"');
    const escaped = parts.map((part): Part =>
      typeof part === "string" ? escape(part) : (destination) => escape(part(destination)),
    );
    return [written, ...escaped, written];
  }

  private spell(piece: Piece): Part | Part[] {
    if (typeof piece === "string") return piece;
    if ("name" in piece) return this.scopedName(piece.name, piece.kind === "class");
    const target = this.context.chunkGraph.moduleGraph.getModule(piece.dependency);
    switch (piece.kind) {
      case "url":
        return urlOfAsset(target, this.context).replaceAll(" ", "%20");
      case "css-url":
        return cssUrl(urlOfAsset(target, this.context));
      case "stylesheet":
        return target instanceof CssModule ? this.sheets.withImports(target).source().toString() : "";
      case "document":
        return target instanceof HtmlModule ? new PageLinker(target, this.context).partsOf() : "";
      case "page":
        return ({ plan, filenameOf }) => {
          const page = target instanceof HtmlModule ? plan.pages.get(target) : undefined;
          return page ? PUBLIC_PATH + filenameOf(page) : piece.dependency.request;
        };
    }
  }

  /** The first CSS module that declares the name decides. That of `<style module="card">` is written `card.name`. */
  private scopedName(written: string, isClass: boolean): string {
    for (const { name, dependency } of this.module.facts!.stylesheets) {
      const sheet = this.context.chunkGraph.moduleGraph.getModule(dependency);
      if (!(sheet instanceof CssModule) || (name && !written.startsWith(`${name}.`))) continue;
      const exported = sheet.findExport(name ? written.slice(name.length + 1) : written);
      // Values and custom properties are exports too, but not names of elements.
      const [first] = exported?.value ?? [];
      if (typeof first !== "object" || !("local" in first)) continue;
      const names = this.sheets.valueOf(sheet, exported!);
      return isClass ? names : names.split(" ")[0];
    }
    return written;
  }
}
