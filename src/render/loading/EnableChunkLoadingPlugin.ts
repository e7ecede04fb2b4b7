import type { Compilation } from "../../compiler/Compilation";
import type { Compiler } from "../../compiler/Compiler";
import { unknownOutputType } from "../../diagnostics/catalogue/render";
import { toError } from "../../diagnostics/WebpackError";
import type { Chunk } from "../../graph/Chunk";
import { EnabledTypes } from "../EnabledTypes";
import { chunksBeforeStartup } from "../javascript/startup";
import { TemplateRuntimeModule } from "../runtime/TemplateRuntimeModule";
import { RuntimeGlobals } from "../RuntimeGlobals";
import { RuntimeModule } from "../RuntimeModule";
import { type ChunkLoadingKind, CHUNK_LOADING_KINDS } from "./chunk-loading-kinds";
import { ChunkLoadingRuntimeModule } from "./ChunkLoadingRuntimeModule";
import { chunkLoadingOf } from "./entry-settings";
import { StartupEntrypointRuntimeModule } from "./StartupEntrypointRuntimeModule";

const NAME = "EnableChunkLoadingPlugin";
const enabledTypes = new EnabledTypes("output.enabledChunkLoadingTypes");

/** Each of these is provided by the chunk loading module, or has a handler from it. */
const SERVED_REQUIREMENTS = [
  RuntimeGlobals.ensureChunkHandlers,
  RuntimeGlobals.onChunksLoaded,
  RuntimeGlobals.externalInstallChunk,
  RuntimeGlobals.hmrDownloadUpdateHandlers,
  RuntimeGlobals.hmrDownloadManifest,
];

/** Gives runtimes whose `chunkLoading` is this type the code to load chunks with. */
export class EnableChunkLoadingPlugin {
  static setEnabled = enabledTypes.setEnabled;
  static checkEnabled = enabledTypes.check;

  constructor(public type: string) {}

  apply(compiler: Compiler): void {
    if (!enabledTypes.enable(compiler, this.type)) return;
    const kinds: Record<string, ChunkLoadingKind> = CHUNK_LOADING_KINDS;
    if (!Object.hasOwn(kinds, this.type)) {
      throw toError(unknownOutputType("chunk loading", this.type, Object.keys(kinds)));
    }
    compiler.hooks.thisCompilation.tap(NAME, (compilation) => this.serve(compilation, kinds[this.type]));
  }

  private serve(compilation: Compilation, kind: ChunkLoadingKind): void {
    const { hooks } = compilation;
    const isOurs = (chunk: Chunk) => chunkLoadingOf(compilation, chunk) === this.type;
    const served = new WeakSet<Chunk>();
    for (const requirement of SERVED_REQUIREMENTS) {
      hooks.runtimeRequirementInTree.for(requirement).tap(NAME, (chunk, _requirements, { chunkGraph }) => {
        if (!isOurs(chunk) || served.has(chunk)) return;
        served.add(chunk);
        compilation.addRuntimeModule(chunk, new ChunkLoadingRuntimeModule(kind), chunkGraph);
      });
    }
    if (!kind.startup) return;

    const isAsync = kind.startup === "async";
    hooks.additionalTreeRuntimeRequirements.tap(NAME, (chunk, requirements, { chunkGraph }) => {
      const chunkIds = chunksBeforeStartup(chunk, chunkGraph).map((other) => other.id);
      if (!isOurs(chunk) || chunkIds.length === 0) return;
      requirements.add(RuntimeGlobals.startup).add(RuntimeGlobals.ensureChunkIncludeEntries);
      const options = { stage: RuntimeModule.STAGE_TRIGGER, inputs: { chunkIds, isAsync } };
      const module = new TemplateRuntimeModule("chunks/startup-chunk-dependencies", options);
      compilation.addRuntimeModule(chunk, module, chunkGraph);
    });
    hooks.runtimeRequirementInTree
      .for(RuntimeGlobals.startupEntrypoint)
      .tap(NAME, (chunk, requirements, context) => {
        if (!isOurs(chunk)) return undefined;
        requirements.add(RuntimeGlobals.ensureChunkIncludeEntries);
        compilation.addRuntimeModule(chunk, new StartupEntrypointRuntimeModule(isAsync), context.chunkGraph);
        return true;
      });
  }
}
