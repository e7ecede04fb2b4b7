import { SyncBailHook, SyncHook, SyncWaterfallHook } from "tapable";
import type { Source } from "webpack-sources";
import type { ChunkHashContext } from "../../compiler/compilation-hooks";
import type { Chunk } from "../../graph/Chunk";
import type { DependencyTemplates } from "../../graph/DependencyTemplate";
import type { Module } from "../../graph/Module";
import type { InitFragment } from "../../languages/InitFragment";
import type { Hash } from "../../support/hash";
import { hooksPerCompilation } from "../../support/per-compilation";

export interface BootstrapContext extends ChunkHashContext {
  chunk: Chunk;
  hash: string;
}

export interface RenderContext extends BootstrapContext {
  dependencyTemplates: DependencyTemplates;
  /** Whether the code around is strict already. */
  strictMode: boolean;
  /** Code for the top of the file, such as `import` statements. */
  chunkInitFragments: InitFragment<RenderContext>[];
}

export interface ModuleRenderContext extends RenderContext {
  /** False for an entry module whose code stands in the chunk as it is, and not in a function of the table. */
  factory: boolean;
  inlinedInIIFE?: boolean;
}

export interface StartupRenderContext extends RenderContext {
  inlined: boolean;
  inlinedInIIFE?: boolean;
}

function createHooks() {
  const moduleHook = () =>
    new SyncWaterfallHook<[Source, Module, ModuleRenderContext]>(["source", "module", "context"]);
  const chunkHook = () => new SyncWaterfallHook<[Source, RenderContext]>(["source", "context"]);
  return {
    /** A module's own code, then the function around it, then that with its comments. */
    renderModuleContent: moduleHook(),
    renderModuleContainer: moduleHook(),
    renderModulePackage: moduleHook(),
    /** Turns the module table of a chunk that has no runtime into a file: this is the chunk format. */
    renderChunk: chunkHook(),
    renderMain: chunkHook(),
    /** Any chunk, before and after its `chunkInitFragments` are added. */
    renderContent: chunkHook(),
    render: chunkHook(),
    renderStartup: new SyncWaterfallHook<[Source, Module, StartupRenderContext]>([
      "source",
      "module",
      "context",
    ]),
    renderRequire: new SyncWaterfallHook<[string, BootstrapContext]>(["code", "context"]),
    /** Each answers with a reason against: inlining an entry, sharing the runtime's scope, one "use strict". */
    inlineInRuntimeBailout: new SyncBailHook<[Module, BootstrapContext], string | void>([
      "module",
      "context",
    ]),
    embedInRuntimeBailout: new SyncBailHook<[Module, RenderContext], string | void>(["module", "context"]),
    strictRuntimeBailout: new SyncBailHook<[RenderContext], string | void>(["context"]),
    chunkHash: new SyncHook<[Chunk, Hash, ChunkHashContext]>(["chunk", "hash", "context"]),
    useSourceMap: new SyncBailHook<[Chunk, RenderContext], boolean | void>(["chunk", "context"]),
  };
}

export const javascriptHooks = hooksPerCompilation("JavascriptModulesPlugin", createHooks);
