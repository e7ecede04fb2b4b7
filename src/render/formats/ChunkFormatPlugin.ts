import { RawSource, type Source } from "webpack-sources";
import type { Compilation } from "../../compiler/Compilation";
import type { ChunkHashContext } from "../../compiler/compilation-hooks";
import type { Compiler } from "../../compiler/Compiler";
import type { Chunk } from "../../graph/Chunk";
import type { ChunkGraph } from "../../graph/ChunkGraph";
import { PROVISIONAL_HASH } from "../chunk-filename";
import { type BootstrapContext, type RenderContext, javascriptHooks } from "../javascript/hooks";
import { entrypointsOf } from "../javascript/startup";

/** The base of the values of `output.chunkFormat`: the wrapper by which a chunk passes its modules to the runtime. */
export abstract class ChunkFormatPlugin {
  /** What an entry chunk of this format needs of its runtime. */
  protected abstract entryRequirements(chunk: Chunk, chunkGraph: ChunkGraph): string[];

  /** The code by which an entry chunk finds its runtime and starts. It is also part of the chunk's hash. */
  protected abstract entryCode(context: BootstrapContext): string;

  /** `startup` is `entryCode` after libraries have added to it, and undefined unless this is an entry chunk. */
  protected abstract render(modules: Source, startup: Source | undefined, context: RenderContext): Source;

  /** The options that show in the output. */
  protected settings(_compilation: Compilation): unknown[] {
    return [];
  }

  apply(compiler: Compiler): void {
    const name = this.constructor.name;
    compiler.hooks.thisCompilation.tap(name, (compilation) => {
      compilation.hooks.additionalChunkRuntimeRequirements.tap(
        name,
        (chunk, requirements, { chunkGraph }) => {
          if (chunk.hasRuntime() || !isEntry(chunk, chunkGraph)) return;
          for (const requirement of this.entryRequirements(chunk, chunkGraph)) requirements.add(requirement);
        },
      );
      const hooks = javascriptHooks(compilation);
      hooks.renderChunk.tap(name, (modules, context) => this.render(modules, this.startup(context), context));
      hooks.chunkHash.tap(name, (chunk, hash, context) => {
        if (!chunk.hasRuntime()) hash.update(this.describe(compilation, chunk, context));
      });
    });
  }

  private describe(compilation: Compilation, chunk: Chunk, context: ChunkHashContext): string {
    const entryCode =
      isEntry(chunk, context.chunkGraph) && this.entryCode({ ...context, chunk, hash: PROVISIONAL_HASH });
    return JSON.stringify([this.constructor.name, this.settings(compilation), entryCode]);
  }

  private startup(context: RenderContext): Source | undefined {
    const lastEntry = [...context.chunkGraph.getChunkEntryModulesIterable(context.chunk)].at(-1);
    if (!lastEntry) return undefined;
    const { renderStartup } = javascriptHooks(context.runtimeTemplate.compilation);
    return renderStartup.call(new RawSource(this.entryCode(context)), lastEntry, {
      ...context,
      inlined: false,
    });
  }
}

function isEntry(chunk: Chunk, chunkGraph: ChunkGraph): boolean {
  return chunkGraph.getNumberOfEntryModules(chunk) > 0;
}

export function runtimeChunkOf({ chunk, chunkGraph }: BootstrapContext): Chunk {
  return entrypointsOf(chunk, chunkGraph)[0].getRuntimeChunk()!;
}
