import type { Chunk } from "../../graph/Chunk";
import type { Entrypoint } from "../../graph/Entrypoint";
import { chunksOfEntrypoints } from "../../render/javascript/startup";

/** `webpack.javascript.ChunkHelpers`. */
export const ChunkHelpers = {
  getAllChunks: (entrypoint: Entrypoint, ...excluded: Chunk[]) => chunksOfEntrypoints([entrypoint], excluded),
};
