import { SyncHook } from "tapable";
import type { Compilation } from "../compiler/Compilation";
import type { Chunk } from "../graph/Chunk";
import { perCompilation } from "../support/per-compilation";
import type { UpdateManifest } from "./diff";

export interface UpdateManifestContext {
  compilation: Compilation;
  /** The chunks that have an update. */
  chunks: Chunk[];
  /** The chunks that an application which has `chunk` now needs as well. */
  joinedSiblings(chunk: Chunk): Chunk[];
}

export const hotUpdateHooks = perCompilation(() => ({
  /** Lets other kinds of content add what their runtime code must know. */
  updateManifest: new SyncHook<[UpdateManifest, UpdateManifestContext]>(["manifest", "context"]),
}));
