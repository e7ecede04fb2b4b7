import { ConcatSource, type Source } from "webpack-sources";
import type { Compilation } from "../../compiler/Compilation";
import { stringLiteral } from "../../support/quote";
import type { BootstrapContext, RenderContext } from "../javascript/hooks";
import { renderRuntimeInstaller } from "../javascript/runtime-section";
import { renderStartup } from "../javascript/startup";
import { valueLiteral } from "../runtime/templates";
import { RuntimeGlobals } from "../RuntimeGlobals";
import type { RuntimeTemplate } from "../RuntimeTemplate";
import { ChunkFormatPlugin } from "./ChunkFormatPlugin";

export function chunkLoadingGlobal({ globalObject, outputOptions }: RuntimeTemplate): string {
  return `${globalObject}[${stringLiteral(outputOptions.chunkLoadingGlobal)}]`;
}

/** `chunkFormat: "array-push"`: the chunk pushes `[ids, modules, runtime code]` onto a global array. */
export class ArrayPushCallbackChunkFormatPlugin extends ChunkFormatPlugin {
  protected entryRequirements(): string[] {
    return [RuntimeGlobals.chunkCallback, RuntimeGlobals.onChunksLoaded, RuntimeGlobals.require];
  }

  protected entryCode(context: BootstrapContext): string {
    return renderStartup(context, "awaited");
  }

  protected override settings({ runtimeTemplate }: Compilation): unknown[] {
    return [chunkLoadingGlobal(runtimeTemplate)];
  }

  protected render(modules: Source, startup: Source | undefined, context: RenderContext): Source {
    const { chunk, chunkGraph, runtimeTemplate } = context;
    const content = new ConcatSource(modules);
    const runtimeModules = chunkGraph.getChunkRuntimeModulesInOrder(chunk);
    if (startup || runtimeModules.length > 0) {
      const returnsExports = chunkGraph
        .getChunkRuntimeRequirements(chunk)
        .has(RuntimeGlobals.returnExportsFromRuntime);
      const ending =
        startup && new ConcatSource(startup, returnsExports ? `return ${RuntimeGlobals.exports};\n` : "");
      content.add(", ");
      content.add(renderRuntimeInstaller(runtimeModules, context, ending));
    }
    if (chunk.isHotUpdate()) {
      const receiver = `${runtimeTemplate.globalObject}[${stringLiteral(runtimeTemplate.outputOptions.hotUpdateGlobal)}]`;
      return new ConcatSource(`${receiver}(${valueLiteral(chunk.id)}, `, content, ")");
    }
    const array = chunkLoadingGlobal(runtimeTemplate);
    return new ConcatSource(`(${array} = ${array} || []).push([${valueLiteral(chunk.ids)}, `, content, "])");
  }
}
