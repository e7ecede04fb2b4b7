import type { EntryOptions } from "../config/types";
import { type DependencyLocation, compareLocations } from "../diagnostics/location";
import { compareStrings } from "../support/compare";
import type { AsyncDependenciesBlock } from "./AsyncDependenciesBlock";
import type { Chunk } from "./Chunk";
import type { ChunkGraph } from "./ChunkGraph";
import type { Entrypoint } from "./Entrypoint";
import type { Module } from "./Module";
import type { ModuleGraph } from "./ModuleGraph";

export interface ChunkGroupOptions {
  name?: string | null;
  preloadOrder?: number;
  prefetchOrder?: number;
  cssPreloadOrder?: number;
  fetchPriority?: "auto" | "low" | "high";
  entryOptions?: EntryOptions;
}

export interface OriginRecord {
  module: Module | null;
  loc: DependencyLocation;
  request: string;
}

/** Priorities by option name, such as `{ prefetchOrder: 1 }`. */
export type Orders = Record<string, number>;

/** Maps the chunks, groups, blocks and origins of one compilation to their copies in another. */
export interface Copies {
  chunk(chunk: Chunk): Chunk;
  group<Group extends ChunkGroup>(group: Group): Group;
  block(block: AsyncDependenciesBlock): AsyncDependenciesBlock;
  origin(origin: OriginRecord): OriginRecord;
}

const ORDER_SUFFIX = "Order";
let nextDebugId = 5000;

/** Chunks that load together: those of one entry point, or of one `import()`. */
export class ChunkGroup {
  groupDebugId = nextDebugId++;
  options: ChunkGroupOptions;
  chunks: Chunk[] = [];
  origins: OriginRecord[] = [];
  index: number | undefined = undefined;
  readonly childrenIterable = new Set<ChunkGroup>();
  readonly parentsIterable = new Set<ChunkGroup>();
  readonly asyncEntrypointsIterable = new Set<Entrypoint>();
  readonly blocksIterable = new Set<AsyncDependenciesBlock>();
  /** A named child is shared between parents, and only those that ask for it prefetch it. */
  private ordersByChild = new Map<ChunkGroup, Orders>();
  private preOrderIndices = new Map<Module, number>();
  private postOrderIndices = new Map<Module, number>();

  constructor(options?: string | ChunkGroupOptions | null) {
    this.options = typeof options === "string" ? { name: options } : { ...options };
  }

  copyFrom(other: this, copies: Copies): void {
    this.chunks = other.chunks.map(copies.chunk);
    this.origins = other.origins.map(copies.origin);
    this.index = other.index;
    for (const group of other.childrenIterable) this.childrenIterable.add(copies.group(group));
    for (const group of other.parentsIterable) this.parentsIterable.add(copies.group(group));
    for (const group of other.asyncEntrypointsIterable)
      this.asyncEntrypointsIterable.add(copies.group(group));
    for (const block of other.blocksIterable) this.blocksIterable.add(copies.block(block));
    for (const [child, orders] of other.ordersByChild) this.ordersByChild.set(copies.group(child), orders);
    // These are written only while chunks are formed.
    this.preOrderIndices = other.preOrderIndices;
    this.postOrderIndices = other.postOrderIndices;
  }

  get name(): string | null | undefined {
    return this.options.name;
  }

  set name(name: string | null | undefined) {
    this.options.name = name;
  }

  get id(): string {
    return this.chunks.map((chunk) => chunk.id).join("+");
  }

  get debugId(): string {
    return this.chunks.map((chunk) => chunk.debugId).join("+");
  }

  /** Of two priorities the higher wins; any other option keeps its first value. */
  addOptions(options: ChunkGroupOptions): void {
    this.options = { ...options, ...withoutUndefined(this.options), ...highestOrders(this.options, options) };
  }

  isInitial(): boolean {
    return false;
  }

  isEntrypoint(): this is Entrypoint {
    return false;
  }

  unshiftChunk(chunk: Chunk): boolean {
    const wasNew = !this.removeChunk(chunk);
    this.chunks.unshift(chunk);
    return wasNew;
  }

  /** Makes sure that `chunk` stands ahead of `before`. True if it is new to the group. */
  insertChunk(chunk: Chunk, before: Chunk): boolean {
    const wanted = this.chunks.indexOf(before);
    if (wanted < 0) throw new Error("insertChunk: the chunk to insert before is not in this group");
    const present = this.chunks.indexOf(chunk);
    if (present >= 0 && present <= wanted) return false;
    if (present >= 0) this.chunks.splice(present, 1);
    this.chunks.splice(wanted, 0, chunk);
    return present < 0;
  }

  pushChunk(chunk: Chunk): boolean {
    if (this.chunks.includes(chunk)) return false;
    this.chunks.push(chunk);
    return true;
  }

  /** If both are in the group, the new chunk takes the earlier of their places. */
  replaceChunk(oldChunk: Chunk, newChunk: Chunk): boolean {
    if (!this.chunks.includes(oldChunk)) return false;
    if (oldChunk === newChunk) return true;
    this.insertChunk(newChunk, oldChunk);
    return this.removeChunk(oldChunk);
  }

  removeChunk(chunk: Chunk): boolean {
    const index = this.chunks.indexOf(chunk);
    if (index >= 0) this.chunks.splice(index, 1);
    return index >= 0;
  }

  addChild(group: ChunkGroup): boolean {
    return addNew(this.childrenIterable, group);
  }

  getChildren(): ChunkGroup[] {
    return [...this.childrenIterable];
  }

  getNumberOfChildren(): number {
    return this.childrenIterable.size;
  }

  removeChild(group: ChunkGroup): boolean {
    group.parentsIterable.delete(this);
    return this.childrenIterable.delete(group);
  }

  addParent(group: ChunkGroup): boolean {
    return addNew(this.parentsIterable, group);
  }

  getParents(): ChunkGroup[] {
    return [...this.parentsIterable];
  }

  getNumberOfParents(): number {
    return this.parentsIterable.size;
  }

  hasParent(group: ChunkGroup): boolean {
    return this.parentsIterable.has(group);
  }

  removeParent(group: ChunkGroup): boolean {
    group.childrenIterable.delete(this);
    return this.parentsIterable.delete(group);
  }

  addAsyncEntrypoint(entrypoint: Entrypoint): boolean {
    return addNew(this.asyncEntrypointsIterable, entrypoint);
  }

  getBlocks(): AsyncDependenciesBlock[] {
    return [...this.blocksIterable];
  }

  getNumberOfBlocks(): number {
    return this.blocksIterable.size;
  }

  hasBlock(block: AsyncDependenciesBlock): boolean {
    return this.blocksIterable.has(block);
  }

  addBlock(block: AsyncDependenciesBlock): boolean {
    return addNew(this.blocksIterable, block);
  }

  addOrigin(module: Module | null, loc: DependencyLocation, request: string): void {
    this.origins.push({ module, loc, request });
  }

  getFiles(): string[] {
    return [...new Set(this.chunks.flatMap((chunk) => [...chunk.files]))];
  }

  /** Takes the group out of the graph; its parents adopt its children. */
  remove(): void {
    const children = this.getChildren().filter((child) => child !== this);
    for (const child of this.getChildren()) this.removeChild(child);
    for (const parent of this.getParents()) {
      this.removeParent(parent);
      for (const child of children) {
        parent.addChild(child);
        child.addParent(parent);
      }
    }
    for (const chunk of this.chunks) chunk.removeGroup(this);
  }

  sortItems(): void {
    this.origins.sort(
      (a, b) =>
        compareStrings(a.module?.identifier() ?? "", b.module?.identifier() ?? "") ||
        compareLocations(a.loc, b.loc),
    );
  }

  compareTo(chunkGraph: ChunkGraph, other: ChunkGroup): number {
    let order = Math.sign(other.chunks.length - this.chunks.length);
    for (let index = 0; order === 0 && index < this.chunks.length; index++) {
      order = chunkGraph.compareChunks(this.chunks[index], other.chunks[index]);
    }
    return order;
  }

  /** Notes the priorities with which code in this group asks for `child`. */
  addChildOrderOptions(child: ChunkGroup, options: ChunkGroupOptions): void {
    this.ordersByChild.set(child, highestOrders(this.ordersByChild.get(child) ?? {}, options));
  }

  getChildOrderOptions(child: ChunkGroup, _chunkGraph?: ChunkGraph): Orders {
    return this.ordersByChild.get(child) ?? highestOrders(child.options);
  }

  /** The children that have the priority `option`, the most urgent first and otherwise in source order. */
  getChildrenInOrder(option: string): { group: ChunkGroup; order: number }[] {
    return this.getChildren()
      .map((group) => ({ group, order: this.getChildOrderOptions(group)[option] }))
      .filter(({ order }) => order !== undefined)
      .sort((a, b) => b.order - a.order);
  }

  /** Children by kind of hint: "prefetch", "preload". */
  getChildrenByOrders(_moduleGraph?: ModuleGraph, _chunkGraph?: ChunkGraph): Record<string, ChunkGroup[]> {
    const options = this.getChildren().flatMap((child) => Object.keys(this.getChildOrderOptions(child)));
    const byHint: Record<string, ChunkGroup[]> = {};
    for (const option of new Set(options)) {
      byHint[option.slice(0, -ORDER_SUFFIX.length)] = this.getChildrenInOrder(option).map(
        ({ group }) => group,
      );
    }
    return byHint;
  }

  setModulePreOrderIndex(module: Module, index: number): void {
    this.preOrderIndices.set(module, index);
  }

  getModulePreOrderIndex(module: Module): number | undefined {
    return this.preOrderIndices.get(module);
  }

  setModulePostOrderIndex(module: Module, index: number): void {
    this.postOrderIndices.set(module, index);
  }

  getModulePostOrderIndex(module: Module): number | undefined {
    return this.postOrderIndices.get(module);
  }

  checkConstraints(): void {
    const isMutual =
      this.getChildren().every((child) => child.hasParent(this)) &&
      this.getParents().every((parent) => parent.childrenIterable.has(this));
    if (!isMutual) throw new Error(`Chunk group ${this.debugId} has a link that goes one way only`);
  }
}

function addNew<Item>(set: Set<Item>, item: Item): boolean {
  return !set.has(item) && Boolean(set.add(item));
}

function withoutUndefined(options: ChunkGroupOptions): ChunkGroupOptions {
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}

function highestOrders(...allOptions: object[]): Orders {
  const orders: Orders = {};
  for (const [key, value] of allOptions.flatMap(Object.entries)) {
    if (key.endsWith(ORDER_SUFFIX) && typeof value === "number") {
      orders[key] = Math.max(value, orders[key] ?? -Infinity);
    }
  }
  return orders;
}
