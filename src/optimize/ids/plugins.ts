/** The public `ids.*` plugins: the algorithms of `optimization.moduleIds` and `chunkIds`, with their options. */
import type { Compilation } from "../../compiler/Compilation";
import type { Compiler } from "../../compiler/Compiler";
import { hashFunction } from "../../config/options/common";
import { type Shape, atLeast, boolean, each, fn, literal, number, object, string } from "../../config/schema";
import { validatePluginOptions } from "../../config/validate";
import { idRangeWithoutChunk } from "../../diagnostics/catalogue/chunks";
import { toError } from "../../diagnostics/WebpackError";
import type { Module } from "../../graph/Module";
import { deterministicChunkIds, namedChunkIds, naturalChunkIds, occurrenceChunkIds } from "./chunk-ids";
import {
  deterministicModuleIds,
  hashedModuleIds,
  moduleIdPool,
  namedModuleIds,
  naturalModuleIds,
  occurrenceModuleIds,
} from "./module-ids";

export interface IdPlugin<Options> {
  options: Options;
  apply(compiler: Compiler): void;
}

function idPlugin<Options = object>(
  hook: "moduleIds" | "chunkIds",
  shape: Shape,
  assign: (compilation: Compilation, options: NonNullable<Options>) => void,
): new (options?: Options) => IdPlugin<NonNullable<Options>> {
  return class {
    options: NonNullable<Options>;

    constructor(options?: Options) {
      this.options = options ?? ({} as NonNullable<Options>);
    }

    apply(compiler: Compiler): void {
      const { name } = this.constructor;
      validatePluginOptions(name, shape, this.options);
      compiler.hooks.compilation.tap(name, (compilation) => {
        compilation.hooks[hook].tap(name, () => assign(compilation, this.options));
      });
    }
  };
}

interface IdRangeOptions {
  name: string;
  order?: "index" | "index2" | "preOrderIndex" | "postOrderIndex";
  start?: number;
  end?: number;
}

/** Numbers the modules of one chunk from `start` to `end`. */
function chunkModuleIdRange(
  compilation: Compilation,
  { name, order, start = 0, end = Infinity }: IdRangeOptions,
): void {
  const { chunkGraph, moduleGraph } = compilation;
  const chunk = compilation.namedChunks.get(name);
  if (!chunk) throw toError(idRangeWithoutChunk(name));
  const isPostOrder = order === "index2" || order === "postOrderIndex";
  const indexOf = (module: Module) =>
    (isPostOrder ? moduleGraph.getPostOrderIndex(module) : moduleGraph.getPreOrderIndex(module)) ?? 0;
  const pool = moduleIdPool(compilation, (module) => chunkGraph.isModuleInChunk(module, chunk));
  let next = start;
  for (const module of pool.items.sort((a, b) => indexOf(a) - indexOf(b))) {
    while (next <= end && !pool.claim(module, next++));
  }
}

const context = string;
const SHAPES = {
  none: object({}),
  named: object({ context, delimiter: string }),
  deterministic: object({
    context,
    test: fn(),
    maxLength: atLeast(0),
    salt: number,
    ...each(boolean, "fixedLength", "failOnConflict"),
  }),
  hashed: object({ context, hashFunction, hashDigest: string, hashDigestLength: atLeast(1) }),
  occurrence: object({ prioritiseInitial: boolean }),
  range: object(
    {
      name: string,
      order: literal("index", "index2", "preOrderIndex", "postOrderIndex"),
      ...each(atLeast(0), "start", "end"),
    },
    ["name"],
  ),
};

export class NaturalModuleIdsPlugin extends idPlugin("moduleIds", SHAPES.none, naturalModuleIds) {}
export class NamedModuleIdsPlugin extends idPlugin("moduleIds", SHAPES.named, namedModuleIds) {}
export class DeterministicModuleIdsPlugin extends idPlugin(
  "moduleIds",
  SHAPES.deterministic,
  deterministicModuleIds,
) {}
export class HashedModuleIdsPlugin extends idPlugin("moduleIds", SHAPES.hashed, hashedModuleIds) {}
export class OccurrenceModuleIdsPlugin extends idPlugin(
  "moduleIds",
  SHAPES.occurrence,
  occurrenceModuleIds,
) {}
export class ChunkModuleIdRangePlugin extends idPlugin("moduleIds", SHAPES.range, chunkModuleIdRange) {}
export class NaturalChunkIdsPlugin extends idPlugin("chunkIds", SHAPES.none, naturalChunkIds) {}
export class NamedChunkIdsPlugin extends idPlugin("chunkIds", SHAPES.named, namedChunkIds) {}
export class DeterministicChunkIdsPlugin extends idPlugin(
  "chunkIds",
  object({ context, maxLength: atLeast(1) }),
  deterministicChunkIds,
) {}
export class OccurrenceChunkIdsPlugin extends idPlugin("chunkIds", SHAPES.occurrence, occurrenceChunkIds) {}
