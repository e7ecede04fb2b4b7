import { SyncWaterfallHook } from "tapable";
import type { ResolvedOutput } from "../../config/types";
import type { Chunk, ChunkId } from "../../graph/Chunk";
import { compareIds } from "../../support/compare";
import { hooksPerCompilation } from "../../support/per-compilation";
import { stringLiteral } from "../../support/quote";
import { pathToOutputFolder, requestBetween } from "../chunk-filename";
import { chunkLoadingGlobal } from "../formats/ArrayPushCallbackChunkFormatPlugin";
import { chunkHasJs } from "../javascript/module-table";
import { idKey, isNoneOf, lookupTable } from "../lookup-code";
import { TemplateRuntimeModule } from "../runtime/TemplateRuntimeModule";
import type { TemplateInputs } from "../runtime/templates";
import { RuntimeGlobals } from "../RuntimeGlobals";
import { RuntimeModule } from "../RuntimeModule";
import { CHUNK_LOADING_KINDS, type ChunkLoadingKind } from "./chunk-loading-kinds";
import { publicPathOf } from "./entry-settings";

const linkHooks = hooksPerCompilation("JsonpChunkLoadingRuntimeModule", () => ({
  linkPreload: new SyncWaterfallHook<[string, Chunk]>(["source", "chunk"]),
  linkPrefetch: new SyncWaterfallHook<[string, Chunk]>(["source", "chunk"]),
}));

/** The inputs for the attributes of the `<script>` and `<link>` elements that load chunks. */
export function elementInputs(output: ResolvedOutput): TemplateInputs {
  return {
    charset: output.charset,
    scriptType: output.scriptType,
    isModule: output.scriptType === "module" || output.module,
    crossOrigin: output.crossOriginLoading,
    alwaysCrossOrigin: output.crossOriginLoading === "use-credentials",
    trustedTypes: Boolean(output.trustedTypes),
  };
}

/** The part of a runtime that fetches chunks' JavaScript and keeps track of which have arrived. */
export class ChunkLoadingRuntimeModule extends TemplateRuntimeModule {
  static getCompilationHooks = linkHooks;

  constructor(public kind: ChunkLoadingKind) {
    super(`loading/${kind.template}-chunk-loading`, {
      name: `${kind.name} chunk loading`,
      stage: RuntimeModule.STAGE_ATTACH,
      dependentHash: kind === CHUNK_LOADING_KINDS.import,
    });
  }

  protected override createInputs(): TemplateInputs {
    const { compilation, chunk, chunkGraph } = this;
    const { outputOptions, runtimeTemplate } = compilation;
    const chunks = [...chunk.getAllReferencedChunks()];
    const withoutJavascript = chunks.filter((other) => !chunkHasJs(other, chunkGraph) && !other.hasRuntime());
    const lazyWithoutJavascript = withoutJavascript.filter((other) => !other.isOnlyInitial());
    const hooks = linkHooks(compilation);
    return {
      ...elementInputs(outputOptions),
      dedupesHints: Boolean(outputOptions.resourceHints?.dedupe),
      installedChunks: () => this.installedChunks(chunks, withoutJavascript),
      loadsJavascript: () =>
        chunks.length - withoutJavascript.length > 1 ||
        this.requirements.has(RuntimeGlobals.hmrDownloadUpdateHandlers),
      someLackJavascript: lazyWithoutJavascript.length > 0,
      hasJavascript: isNoneOf(lazyWithoutJavascript.map((other) => other.id!)),
      chunkLoadingGlobal: chunkLoadingGlobal(runtimeTemplate),
      outputFolder: () => pathToOutputFolder(compilation, chunk, true),
      namesEachChunk: () => this.namesEachChunk(),
      importsById: () => this.importsById(),
      importFunction: outputOptions.importFunctionName,
      hasDocument:
        outputOptions.environment.document ||
        runtimeTemplate.isNeutralPlatform() ||
        this.kind.name === "jsonp",
      mayLackDocument: !outputOptions.environment.document,
      linkPreload: (code: string) => hooks.linkPreload.call(code, chunk),
      linkPrefetch: (code: string) => hooks.linkPrefetch.call(code, chunk),
    };
  }

  /** Other bundlers can follow an `import()` of a literal, so that is written unless the URL may vary. */
  private namesEachChunk(): boolean {
    const { compilation, chunk, requirements } = this;
    const publicPath = publicPathOf(compilation, chunk);
    if ((publicPath !== "auto" && publicPath !== "") || compilation.outputOptions.chunkRetry) return false;
    return (
      !requirements.has(RuntimeGlobals.publicPath) &&
      !requirements.has(RuntimeGlobals.hmrDownloadUpdateHandlers)
    );
  }

  private importsById(): string {
    const { compilation, chunk, chunkGraph } = this;
    const { runtimeTemplate, outputOptions } = compilation;
    const lazyChunks = [...chunk.getAllAsyncChunks()].filter((other) => chunkHasJs(other, chunkGraph));
    const properties = lazyChunks
      .sort((a, b) => compareIds(a.id, b.id))
      .map((other) => {
        const request = stringLiteral(requestBetween(compilation, chunk, other));
        const load = runtimeTemplate.returningFunction(`${outputOptions.importFunctionName}(${request})`);
        return `${idKey(other.id!)}: ${load}`;
      });
    return `({${properties.join(", ")}})`;
  }

  /** At first that is this chunk, and initial ones that have nothing for it to wait for. */
  private installedChunks(chunks: Chunk[], withoutJavascript: Chunk[]): string {
    const present = [this.chunk, ...withoutJavascript.filter((other) => other.canBeInitial())];
    const marks = present.flatMap((chunk) =>
      chunk.ids!.map((id): [ChunkId, number] => [id, this.kind.loadedMark]),
    );
    const askedFor = chunks.map((chunk) => chunk.id);
    const table = lookupTable([...new Map(marks)], askedFor);
    if (!this.requirements.has(RuntimeGlobals.hmrDownloadUpdateHandlers)) return table;
    const state = `${RuntimeGlobals.hmrRuntimeStatePrefix}_${this.kind.stateKey}`;
    return `(${state} = ${state} || ${table})`;
  }
}

export class JsonpChunkLoadingRuntimeModule extends ChunkLoadingRuntimeModule {
  constructor() {
    super(CHUNK_LOADING_KINDS.jsonp);
  }
}

export class ModuleChunkLoadingRuntimeModule extends ChunkLoadingRuntimeModule {
  constructor() {
    super(CHUNK_LOADING_KINDS.import);
  }
}
