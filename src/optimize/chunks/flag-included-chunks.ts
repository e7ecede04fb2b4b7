import type { Compilation } from "../../compiler/Compilation";
import type { Chunk } from "../../graph/Chunk";
import type { ChunkGraph } from "../../graph/ChunkGraph";

/** A chunk that holds all the modules of another also answers to its id, which saves that request. */
export function flagIncludedChunks({ chunks, chunkGraph }: Compilation): void {
  for (const chunk of chunks) {
    // An entry chunk does more than bring modules, so no other chunk can stand for it.
    if (chunkGraph.getNumberOfEntryModules(chunk) > 0) continue;
    for (const superset of findSupersets(chunkGraph, chunk)) superset.ids?.push(chunk.id!);
  }
}

/** The other chunks that hold every module of `chunk`. They are among those of its rarest module. */
export function findSupersets(chunkGraph: ChunkGraph, chunk: Chunk): Chunk[] {
  let candidates: ReadonlySet<Chunk> | undefined;
  for (const module of chunkGraph.getChunkModulesIterable(chunk)) {
    const holders = chunkGraph.getModuleChunksIterable(module);
    if (holders.size === 1) return [];
    if (!candidates || holders.size < candidates.size) candidates = holders;
  }
  const modules = chunkGraph.getChunkModules(chunk);
  return [...(candidates ?? [])].filter(
    (other) => other !== chunk && modules.every((module) => chunkGraph.isModuleInChunk(module, other)),
  );
}
