import type { EntryOptions } from "../config/types";
import type { Chunk } from "./Chunk";
import { ChunkGroup, type ChunkGroupOptions, type Copies } from "./ChunkGroup";

/** A chunk group that starts a program: a configured entry, or a worker (which is not initial). */
export class Entrypoint extends ChunkGroup {
  declare options: EntryOptions & ChunkGroupOptions;
  private initial: boolean;
  private runtimeChunk: Chunk | undefined = undefined;
  private entrypointChunk: Chunk | undefined = undefined;
  private dependencies = new Set<Entrypoint>();

  constructor(options: EntryOptions | string, initial = true) {
    super(options);
    this.initial = initial;
  }

  override copyFrom(other: this, copies: Copies): void {
    super.copyFrom(other, copies);
    this.runtimeChunk = other.runtimeChunk && copies.chunk(other.runtimeChunk);
    this.entrypointChunk = other.entrypointChunk && copies.chunk(other.entrypointChunk);
    this.dependencies = new Set(Array.from(other.dependencies, copies.group));
  }

  override isInitial(): boolean {
    return this.initial;
  }

  override isEntrypoint(): this is Entrypoint {
    return true;
  }

  setRuntimeChunk(chunk: Chunk): void {
    this.runtimeChunk = chunk;
  }

  /** An entry with `dependOn` has none of its own, and runs in that of the entry it depends on. */
  getRuntimeChunk(): Chunk | null {
    if (this.runtimeChunk) return this.runtimeChunk;
    const lineage = new Set<ChunkGroup>([this]);
    for (const group of lineage) {
      if (!group.isEntrypoint()) continue;
      if (group.runtimeChunk) return group.runtimeChunk;
      for (const parent of group.parentsIterable) lineage.add(parent);
    }
    return null;
  }

  setEntrypointChunk(chunk: Chunk): void {
    this.entrypointChunk = chunk;
  }

  /** The chunk that starts the entry modules, wherever their code has been moved to. */
  getEntrypointChunk(): Chunk {
    return this.entrypointChunk!;
  }

  addDependOn(entrypoint: Entrypoint): void {
    this.dependencies.add(entrypoint);
  }

  dependOn(entrypoint: Entrypoint): boolean {
    return this.dependencies.has(entrypoint);
  }

  override replaceChunk(oldChunk: Chunk, newChunk: Chunk): boolean {
    if (this.runtimeChunk === oldChunk) this.runtimeChunk = newChunk;
    if (this.entrypointChunk === oldChunk) this.entrypointChunk = newChunk;
    return super.replaceChunk(oldChunk, newChunk);
  }
}
