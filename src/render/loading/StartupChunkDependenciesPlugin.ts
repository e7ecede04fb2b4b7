import type { Compiler } from "../../compiler/Compiler";
import type { Chunk } from "../../graph/Chunk";
import { chunksBeforeStartup } from "../javascript/startup";
import { TemplateRuntimeModule } from "../runtime/TemplateRuntimeModule";
import { RuntimeGlobals } from "../RuntimeGlobals";
import { RuntimeModule } from "../RuntimeModule";
import { chunkLoadingOf } from "./entry-settings";

const NAME = "StartupChunkDependenciesPlugin";

/**
 * Makes an entry load its other chunks before it starts. Node and workers need this, as they have no script tags to
 * do it.
 */
export class StartupChunkDependenciesPlugin {
  constructor(readonly options: { chunkLoading: string; asyncChunkLoading?: boolean }) {}

  apply(compiler: Compiler): void {
    const { chunkLoading, asyncChunkLoading: isAsync = true } = this.options;
    compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
      const { hooks } = compilation;
      const isOurs = (chunk: Chunk) => chunkLoadingOf(compilation, chunk) === chunkLoading;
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
          compilation.addRuntimeModule(
            chunk,
            new StartupEntrypointRuntimeModule(isAsync),
            context.chunkGraph,
          );
          return true;
        });
    });
  }
}

/** Lets an entry whose runtime is in another chunk load the chunks that it needs, and then start. */
export class StartupEntrypointRuntimeModule extends TemplateRuntimeModule {
  constructor(isAsync: boolean) {
    super("chunks/startup-entrypoint", { inputs: { isAsync } });
  }
}
