import type { Compilation } from "../../compiler/Compilation";
import type { Compiler } from "../../compiler/Compiler";
import type { Chunk } from "../../graph/Chunk";
import { totalSize } from "../../graph/chunk-merging";
import type { ChunkSizeOptions } from "../../graph/ChunkGraph";
import type { Module } from "../../graph/Module";
import { sortedByName } from "../../support/compare";
import { moduleKey } from "../ids/naming";
import { OptimizationStages } from "./stages";

interface RecordedSplit {
  modules: string[];
  size: number;
}

const NAME = "AggressiveSplittingPlugin";
const recordedChunks = new WeakSet<Chunk>();

/**
 * Cuts chunks into pieces between `minSize` and `maxSize`. The pieces are kept in the records, and one whose
 * modules have not changed in size is cut the same way in the next build, so that its file stays cached.
 */
export class AggressiveSplittingPlugin {
  options: Required<ChunkSizeOptions> & { minSize: number; maxSize: number };

  constructor(options: Partial<AggressiveSplittingPlugin["options"]> = {}) {
    this.options = {
      minSize: 30 * 1024,
      maxSize: 50 * 1024,
      chunkOverhead: 0,
      entryChunkMultiplicator: 1,
      ...options,
    };
  }

  static wasChunkRecorded(chunk: Chunk): boolean {
    return recordedChunks.has(chunk);
  }

  apply(compiler: Compiler): void {
    compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
      let splits: RecordedSplit[] | undefined;
      compilation.hooks.optimizeChunks.tap({ name: NAME, stage: OptimizationStages.STAGE_ADVANCED }, () => {
        splits ??= this.split(compilation);
      });
      compilation.hooks.recordHash.tap(NAME, (records) => {
        records.aggressiveSplits = splits;
      });
    });
  }

  private split(compilation: Compilation): RecordedSplit[] {
    const nameOf = (module: Module) => moduleKey(module, compilation.compiler.context);
    const byName = new Map([...compilation.modules].map((module) => [nameOf(module), module]));
    const splits: RecordedSplit[] = [];
    const pieces = new Set<Chunk>();
    const cut = (modules: Module[]) => {
      const piece = moveToOwnChunk(compilation, modules);
      if (!piece) return;
      pieces.add(piece);
      recordedChunks.add(piece);
      splits.push({ modules: modules.map(nameOf), size: sizeOf(modules) });
    };

    for (const recorded of (compilation.records?.aggressiveSplits ?? []) as RecordedSplit[]) {
      const modules = recorded.modules.flatMap((name) => byName.get(name) ?? []);
      if (modules.length === recorded.modules.length && sizeOf(modules) === recorded.size) cut(modules);
    }
    for (const chunk of compilation.chunks) {
      if (pieces.has(chunk)) continue;
      const movable = compilation.chunkGraph
        .getChunkModules(chunk)
        .filter((module) => !compilation.chunkGraph.isEntryModule(module) && !module.hasChunkCondition());
      const ordered = sortedByName(movable, nameOf).map(({ item }) => item);
      for (const modules of this.planPieces(ordered, compilation.chunkGraph.getChunkModulesSize(chunk))) {
        cut(modules);
      }
    }
    return splits;
  }

  private planPieces(modules: Module[], chunkSize: number): Module[][] {
    const { minSize, maxSize } = this.options;
    const pieces: Module[][] = [];
    let next = 0;
    let remaining = chunkSize;
    while (remaining > maxSize && next < modules.length) {
      const start = next;
      let size = 0;
      do size += totalSize(modules[next++]);
      while (next < modules.length && (size < minSize || size + totalSize(modules[next]) <= maxSize));
      pieces.push(modules.slice(start, next));
      remaining -= size;
    }
    return pieces;
  }
}

function sizeOf(modules: Module[]): number {
  return modules.reduce((sum, module) => sum + totalSize(module), 0);
}

/** Takes the modules out of every chunk that has them all. */
function moveToOwnChunk(compilation: Compilation, modules: Module[]): Chunk | undefined {
  const { chunkGraph } = compilation;
  const holders = chunkGraph
    .getModuleChunks(modules[0])
    .filter((chunk) => modules.every((module) => chunkGraph.isModuleInChunk(module, chunk)));
  if (holders.length === 0) return undefined;
  if (holders.length === 1 && chunkGraph.getNumberOfChunkModules(holders[0]) === modules.length) {
    return holders[0];
  }
  const piece = compilation.addChunk();
  piece.chunkReason = "aggressive split";
  for (const holder of holders) holder.split(piece);
  for (const module of modules) {
    chunkGraph.connectChunkAndModule(piece, module);
    for (const holder of holders) chunkGraph.disconnectChunkAndModule(holder, module);
  }
  return piece;
}
