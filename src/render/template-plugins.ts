/** Plugins that set a compiler up for one platform. Plugins apply them to their child compilers. */
import type { Compiler } from "../compiler/Compiler";
import { ArrayPushCallbackChunkFormatPlugin } from "./formats/ArrayPushCallbackChunkFormatPlugin";
import { CommonJsChunkFormatPlugin } from "./formats/CommonJsChunkFormatPlugin";
import { ChunkLoadingRuntimeModule } from "./loading/ChunkLoadingRuntimeModule";
import { EnableChunkLoadingPlugin } from "./loading/EnableChunkLoadingPlugin";

function useChunkLoading(compiler: Compiler, type: string): void {
  const isCommonJs = type === "require" || type === "async-node";
  Object.assign(compiler.options.output, {
    chunkLoading: type,
    chunkFormat: isCommonJs ? "commonjs" : "array-push",
  });
  (isCommonJs ? new CommonJsChunkFormatPlugin() : new ArrayPushCallbackChunkFormatPlugin()).apply(compiler);
  new EnableChunkLoadingPlugin(type).apply(compiler);
}

export class NodeTemplatePlugin {
  constructor(private options: { asyncChunkLoading?: boolean } = {}) {}

  apply(compiler: Compiler): void {
    useChunkLoading(compiler, this.options?.asyncChunkLoading ? "async-node" : "require");
  }
}

export class JsonpTemplatePlugin {
  static getCompilationHooks = ChunkLoadingRuntimeModule.getCompilationHooks;

  apply(compiler: Compiler): void {
    useChunkLoading(compiler, "jsonp");
  }
}

export class WebWorkerTemplatePlugin {
  apply(compiler: Compiler): void {
    useChunkLoading(compiler, "import-scripts");
  }
}
