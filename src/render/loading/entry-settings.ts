// The options of `output` that an entry or a worker may set otherwise for its own chunk.
import type { Compilation } from "../../compiler/Compilation";
import type { LibraryOptions, ResolvedOutput } from "../../config/types";
import type { Chunk } from "../../graph/Chunk";

export function chunkLoadingOf({ outputOptions }: Compilation, chunk: Chunk): string | false {
  return chunk.getEntryOptions()?.chunkLoading ?? outputOptions.chunkLoading;
}

export function libraryOf({ outputOptions }: Compilation, chunk: Chunk): LibraryOptions | undefined {
  return chunk.getEntryOptions()?.library ?? outputOptions.library;
}

export function publicPathOf({ outputOptions }: Compilation, chunk: Chunk): ResolvedOutput["publicPath"] {
  return chunk.getEntryOptions()?.publicPath ?? outputOptions.publicPath;
}
