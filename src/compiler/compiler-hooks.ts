import { AsyncParallelHook, AsyncSeriesHook, SyncBailHook, SyncHook } from "tapable";
import type { ResolvedEntry } from "../config/types";
import type { ContextModuleFactory } from "../make/context/ContextModuleFactory";
import type { NormalModuleFactory } from "../make/NormalModuleFactory";
import type { Stats } from "../stats/Stats";
import { noticeAsyncTaps } from "./async-setup";
import type { Compilation, CompilationParams } from "./Compilation";
import type { Compiler } from "./Compiler";
import type { AssetEmittedInfo } from "./emit";

export type CompilerHooks = ReturnType<typeof createCompilerHooks>;

/** In the order in which they fire. */
export function createCompilerHooks() {
  const hooks = {
    validate: new SyncHook<[]>([]),
    environment: new SyncHook<[]>([]),
    afterEnvironment: new SyncHook<[]>([]),
    entryOption: new SyncBailHook<[string, ResolvedEntry], boolean | void>(["context", "entry"]),
    afterPlugins: new SyncHook<[Compiler]>(["compiler"]),
    afterResolvers: new SyncHook<[Compiler]>(["compiler"]),
    initialize: new SyncHook<[]>([]),

    beforeRun: new AsyncSeriesHook<[Compiler]>(["compiler"]),
    run: new AsyncSeriesHook<[Compiler]>(["compiler"]),
    watchRun: new AsyncSeriesHook<[Compiler]>(["compiler"]),
    readRecords: new AsyncSeriesHook<[]>([]),

    normalModuleFactory: new SyncHook<[NormalModuleFactory]>(["factory"]),
    contextModuleFactory: new SyncHook<[ContextModuleFactory]>(["factory"]),
    beforeCompile: new AsyncSeriesHook<[CompilationParams]>(["params"]),
    compile: new SyncHook<[CompilationParams]>(["params"]),
    thisCompilation: new SyncHook<[Compilation, CompilationParams]>(["compilation", "params"]),
    compilation: new SyncHook<[Compilation, CompilationParams]>(["compilation", "params"]),
    make: new AsyncParallelHook<[Compilation]>(["compilation"]),
    finishMake: new AsyncSeriesHook<[Compilation]>(["compilation"]),
    afterCompile: new AsyncSeriesHook<[Compilation]>(["compilation"]),

    shouldEmit: new SyncBailHook<[Compilation], boolean | void>(["compilation"]),
    emit: new AsyncSeriesHook<[Compilation]>(["compilation"]),
    assetEmitted: new AsyncSeriesHook<[string, AssetEmittedInfo]>(["file", "info"]),
    afterEmit: new AsyncSeriesHook<[Compilation]>(["compilation"]),
    emitRecords: new AsyncSeriesHook<[]>([]),
    done: new AsyncSeriesHook<[Stats]>(["stats"]),
    additionalPass: new AsyncSeriesHook<[]>([]),
    afterDone: new SyncHook<[Stats]>(["stats"]),
    failed: new SyncHook<[Error]>(["error"]),

    invalid: new SyncHook<[string | null, number]>(["filename", "changeTime"]),
    watchClose: new SyncHook<[]>([]),
    shutdown: new AsyncSeriesHook<[]>([]),
    infrastructureLog: new SyncBailHook<[string, string, unknown[] | undefined], true | void>([
      "origin",
      "type",
      "args",
    ]),
  };
  noticeAsyncTaps({ thisCompilation: hooks.thisCompilation, compilation: hooks.compilation });
  return hooks;
}
