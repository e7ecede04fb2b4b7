/** The id algorithms that `optimization` names. Each leaves alone the ids that records or plugins have set. */
import type { Compilation } from "../../compiler/Compilation";
import { hashedModuleIdsDeprecated } from "../../diagnostics/catalogue/chunks";
import { toError } from "../../diagnostics/WebpackError";
import { deterministicChunkIds, namedChunkIds, naturalChunkIds, occurrenceChunkIds } from "./chunk-ids";
import {
  deterministicModuleIds,
  hashedModuleIds,
  namedModuleIds,
  naturalModuleIds,
  occurrenceModuleIds,
} from "./module-ids";

type IdAlgorithm = (compilation: Compilation) => void;

const MODULE_ID_ALGORITHMS: Record<string, IdAlgorithm> = {
  natural: naturalModuleIds,
  named: namedModuleIds,
  deterministic: deterministicModuleIds,
  hashed: (compilation) =>
    hashedModuleIds(compilation, { hashFunction: compilation.outputOptions.hashFunction }),
  size: (compilation) => occurrenceModuleIds(compilation, { prioritiseInitial: true }),
};

const CHUNK_ID_ALGORITHMS: Record<string, IdAlgorithm> = {
  natural: naturalChunkIds,
  named: namedChunkIds,
  deterministic: deterministicChunkIds,
  size: (compilation) => occurrenceChunkIds(compilation, { prioritiseInitial: true }),
  "total-size": occurrenceChunkIds,
};

export function assignModuleIds(compilation: Compilation): void {
  const { moduleIds } = compilation.options.optimization;
  if (moduleIds === "hashed" && !compilation.compiler.isChild()) {
    compilation.warnings.push(toError(hashedModuleIdsDeprecated()));
  }
  if (moduleIds) MODULE_ID_ALGORITHMS[moduleIds](compilation);
}

export function assignChunkIds(compilation: Compilation): void {
  const { chunkIds } = compilation.options.optimization;
  if (chunkIds) CHUNK_ID_ALGORITHMS[chunkIds](compilation);
}

/** At run time, a runtime goes by the id of its chunk. */
export function assignRuntimeIds({ chunkGraph, entrypoints, asyncEntrypoints }: Compilation): void {
  for (const entrypoint of [...entrypoints.values(), ...asyncEntrypoints]) {
    const name = entrypoint.options.runtime || entrypoint.name;
    const id = entrypoint.getRuntimeChunk()?.id;
    if (name && id != null) chunkGraph.setRuntimeId(name, id);
  }
}
