import { ChunkGraph } from "../graph/ChunkGraph";
import type { BuildInfo, Module } from "../graph/Module";
import type { ModuleGraph } from "../graph/ModuleGraph";
import { findCycles } from "../optimize/exports/import-order";
import { createHash } from "../support/hash";

const MODULE = Symbol("module");
const circularityByGraph = new WeakMap<ModuleGraph, Map<Module, boolean>>();

/** The `buildInfo` of a file's module. What only plugins read is worked out when they ask. */
export class NormalBuildInfo implements BuildInfo {
  cacheable = true;
  parsed = true;
  fileDependencies = new Set<string>();
  snapshot = undefined;
  private readonly [MODULE]: Module;

  constructor(module: Module) {
    this[MODULE] = module;
  }

  /** Of what the loaders gave. */
  get hash(): string {
    const hash = createHash();
    this[MODULE].originalSource()?.updateHash(hash);
    return hash.digest("hex");
  }

  set hash(value: string) {
    Object.defineProperty(this, "hash", { value, writable: true, enumerable: true });
  }

  /** Whether the module leads back to itself without a split point. Unknown until the compilation is sealed. */
  get isCircular(): boolean | undefined {
    const chunkGraph = ChunkGraph.getChunkGraphForModule(this[MODULE]);
    return chunkGraph && isInCycle(this[MODULE], chunkGraph.moduleGraph);
  }
}

/** One search answers for all that it reaches, and later searches stop at those. */
function isInCycle(start: Module, moduleGraph: ModuleGraph): boolean {
  const known = circularityByGraph.get(moduleGraph) ?? new Map<Module, boolean>();
  circularityByGraph.set(moduleGraph, known);
  if (known.has(start)) return known.get(start)!;
  const reached: Module[] = [];
  const cycles = findCycles([start], (module) => {
    reached.push(module);
    return module.dependencies
      .flatMap((dependency) => (!dependency.weak && moduleGraph.getResolvedModule(dependency)) || [])
      .filter((target) => !known.has(target));
  });
  for (const module of reached) known.set(module, false);
  for (const module of cycles.flat()) known.set(module, true);
  return known.get(start)!;
}
