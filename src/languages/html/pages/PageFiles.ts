/** Names the files of pages, and finds the way from each page to the other files. */
import { posix } from "node:path";
import type { Compilation } from "../../../compiler/Compilation";
import type { AssetInfo } from "../../../graph/asset";
import type { Chunk } from "../../../graph/Chunk";
import { PROVISIONAL_HASH } from "../../../render/chunk-filename";
import { withLetter } from "../../../render/ChunkHasher";
import { createOutputHash } from "../../../render/output-hash";
import { withoutQuery } from "../../../support/output-names";
import { getUndoPath, makePathsRelative } from "../../../support/paths";
import { HtmlModulesPlugin } from "../HtmlModulesPlugin";
import { type Destination, PageLinker, type Part, joinParts } from "../PageLinker";
import type { Page, PagePlan } from "./PagePlan";

export class PageFiles {
  private readonly compilation: Compilation;
  private readonly files = new Map<Page, { path: string; info: AssetInfo }>();

  constructor(
    private readonly plan: PagePlan,
    private readonly filesOf: (chunk: Chunk) => string[],
  ) {
    this.compilation = plan.compilation;
  }

  /** Undefined for an imported page that tree shaking has removed. */
  chunkOf(page: Page): Chunk | undefined {
    const chunks = this.plan.chunksByModule.get(page.module) ?? [];
    return chunks.find((chunk) => chunk.canBeInitial()) ?? chunks[0];
  }

  textOf(page: Page): string {
    return joinParts(this.partsOf(page), this.destinationOf(page));
  }

  fileOf(page: Page): { path: string; info: AssetInfo } {
    if (!this.files.has(page)) this.files.set(page, this.nameFile(page));
    return this.files.get(page)!;
  }

  destinationOf(page: Page): Destination {
    const folder = posix.dirname(withoutQuery(this.fileOf(page).path));
    // With a <base>, URLs start from the folder that it names.
    const start = posix.join(folder, page.module.facts?.baseFolder ?? "");
    const wayUp = getUndoPath(
      `${start.startsWith("..") ? folder : start}/file`.replace(/\/+/g, "/"),
      this.compilation.outputOptions.path,
    );
    return { ...this.destinationOfScript(), page, publicPath: this.publicPathOf(page) ?? wayUp };
  }

  destinationOfScript(): Destination {
    const { plan, filesOf } = this;
    return {
      plan,
      filesOf,
      publicPath: this.publicPathOf() ?? "",
      filenameOf: (page) => this.fileOf(page).path,
    };
  }

  /** Undefined for "auto". */
  private publicPathOf(page?: Page): string | undefined {
    const { compilation } = this;
    const ofEntry = compilation.entries.get(page?.entryName ?? "")?.options.publicPath;
    const publicPath = ofEntry ?? compilation.outputOptions.publicPath;
    return publicPath === "auto"
      ? undefined
      : compilation.getPath(publicPath, { hash: compilation.hash ?? PROVISIONAL_HASH });
  }

  private partsOf(page: Page): Part[] {
    const { chunkGraph, runtimeTemplate } = this.compilation;
    return new PageLinker(page.module, {
      chunkGraph,
      runtimeTemplate,
      runtime: this.chunkOf(page)?.runtime,
    }).partsOf();
  }

  private nameFile(page: Page): { path: string; info: AssetInfo } {
    const { compilation } = this;
    const { outputOptions, options } = compilation;
    const chunk = this.chunkOf(page);
    const template = chunk
      ? HtmlModulesPlugin.getChunkFilenameTemplate(chunk, outputOptions)
      : outputOptions.htmlFilename;
    const contentHashFull = this.hashOf(page);
    const contentHash = withLetter(contentHashFull.slice(0, outputOptions.hashDigestLength));
    const source = page.module.getResource();
    return compilation.getPathWithInfo(template, {
      chunk: { id: chunk?.id ?? page.name, name: page.name, hash: contentHash },
      filename: source.startsWith("data:")
        ? `${page.name}.html`
        : makePathsRelative(options.context, source).replace(/^\.\//, ""),
      runtime: chunk?.runtime,
      hash: compilation.hash ?? PROVISIONAL_HASH,
      contentHash,
      contentHashFull,
    });
  }

  /** Pages may link to each other in a circle, so the hash covers the text of linked pages instead of their names. */
  private hashOf(page: Page): string {
    const { outputOptions } = this.compilation;
    const hash = createOutputHash(outputOptions).update(JSON.stringify(page.options));
    const reached = new Set([page]);
    const filenameOf = (linked: Page) => (reached.add(linked), linked.name);
    for (const each of reached) {
      hash.update(joinParts(this.partsOf(each), { ...this.destinationOfScript(), page: each, filenameOf }));
      // Its files may be inlined, or have their hashes in `integrity`.
      if (each.options.inline || each.options.integrity) hash.update(this.compilation.hash ?? "");
    }
    return hash.digest(outputOptions.hashDigest);
  }
}
