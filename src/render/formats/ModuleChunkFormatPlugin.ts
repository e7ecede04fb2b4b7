import { ConcatSource, type Source } from "webpack-sources";
import type { Compiler } from "../../compiler/Compiler";
import type { Chunk } from "../../graph/Chunk";
import type { ChunkGraph } from "../../graph/ChunkGraph";
import { stringLiteral } from "../../support/quote";
import { PROVISIONAL_HASH, requestBetween } from "../chunk-filename";
import { type BootstrapContext, type RenderContext, javascriptHooks } from "../javascript/hooks";
import { chunkHasJs } from "../javascript/module-table";
import { renderRuntimeInstaller } from "../javascript/runtime-section";
import { chunksBeforeStartup, renderStartup } from "../javascript/startup";
import { valueLiteral } from "../runtime/templates";
import { RuntimeGlobals } from "../RuntimeGlobals";
import { ChunkFormatPlugin, runtimeChunkOf } from "./ChunkFormatPlugin";

const NAME = "ModuleChunkFormatPlugin";
const INSTALL = RuntimeGlobals.externalInstallChunk;
const [IDS, MODULES, RUNTIME] = ["__webpack_esm_ids__", "__webpack_esm_modules__", "__webpack_esm_runtime__"];

/** `chunkFormat: "module"`: the chunk is an ES module, and an entry imports the chunks that it needs. */
export class ModuleChunkFormatPlugin extends ChunkFormatPlugin {
  override apply(compiler: Compiler): void {
    super.apply(compiler);
    compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
      compilation.hooks.additionalTreeRuntimeRequirements.tap(NAME, (chunk, requirements, { chunkGraph }) => {
        if (importedChunks(chunk, chunkGraph).length > 0) requirements.add(INSTALL);
      });
      const hooks = javascriptHooks(compilation);
      hooks.renderStartup.tap({ name: NAME, stage: -1 }, (source, _module, context) =>
        context.chunk.hasRuntime() ? new ConcatSource(importChunks(context), source) : source,
      );
      hooks.renderMain.tap(NAME, (source, context) =>
        servesOtherEntries(context) ? new ConcatSource(source, "export { __webpack_require__ };\n") : source,
      );
      hooks.chunkHash.tap(NAME, (chunk, hash, hashContext) => {
        const context = { ...hashContext, chunk, hash: PROVISIONAL_HASH };
        if (chunk.hasRuntime()) hash.update(importChunks(context) + servesOtherEntries(context));
      });
    });
  }

  protected entryRequirements(): string[] {
    return [RuntimeGlobals.require, INSTALL];
  }

  protected entryCode(context: BootstrapContext): string {
    const { chunk, chunkGraph, runtimeTemplate } = context;
    const request = requestBetween(runtimeTemplate.compilation, chunk, runtimeChunkOf(context));
    const ownExports =
      chunkGraph.getNumberOfRuntimeModules(chunk) > 0 ? [IDS, MODULES, RUNTIME] : [IDS, MODULES];
    return [
      `import { __webpack_require__ } from ${stringLiteral(request)};\n`,
      importChunks(context),
      `${INSTALL}({ ${ownExports.join(", ")} });\n`,
      renderStartup(context, "present"),
    ].join("");
  }

  protected render(modules: Source, startup: Source | undefined, context: RenderContext): Source {
    const { chunk, chunkGraph, runtimeTemplate } = context;
    // An entry chunk does not export its module table: it installs that itself, and exports only what its library
    // does.
    const declare = `${startup ? "" : "export "}${runtimeTemplate.renderConst()}`;
    const source = new ConcatSource(
      `${declare} ${IDS} = ${valueLiteral(chunk.ids)};\n${declare} ${MODULES} = `,
      modules,
      ";\n",
    );
    const runtimeModules = chunkGraph.getChunkRuntimeModulesInOrder(chunk);
    if (runtimeModules.length > 0) {
      source.add(
        new ConcatSource(`${declare} ${RUNTIME} = `, renderRuntimeInstaller(runtimeModules, context), ";\n"),
      );
    }
    if (startup) source.add(startup);
    return source;
  }
}

function importedChunks(chunk: Chunk, chunkGraph: ChunkGraph): Chunk[] {
  return chunksBeforeStartup(chunk, chunkGraph).filter((other) => chunkHasJs(other, chunkGraph));
}

function importChunks({ chunk, chunkGraph, runtimeTemplate }: BootstrapContext): string {
  const statements = importedChunks(chunk, chunkGraph).map((other, index) => {
    const request = stringLiteral(requestBetween(runtimeTemplate.compilation, chunk, other));
    if (chunkGraph.getNumberOfEntryModules(other) > 0) return `import ${request};\n`;
    return `import * as __webpack_chunk_${index}__ from ${request};\n${INSTALL}(__webpack_chunk_${index}__);\n`;
  });
  return statements.join("");
}

function servesOtherEntries({ chunk, chunkGraph }: BootstrapContext): boolean {
  const others = [...chunk.getAllReferencedChunks()].filter((other) => !other.hasRuntime());
  return others.some((other) => chunkGraph.getNumberOfEntryModules(other) > 0);
}
