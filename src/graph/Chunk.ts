import { ListSet } from "../support/ListSet";
import type { EntryOptions, FilenameTemplate } from "../config/types";
import { type Hash, fingerprint } from "../support/hash";
import type { ChunkGraph } from "./ChunkGraph";
import type { ChunkGroup, Copies } from "./ChunkGroup";
import type { Entrypoint } from "./Entrypoint";
import { type RuntimeSpec, mergeRuntime } from "./runtime";

export type ChunkId = string | number;
export type ChunkFilter = (chunk: Chunk, chunkGraph: ChunkGraph) => boolean;

export interface ChunkMaps {
  hash: Record<ChunkId, string>;
  /** By source type, then by chunk id. */
  contentHash: Record<string, Record<ChunkId, string>>;
  name: Record<ChunkId, string>;
}

let nextDebugId = 1000;

/** Modules that are written together, to one file for each source type. The ChunkGraph knows which. */
export class Chunk {
  id: ChunkId | null = null;
  /** Its own id, and the ids of the chunks whose modules it all holds, which then need not load. */
  ids: ChunkId[] | null = null;
  debugId = nextDebugId++;
  name: string | null | undefined;
  idNameHints = new Set<string>();
  preventIntegration = false;
  filenameTemplate: FilenameTemplate | undefined = undefined;
  cssFilenameTemplate: FilenameTemplate | undefined = undefined;
  runtime: RuntimeSpec = undefined;
  files: Set<string> = new ListSet();
  auxiliaryFiles = new Set<string>();
  rendered = false;
  hash: string | undefined = undefined;
  renderedHash: string | undefined = undefined;
  contentHash: Record<string, string> = Object.create(null);
  contentHashFull: Record<string, string> = Object.create(null);
  chunkReason: string | undefined = undefined;
  extraAsync = false;
  readonly groupsIterable = new Set<ChunkGroup>();

  constructor(name?: string | null) {
    this.name = name;
  }

  /** Takes all but the hashes and the files. */
  copyFrom(other: Chunk, copies: Copies): void {
    this.id = other.id;
    this.ids = other.ids && [...other.ids];
    this.idNameHints = new Set(other.idNameHints);
    this.preventIntegration = other.preventIntegration;
    this.filenameTemplate = other.filenameTemplate;
    this.cssFilenameTemplate = other.cssFilenameTemplate;
    this.runtime = other.runtime;
    this.chunkReason = other.chunkReason;
    this.extraAsync = other.extraAsync;
    for (const group of other.groupsIterable) this.groupsIterable.add(copies.group(group));
  }

  hasRuntime(): boolean {
    for (const group of this.groupsIterable) {
      if (group.isEntrypoint() && group.getRuntimeChunk() === this) return true;
    }
    return false;
  }

  isHotUpdate(): boolean {
    return false;
  }

  canBeInitial(): boolean {
    for (const group of this.groupsIterable) if (group.isInitial()) return true;
    return false;
  }

  isOnlyInitial(): boolean {
    for (const group of this.groupsIterable) if (!group.isInitial()) return false;
    return this.groupsIterable.size > 0;
  }

  getEntryOptions(): EntryOptions | undefined {
    for (const group of this.groupsIterable) if (group.isEntrypoint()) return group.options;
    return undefined;
  }

  addGroup(group: ChunkGroup): void {
    this.groupsIterable.add(group);
  }

  removeGroup(group: ChunkGroup): void {
    this.groupsIterable.delete(group);
  }

  isInGroup(group: ChunkGroup): boolean {
    return this.groupsIterable.has(group);
  }

  getNumberOfGroups(): number {
    return this.groupsIterable.size;
  }

  disconnectFromGroups(): void {
    for (const group of this.groupsIterable) group.removeChunk(this);
  }

  /** Makes `newChunk` load wherever this chunk does, so that modules can move there. */
  split(newChunk: Chunk): void {
    for (const group of this.groupsIterable) {
      group.insertChunk(newChunk, this);
      newChunk.addGroup(group);
    }
    for (const hint of this.idNameHints) newChunk.idNameHints.add(hint);
    newChunk.runtime = mergeRuntime(newChunk.runtime, this.runtime);
  }

  updateHash(hash: Hash, chunkGraph: ChunkGraph): void {
    const ofModules = chunkGraph.summarize(this, "hash of all modules", () => {
      const modules = chunkGraph.getChunkModules(this);
      return fingerprint(
        modules
          .map((module) => chunkGraph.getModuleHash(module, this.runtime))
          .sort()
          .join(),
      );
    });
    const parts = [ofModules];
    for (const [module, entrypoint] of chunkGraph.getChunkEntryModulesWithChunkGroupIterable(this)) {
      parts.push(`entry ${chunkGraph.getModuleId(module)} ${entrypoint?.id}`);
    }
    hash.update(`${this.id} ${this.ids} ${this.name ?? ""} ${parts.join()}`);
  }

  /** What code that starts here may load on demand. */
  getAllAsyncChunks(): Set<Chunk> {
    const ownGroups = [...this.groupsIterable];
    const isAlwaysLoaded = (chunk: Chunk) => ownGroups.every((group) => chunk.isInGroup(group));
    const descendants = withDescendants(ownGroups.flatMap((group) => group.getChildren()));
    const lazyGroups = [...descendants].filter((group) => !group.isInitial());
    return new Set([...chunksOf(lazyGroups)].filter((chunk) => !isAlwaysLoaded(chunk)));
  }

  getAllInitialChunks(): Set<Chunk> {
    return chunksOf([...withDescendants(this.groupsIterable)].filter((group) => group.isInitial()));
  }

  getAllReferencedChunks(): Set<Chunk> {
    return chunksOf(withDescendants(this.groupsIterable));
  }

  getAllReferencedAsyncEntrypoints(): Set<Entrypoint> {
    const groups = [...withDescendants(this.groupsIterable)];
    return new Set(groups.flatMap((group) => [...group.asyncEntrypointsIterable]));
  }

  hasAsyncChunks(): boolean {
    return this.getAllAsyncChunks().size > 0;
  }

  getChunkMaps(realHash: boolean): ChunkMaps {
    const maps: ChunkMaps = { hash: {}, contentHash: {}, name: {} };
    for (const chunk of this.getAllAsyncChunks()) {
      const id = chunk.id!;
      maps.hash[id] = (realHash ? chunk.hash : chunk.renderedHash)!;
      for (const [type, hash] of Object.entries(chunk.contentHash)) {
        (maps.contentHash[type] ??= {})[id] = hash;
      }
      if (chunk.name) maps.name[id] = chunk.name;
    }
    return maps;
  }

  /** Ids to "prefetch" and "preload" after this chunk. The last chunk of a group speaks for the group. */
  getChildIdsByOrders(chunkGraph: ChunkGraph, filter?: ChunkFilter): Record<string, ChunkId[]> {
    const groups = [...this.groupsIterable].filter((group) => group.chunks.at(-1) === this);
    const hints = new Set(groups.flatMap((group) => Object.keys(group.getChildrenByOrders())));
    const idsByHint: Record<string, ChunkId[]> = {};
    for (const hint of hints) {
      const children = orderedChildren(groups, `${hint}Order`);
      children.sort((a, b) => b.order - a.order || a.group.compareTo(chunkGraph, b.group));
      const chunks = [...chunksOf(children.map(({ group }) => group))];
      const ids = chunks.filter((chunk) => !filter || filter(chunk, chunkGraph)).map((chunk) => chunk.id!);
      if (ids.length > 0) idsByHint[hint] = ids;
    }
    return idsByHint;
  }

  /** Children with the priority `option`, such as "prefetchOrder", each after the chunks that it waits for. */
  getChildrenOfTypeInOrder(
    _chunkGraph: ChunkGraph,
    option: string,
  ): { onChunks: Chunk[]; chunks: Set<Chunk> }[] | undefined {
    const runs: { onChunks: Chunk[]; chunks: Set<Chunk> }[] = [];
    for (const { parent, group } of orderedChildren([...this.groupsIterable], option)) {
      if (runs.at(-1)?.onChunks !== parent.chunks) runs.push({ onChunks: parent.chunks, chunks: new Set() });
      for (const chunk of group.chunks) runs.at(-1)!.chunks.add(chunk);
    }
    return runs.length > 0 ? runs : undefined;
  }

  /** `getChildIdsByOrders` of every chunk that loads on demand: by hint, then by that chunk's id. */
  getChildIdsByOrdersMap(
    chunkGraph: ChunkGraph,
    includeDirectChildren?: boolean,
    filter?: ChunkFilter,
  ): Record<string, Record<ChunkId, ChunkId[]>> {
    const siblings = includeDirectChildren ? chunksOf(this.groupsIterable) : [];
    const maps: Record<string, Record<ChunkId, ChunkId[]>> = {};
    for (const chunk of [...siblings, ...this.getAllAsyncChunks()]) {
      for (const [hint, ids] of Object.entries(chunk.getChildIdsByOrders(chunkGraph, filter))) {
        (maps[hint] ??= {})[chunk.id!] = ids;
      }
    }
    return maps;
  }

  hasChildByOrder(
    chunkGraph: ChunkGraph,
    hint: string,
    includeDirectChildren?: boolean,
    filter?: ChunkFilter,
  ): boolean {
    return hint in this.getChildIdsByOrdersMap(chunkGraph, includeDirectChildren, filter);
  }
}

function withDescendants(roots: Iterable<ChunkGroup>): Set<ChunkGroup> {
  const groups = new Set(roots);
  for (const group of groups) for (const child of group.childrenIterable) groups.add(child);
  return groups;
}

function chunksOf(groups: Iterable<ChunkGroup>): Set<Chunk> {
  const chunks = new Set<Chunk>();
  for (const group of groups) for (const chunk of group.chunks) chunks.add(chunk);
  return chunks;
}

function orderedChildren(parents: ChunkGroup[], option: string) {
  return parents
    .flatMap((parent) => parent.getChildrenInOrder(option).map((child) => ({ parent, ...child })))
    .sort((a, b) => b.order - a.order);
}
