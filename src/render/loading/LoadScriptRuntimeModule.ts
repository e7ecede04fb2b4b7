import { SyncWaterfallHook } from "tapable";
import type { Chunk } from "../../graph/Chunk";
import { hooksPerCompilation } from "../../support/per-compilation";
import { TemplateRuntimeModule } from "../runtime/TemplateRuntimeModule";
import type { TemplateInputs } from "../runtime/templates";
import { elementInputs } from "./ChunkLoadingRuntimeModule";

/** `__webpack_require__.l`, which loads a URL through a `<script>` element. */
export class LoadScriptRuntimeModule extends TemplateRuntimeModule {
  static getCompilationHooks = hooksPerCompilation("LoadScriptRuntimeModule", () => ({
    createScript: new SyncWaterfallHook<[string, Chunk]>(["source", "chunk"]),
  }));

  constructor() {
    super("loading/load-script");
  }

  protected override createInputs(): TemplateInputs {
    const { outputOptions } = this.compilation;
    const hooks = LoadScriptRuntimeModule.getCompilationHooks(this.compilation);
    return {
      ...elementInputs(outputOptions),
      keyPrefix: outputOptions.uniqueName && `${outputOptions.uniqueName}:`,
      timeout: outputOptions.chunkLoadTimeout,
      createScript: (code: string) => hooks.createScript.call(code, this.chunk),
    };
  }
}
