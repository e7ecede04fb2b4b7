/** The public `optimize.*` plugins that work on chunks. */
import type { Compilation } from "../../compiler/Compilation";
import type { Compiler } from "../../compiler/Compiler";
import type { SplitChunksOptions } from "../../config/types";
import type { ChunkSizeOptions } from "../../graph/ChunkGraph";
import { limitChunkCount, mergeOverlappingChunks, mergeSmallChunks } from "./merge-by-size";
import { type RuntimeChunkName, assignRuntimeChunkName } from "./runtime-chunk";
import { splitChunks } from "./split/split-chunks";
import { OptimizationStages } from "./stages";
import { mergeDuplicateChunks, removeEmptyChunks } from "./tidy-chunks";

const { STAGE_BASIC, STAGE_ADVANCED } = OptimizationStages;

abstract class ChunkPlugin<Options> {
  protected stage: number = STAGE_ADVANCED;
  /** Whether child compilers are affected too. */
  protected hook: "compilation" | "thisCompilation" = "compilation";

  constructor(public options: Options = {} as Options) {}

  /** True makes all chunk optimizations run again. */
  protected abstract optimize(compilation: Compilation): boolean | void;

  apply(compiler: Compiler): void {
    const { name } = this.constructor;
    compiler.hooks[this.hook].tap(name, (compilation) => {
      // Late in its stage, so that it sees the chunks that `optimization.splitChunks` makes.
      const stage = this.stage + 0.5;
      compilation.hooks.optimizeChunks.tap({ name, stage }, () => this.optimize(compilation) || undefined);
    });
  }
}

export class LimitChunkCountPlugin extends ChunkPlugin<ChunkSizeOptions & { maxChunks?: number }> {
  protected optimize(compilation: Compilation): boolean {
    return limitChunkCount(compilation, this.options);
  }
}

export class MinChunkSizePlugin extends ChunkPlugin<ChunkSizeOptions & { minChunkSize: number }> {
  protected optimize(compilation: Compilation): boolean {
    return mergeSmallChunks(compilation, this.options);
  }
}

export class AggressiveMergingPlugin extends ChunkPlugin<{ minSizeReduce?: number }> {
  protected override hook = "thisCompilation" as const;

  protected optimize(compilation: Compilation): boolean {
    return mergeOverlappingChunks(compilation, this.options);
  }
}

export class MergeDuplicateChunksPlugin extends ChunkPlugin<{ stage?: number }> {
  protected override stage = this.options.stage ?? STAGE_BASIC;

  protected optimize(compilation: Compilation): void {
    mergeDuplicateChunks(compilation);
  }
}

export class SplitChunksPlugin extends ChunkPlugin<SplitChunksOptions> {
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
