/**
 * Writes pages in three steps, because each needs something that only a later stage of `processAssets` has:
 * the tags come first, inlined files after they are minified, and hashes of content after real content hashes.
 */
import { RawSource } from "webpack-sources";
import type { Compilation } from "../../../compiler/Compilation";
import { pageFilenameConflict } from "../../../diagnostics/catalogue/html";
import { toError } from "../../../diagnostics/WebpackError";
import { AssetStage, contentOf } from "../../../graph/asset";
import type { Chunk } from "../../../graph/Chunk";
import { encodeLegacy } from "../encoding";
import { HtmlModulesPlugin } from "../HtmlModulesPlugin";
import { addHeadTags, addResourceHints, applyTagHooks } from "./head-tags";
import { inlineFiles } from "./inline-files";
import { PageFiles } from "./PageFiles";
import type { Page, PagePlan } from "./PagePlan";
import { addContentSecurityPolicy, addIntegrity } from "./security";

const NAME = "HtmlModulesPlugin";

/** The key in an asset's info by which a page is found again after real content hashes have renamed it. */
const PAGE = Symbol("page");

export interface EmittedPage extends Page {
  filename: string;
  /** What the URLs of output files start with in this page. */
  publicPath: string;
  /** The chunks of the hints that have `integrity: false`. */
  hintsWithoutIntegrity: Set<Chunk>;
}

export function emitPages(plan: PagePlan): void {
  const { compilation } = plan;
  const { processAssets } = compilation.hooks;
  const hooks = HtmlModulesPlugin.getCompilationHooks(compilation);
  // Ahead of plugins, which then find the pages among the assets.
  processAssets.tapPromise({ name: NAME, stage: AssetStage.ADDITIONAL - 1 }, () => writePages(plan));
  processAssets.tap({ name: NAME, stage: AssetStage.OPTIMIZE_INLINE }, () => {
    inlineFiles(compilation, listPages(compilation));
  });
  processAssets.tapPromise({ name: NAME, stage: AssetStage.OPTIMIZE_HASH + 1 }, async () => {
    for (const { page, text } of listPages(compilation)) {
      const context = { outputName: page.filename };
      const secured = addContentSecurityPolicy(addIntegrity(text, page, compilation), page);
      const finished = await hooks.transformHtml.promise(secured, context);
      const { encoding, hasByteOrderMark } = page.module.buildInfo!;
      const content = encoding
        ? encodeLegacy(finished, encoding)
        : (hasByteOrderMark ? "\uFEFF" : "") + finished;
      if (content !== text) compilation.updateAsset(page.filename, new RawSource(content));
      await hooks.htmlEmitted.promise(context);
    }
  });
}

async function writePages(plan: PagePlan): Promise<void> {
  const { compilation } = plan;
  const isUpdate = (file: string) => compilation.getAsset(file)?.info.hotModuleReplacement;
  const files = new PageFiles(plan, (chunk) => [...chunk.files].filter((file) => !isUpdate(file)));
  const written = new Map<string, Page>();
  for (const planned of plan.pages.values()) {
    const chunk = files.chunkOf(planned);
    if (!chunk) continue;
    const { path: filename, info } = files.fileOf(planned);
    const other = written.get(filename);
    if (other) {
      compilation.errors.push(toError(pageFilenameConflict(filename, other.name, planned.name)));
      continue;
    }
    written.set(filename, planned);
    const destination = files.destinationOf(planned);
    const page = {
      ...planned,
      filename,
      publicPath: destination.publicPath,
      hintsWithoutIntegrity: new Set<Chunk>(),
    };
    let text = files.textOf(planned);
    if (!page.module.error) {
      text = addResourceHints(addHeadTags(text, page.options), page, plan);
      text = await applyTagHooks(text, filename, compilation);
    }
    compilation.emitAsset(filename, new RawSource(text), { ...info, [PAGE]: page });
    chunk.auxiliaryFiles.add(filename);
    compilation.hooks.chunkAsset.call(chunk, filename);
  }
}

function listPages(compilation: Compilation): { page: EmittedPage; text: string }[] {
  return compilation.getAssets().flatMap(({ name, source, info }) => {
    const page = (info as { [PAGE]?: EmittedPage })[PAGE];
    // A plugin's derived file, such as a compressed copy, may have taken the info over.
    if (!page || info.development || page.module.error) return [];
    return [{ page: { ...page, filename: name }, text: contentOf(source).toString() }];
  });
}
