import type { Compiler } from "../../compiler/Compiler";
import { TemplateRuntimeModule } from "../runtime/TemplateRuntimeModule";
import { RuntimeGlobals } from "../RuntimeGlobals";
import { RuntimeModule } from "../RuntimeModule";
import { chunkLoadingOf } from "./entry-settings";

const NAME = "output.chunkRetry";
const DEFAULTS = { retries: 3, delay: 500 };

export function applyChunkRetry(compiler: Compiler): void {
  const { chunkRetry } = compiler.options.output;
  const { retries = DEFAULTS.retries, delay = DEFAULTS.delay } =
    typeof chunkRetry === "object" ? chunkRetry : {};
  compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
    const hook = compilation.hooks.runtimeRequirementInTree.for(RuntimeGlobals.ensureChunkHandlers);
    hook.tap(NAME, (chunk, requirements, { chunkGraph }) => {
      const chunkLoading = chunkLoadingOf(compilation, chunk);
      // Loading with `require` is synchronous, and code relies on that, so it cannot wait for a retry.
      if (chunkLoading === "require") return;
      const needsFreshUrl = () =>
        chunkLoading === "import" && requirements.has(RuntimeGlobals.getChunkScriptFilename);
      const options = { stage: RuntimeModule.STAGE_BASIC, inputs: { retries, delay, needsFreshUrl } };
      compilation.addRuntimeModule(
        chunk,
        new TemplateRuntimeModule("chunks/chunk-retry", options),
        chunkGraph,
      );
    });
  });
}
