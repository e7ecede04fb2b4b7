import { Chunk } from "./Chunk";

/** The modules of one chunk that changed since the last build. */
export class HotUpdateChunk extends Chunk {
  override isHotUpdate(): boolean {
    return true;
  }
}
