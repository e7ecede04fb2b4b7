/**
 * Everything that one compiler carries from a build to the next. ARCHITECTURE.md, under "Rebuilds", states what each
 * part depends on and what makes it invalid. A compilation reaches it only through its `Reuse`.
 */
import type { Source } from "webpack-sources";
import type { ChunkId } from "../graph/Chunk";
import type { Module } from "../graph/Module";
import type { KeptRequests } from "./KeptRequests";
import type { Layout } from "./Layout";
import type { ModuleRecord } from "./ModuleRecords";

/** What the last make stage left. A compilation takes it, so one that fails midway leaves nothing half true. */
export interface KeptGraph {
  /** By identifier. */
  modules: Map<string, Module>;
  requests: KeptRequests;
  layout?: Layout;
}

export class KeptBuild {
  graph?: KeptGraph;
  /** What the later stages found for each module. */
  records = new Map<Module, ModuleRecord>();
  /** The files of chunks, by the identifier of their manifest entry. Each is valid for its hash. */
  chunkFiles = new Map<string, { hash: string; source: Source }>();
  /** The Source that was last written to each path. Unset until the first emit. */
  writtenFiles?: Map<string, Source>;
  /** What `output.clean` last left in a folder: each name, with the time until which it must stay. */
  cleanedFolder?: { folder: string; names: Map<string, number> };
  /** The stylesheets that running pages have, which the next hot update compares with. */
  stylesheets?: Map<ChunkId, { file: string; hash: string }>;

  clear(): void {
    this.graph = undefined;
    this.records = new Map();
    this.chunkFiles = new Map();
  }
}
