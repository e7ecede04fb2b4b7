import type { Compilation } from "../../compiler/Compilation";
import type { Compiler } from "../../compiler/Compiler";
import { unknownOutputType } from "../../diagnostics/catalogue/render";
import { toError } from "../../diagnostics/WebpackError";
import type { Chunk } from "../../graph/Chunk";
import { EnabledTypes } from "../EnabledTypes";
import { RuntimeGlobals } from "../RuntimeGlobals";
import { type ChunkLoadingKind, CHUNK_LOADING_KINDS } from "./chunk-loading-kinds";
import { ChunkLoadingRuntimeModule } from "./ChunkLoadingRuntimeModule";
import { chunkLoadingOf } from "./entry-settings";
import { StartupChunkDependenciesPlugin } from "./StartupChunkDependenciesPlugin";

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
    const { startup } = kinds[this.type];
    if (!startup) return;
    new StartupChunkDependenciesPlugin({
      chunkLoading: this.type,
      asyncChunkLoading: startup === "async",
    }).apply(compiler);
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
  }
}
