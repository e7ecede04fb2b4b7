import { SyncWaterfallHook } from "tapable";
import type { Chunk } from "../../../graph/Chunk";
import { CHUNK_LOADING_KINDS } from "../../../render/loading/chunk-loading-kinds";
import { elementInputs } from "../../../render/loading/ChunkLoadingRuntimeModule";
import { chunkLoadingOf } from "../../../render/loading/entry-settings";
import { lookupTable } from "../../../render/lookup-code";
import { TemplateRuntimeModule } from "../../../render/runtime/TemplateRuntimeModule";
import type { TemplateInputs } from "../../../render/runtime/templates";
import { RuntimeGlobals } from "../../../render/RuntimeGlobals";
import { RuntimeModule } from "../../../render/RuntimeModule";
import { compareIds } from "../../../support/compare";
import { perCompilation } from "../../../support/per-compilation";
import { chunkHasCss } from "./ChunkStylesheets";

/** A stylesheet blocks rendering, so it is asked for before its chunk's script. */
const BEFORE_SCRIPT_LOADING = RuntimeModule.STAGE_ATTACH - 1;

const codeHook = () => new SyncWaterfallHook<[string, Chunk]>(["source", "chunk"]);

const linkHooks = perCompilation(() => ({
  createStylesheet: codeHook(),
  linkInsert: codeHook(),
  linkPreload: codeHook(),
  linkPrefetch: codeHook(),
}));

/** The part of a runtime that adds the `<link>` elements of lazy chunks, and swaps them in hot updates. */
export class CssLoadingRuntimeModule extends TemplateRuntimeModule {
  static getCompilationHooks = linkHooks;

  constructor() {
    super("css/loading", { name: "css loading", stage: BEFORE_SCRIPT_LOADING });
  }

  protected override createInputs(): TemplateInputs {
    const { compilation, chunk, chunkGraph } = this;
    const { outputOptions } = compilation;
    const lazyChunks = [...chunk.getAllAsyncChunks()].sort((a, b) => compareIds(a.id, b.id));
    const withCss = lazyChunks.filter((other) => chunkHasCss(other, chunkGraph));
    const { stateKey } =
      CHUNK_LOADING_KINDS[chunkLoadingOf(compilation, chunk) === "import" ? "import" : "jsonp"];
    const hinted = chunk.getChildIdsByOrdersMap(chunkGraph, true, chunkHasCss);
    const lazyIds = lazyChunks.map((other) => other.id);
    const preloadedWith = chunk.getChildIdsByOrdersMap(chunkGraph, false, chunkHasCss).cssPreload;
    const edits = Object.entries(linkHooks(compilation)).map(([name, hook]) => [
      name,
      (code: string) => hook.call(code, chunk),
    ]);
    return {
      ...elementInputs(outputOptions),
      ...Object.fromEntries(edits),
      loadsStylesheets: withCss.length > 0,
      chunksWithCss: lookupTable(
        withCss.map((other) => [other.id!, 1]),
        lazyIds,
      ),
      prefetches: Boolean(hinted.prefetch),
      preloads: Boolean(hinted.preload),
      preloadedWith: preloadedWith && lookupTable(Object.entries(preloadedWith), lazyIds),
      installedChunks: `${RuntimeGlobals.hmrRuntimeStatePrefix}_${stateKey}`,
      keyPrefix: outputOptions.uniqueName && `${outputOptions.uniqueName}:`,
      timeout: outputOptions.chunkLoadTimeout,
    };
  }
}
