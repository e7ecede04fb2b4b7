import { SyncWaterfallHook } from "tapable";
import type { Chunk } from "../../../graph/Chunk";
import { compareIds } from "../../../support/compare";
import { CHUNK_LOADING_KINDS, elementInputs } from "../../../render/loading/ChunkLoadingRuntimeModule";
import { chunkLoadingOf } from "../../../render/loading/chunk-loading-kind";
import { lookupTable } from "../../../render/lookup-code";
import { perCompilation } from "../../../render/per-compilation";
import { TemplateRuntimeModule } from "../../../render/runtime/TemplateRuntimeModule";
import type { TemplateInputs } from "../../../render/runtime/templates";
import { RuntimeGlobals } from "../../../render/RuntimeGlobals";
import { RuntimeModule } from "../../../render/RuntimeModule";
import { chunkHasCss } from "./ChunkStylesheets";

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
    super("css/loading", { name: "css loading", stage: RuntimeModule.STAGE_ATTACH });
  }

  protected override createInputs(): TemplateInputs {
    const { compilation, chunk, chunkGraph } = this;
    const { outputOptions } = compilation;
    const lazyChunks = [...chunk.getAllAsyncChunks()].sort((a, b) => compareIds(a.id, b.id));
    const withCss = lazyChunks.filter((other) => chunkHasCss(other, chunkGraph));
    const { stateKey } =
      CHUNK_LOADING_KINDS[chunkLoadingOf(compilation, chunk) === "import" ? "import" : "jsonp"];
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
        lazyChunks.map((other) => other.id),
      ),
      installedChunks: `${RuntimeGlobals.hmrRuntimeStatePrefix}_${stateKey}`,
      keyPrefix: outputOptions.uniqueName && `${outputOptions.uniqueName}:`,
      timeout: outputOptions.chunkLoadTimeout,
    };
  }
}
