import { SyncBailHook, SyncHook, SyncWaterfallHook } from "tapable";
import type { Source } from "webpack-sources";
import type { Compilation } from "../../../compiler/Compilation";
import type { ChunkHashContext } from "../../../compiler/compilation-hooks";
import type { Chunk } from "../../../graph/Chunk";
import type { Module } from "../../../graph/Module";
import type { Hash } from "../../../support/hash";
import { hooksPerCompilation } from "../../../support/per-compilation";

export const cssHooks = hooksPerCompilation("CssModulesPlugin", () => ({
  renderModulePackage: new SyncWaterfallHook<[Source, Module, ChunkHashContext & { chunk: Chunk }]>([
    "source",
    "module",
    "renderContext",
  ]),
  chunkHash: new SyncHook<[Chunk, Hash, ChunkHashContext]>(["chunk", "hash", "context"]),
  /** Gets the modules sorted by name. An answer replaces the order of the imports. */
  orderModules: new SyncBailHook<[Chunk, Module[], Compilation], Module[] | void>([
    "chunk",
    "modules",
    "compilation",
  ]),
}));
