/** The public `optimize.*` plugins that work on chunks. */
import type { Compilation } from "../../compiler/Compilation";
import type { Compiler } from "../../compiler/Compiler";
import { splitChunks as splitChunksShape } from "../../config/options/split-chunks";
import { type Shape, atLeast, each, number, object } from "../../config/schema";
import type { SplitChunksOptions } from "../../config/types";
import { validatePluginOptions } from "../../config/validate";
import type { ChunkSizeOptions } from "../../graph/ChunkGraph";
import { limitChunkCount, mergeOverlappingChunks, mergeSmallChunks } from "./merge-by-size";
import { type RuntimeChunkName, assignRuntimeChunkName } from "./runtime-chunk";
import { splitChunks } from "./split/split-chunks";
import { OptimizationStages } from "./stages";
import { mergeDuplicateChunks, removeEmptyChunks } from "./tidy-chunks";

const { STAGE_BASIC, STAGE_ADVANCED } = OptimizationStages;

const sizeOptions = each(number, "chunkOverhead", "entryChunkMultiplicator");

abstract class ChunkPlugin<Options> {
  protected abstract shape: Shape;
  protected stage: number = STAGE_ADVANCED;
  /** Whether child compilers are affected too. */
  protected hook: "compilation" | "thisCompilation" = "compilation";

  constructor(public options: Options = {} as Options) {}

  /** True makes all chunk optimizations run again. */
  protected abstract optimize(compilation: Compilation): boolean | void;

  apply(compiler: Compiler): void {
    const { name } = this.constructor;
    validatePluginOptions(name, this.shape, this.options);
    compiler.hooks[this.hook].tap(name, (compilation) => {
      // Late in its stage, so that it sees the chunks that `optimization.splitChunks` makes.
      const stage = this.stage + 0.5;
      compilation.hooks.optimizeChunks.tap({ name, stage }, () => this.optimize(compilation) || undefined);
    });
  }
}

export class LimitChunkCountPlugin extends ChunkPlugin<ChunkSizeOptions & { maxChunks: number }> {
  protected shape = object({ ...sizeOptions, maxChunks: atLeast(1) }, ["maxChunks"]);

  protected optimize(compilation: Compilation): boolean {
    return limitChunkCount(compilation, this.options);
  }
}

export class MinChunkSizePlugin extends ChunkPlugin<ChunkSizeOptions & { minChunkSize: number }> {
  protected shape = object({ ...sizeOptions, minChunkSize: number }, ["minChunkSize"]);

  protected optimize(compilation: Compilation): boolean {
    return mergeSmallChunks(compilation, this.options);
  }
}

export class AggressiveMergingPlugin extends ChunkPlugin<{ minSizeReduce?: number }> {
  protected shape = object({ minSizeReduce: number });
  protected override hook = "thisCompilation" as const;

  protected optimize(compilation: Compilation): boolean {
    return mergeOverlappingChunks(compilation, this.options);
  }
}

export class MergeDuplicateChunksPlugin extends ChunkPlugin<{ stage?: number }> {
  protected shape = object({ stage: number });
  protected override stage = this.options.stage ?? STAGE_BASIC;

  protected optimize(compilation: Compilation): void {
    mergeDuplicateChunks(compilation);
  }
}

export class SplitChunksPlugin extends ChunkPlugin<SplitChunksOptions> {
  protected shape = splitChunksShape;
  protected override hook = "thisCompilation" as const;
  private readonly alreadySplit = new WeakSet<object>();

  protected optimize(compilation: Compilation): void {
    if (this.alreadySplit.has(compilation.chunkGraph)) return;
    this.alreadySplit.add(compilation.chunkGraph);
    splitChunks(compilation, this.options);
    if (compilation.options.optimization.removeEmptyChunks) removeEmptyChunks(compilation);
  }
}

export class RuntimeChunkPlugin {
  constructor(public options: { name?: RuntimeChunkName } = {}) {}

  apply(compiler: Compiler): void {
    compiler.hooks.thisCompilation.tap("RuntimeChunkPlugin", (compilation) => {
      compilation.hooks.addEntry.tap("RuntimeChunkPlugin", (_dependency, { name }) => {
        if (name !== undefined) assignRuntimeChunkName(compilation, name, this.options.name);
      });
    });
  }
}
