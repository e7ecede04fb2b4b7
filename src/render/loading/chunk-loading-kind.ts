import type { Compilation } from "../../compiler/Compilation";
import type { Chunk } from "../../graph/Chunk";

/** How the runtime in this chunk loads others. An entry or a worker can differ from `output.chunkLoading`. */
export function chunkLoadingOf({ outputOptions }: Compilation, chunk: Chunk): string | false {
  return chunk.getEntryOptions()?.chunkLoading ?? outputOptions.chunkLoading;
}
