import type { Chunk } from "../../graph/Chunk";
import type { ChunkGroup } from "../../graph/ChunkGroup";
import type { Entrypoint } from "../../graph/Entrypoint";
import { chunksOfEntrypoints } from "../../render/javascript/startup";

/** `webpack.javascript.ChunkHelpers`. */
export const ChunkHelpers = {
  getAllChunks: (entrypoint: Entrypoint, ...excluded: Chunk[]) => chunksOfEntrypoints([entrypoint], excluded),
};

/** `webpack/lib/GraphHelpers`. */
export const GraphHelpers = {
  connectChunkGroupAndChunk(group: ChunkGroup, chunk: Chunk): void {
    group.pushChunk(chunk);
    chunk.addGroup(group);
  },
  connectChunkGroupParentAndChild(parent: ChunkGroup, child: ChunkGroup): void {
    parent.addChild(child);
    child.addParent(parent);
  },
};
