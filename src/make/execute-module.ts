/** Runs a module at build time: it gets a chunk of its own, in graphs of its own, with the usual generated code. */
import { compileFunction } from "node:vm";
import type { Source } from "webpack-sources";
import type { Compilation } from "../compiler/Compilation";
import type { EntryOptions } from "../config/types";
import { executionFailed } from "../diagnostics/catalogue/make";
import { type WebpackError, toError } from "../diagnostics/WebpackError";
import type { AssetInfo } from "../graph/asset";
import { Chunk } from "../graph/Chunk";
import { ChunkGraph } from "../graph/ChunkGraph";
import { Entrypoint } from "../graph/Entrypoint";
import type { CodeGenerationResult, Module } from "../graph/Module";
import { CodeGenerationResults } from "../render/CodeGenerationResults";
import { generateCode } from "../render/generate-code";
import { addQueuedRuntimeModules } from "../render/lazy-runtime-modules";
import { processRuntimeRequirements } from "../render/runtime-requirements";
import type { Foreign } from "../support/foreign";
import { type ModuleInputs, inputsOf } from "./staleness";

export interface ExecuteModuleOptions {
  entryOptions?: EntryOptions;
}

export interface ExecuteModuleResult extends ModuleInputs {
  exports: Foreign;
  modules: Module[];
  assets: Map<string, { source: Source; info?: AssetInfo }>;
}

interface ModuleObject {
  id?: string;
  exports: unknown;
  loaded: boolean;
  error?: unknown;
}

/** What the hooks `prepareModuleExecution` and `executeModule` get for each module. */
interface Executable {
  module: Module;
  codeGenerationResult: CodeGenerationResult;
  moduleObject?: ModuleObject;
}

const RUNTIME = "build time";

export async function executeModule(
  compilation: Compilation,
  root: Module,
  options: ExecuteModuleOptions,
): Promise<ExecuteModuleResult> {
  const modules = new Set([root]);
  for (const module of modules) {
    for (const connection of compilation.moduleGraph.getOutgoingConnections(module)) {
      modules.add(connection.module);
    }
  }
  const { chunk, chunkGraph } = createChunk(compilation, modules, options);
  const codeGenerationResults = new CodeGenerationResults();
  const target = {
    chunkGraph,
    codeGenerationResults,
    errors: [] as WebpackError[],
    modules,
    chunks: [chunk],
  };
  generateCode(compilation, target);
  withChunkGraph(compilation, chunkGraph, () => processRuntimeRequirements(compilation, target));
  await addQueuedRuntimeModules(compilation, chunkGraph);
  const runtimeModules = chunkGraph.getChunkRuntimeModulesInOrder(chunk);
  withChunkGraph(compilation, chunkGraph, () => {
    generateCode(compilation, { ...target, modules: runtimeModules });
  });
  if (target.errors.length > 0) throw target.errors[0];

  const result: ExecuteModuleResult = {
    ...inputsOf([...modules]),
    modules: [...modules],
    exports: undefined,
    assets: new Map(),
  };
  const context = { assets: result.assets, chunk, chunkGraph, __webpack_require__: undefined as unknown };
  const executables = new Map<string, Executable>();
  for (const module of [...modules, ...runtimeModules]) {
    const executable = { module, codeGenerationResult: codeGenerationResults.get(module, RUNTIME) };
    executables.set(module.identifier(), executable);
    compilation.buildTimeExecutedModules.add(module);
    collectAssets(executable, result.assets);
    await compilation.hooks.prepareModuleExecution.promise(executable, context);
  }

  const require = (context.__webpack_require__ = createRequire(compilation, executables, context));
  for (const module of runtimeModules) require(module.identifier());
  result.exports = require(root.identifier());
  return result;
}

/** Plugins' runtime hooks and runtime modules read `compilation.chunkGraph`, which is unset until sealing. */
function withChunkGraph(compilation: Compilation, chunkGraph: ChunkGraph, run: () => void): void {
  const own = compilation.chunkGraph;
  compilation.chunkGraph = chunkGraph;
  try {
    run();
  } finally {
    compilation.chunkGraph = own;
  }
}

function createChunk(compilation: Compilation, modules: Set<Module>, { entryOptions }: ExecuteModuleOptions) {
  const chunkGraph = new ChunkGraph(compilation.moduleGraph);
  chunkGraph.buildTimeExecution = true;
  const chunk = new Chunk("build time chunk");
  chunk.id = chunk.name!;
  chunk.ids = [chunk.id];
  chunk.runtime = RUNTIME;
  // The chunk is never hashed, so `output.filename` may not be able to name it.
  chunk.filenameTemplate = "build-time.js";
  // No script's URL is there to derive an automatic public path from.
  const ownPath = entryOptions?.publicPath ?? compilation.outputOptions.publicPath;
  const publicPath = ownPath === "auto" ? "" : ownPath;
  const entrypoint = new Entrypoint({ runtime: RUNTIME, chunkLoading: false, ...entryOptions, publicPath });
  entrypoint.pushChunk(chunk);
  entrypoint.setRuntimeChunk(chunk);
  entrypoint.setEntrypointChunk(chunk);
  chunk.addGroup(entrypoint);
  chunkGraph.setRuntimeId(RUNTIME, RUNTIME);
  for (const module of modules) {
    chunkGraph.setModuleId(module, module.identifier());
    chunkGraph.connectChunkAndModule(chunk, module);
  }
  return { chunk, chunkGraph };
}

/** The files that the modules refer to must be emitted, though the modules themselves are in no chunk. */
function collectAssets(
  { module, codeGenerationResult }: Executable,
  assets: ExecuteModuleResult["assets"],
): void {
  const { assets: emitted = {}, assetsInfo } = module.buildInfo ?? {};
  for (const [name, source] of Object.entries(emitted)) {
    assets.set(name, { source, info: assetsInfo?.get(name) });
  }
  const { sources, data } = codeGenerationResult;
  const source = sources.get("asset");
  if (source && data) assets.set(data.get("filename"), { source, info: data.get("assetInfo") });
}

function createRequire(compilation: Compilation, executables: Map<string, Executable>, context: object) {
  const cache: Record<string, ModuleObject> = Object.create(null);
  const interceptors: ((execution: object) => void)[] = [];
  const importers: Module[] = [];

  const evaluate = (executable: Executable, moduleObject: ModuleObject) => {
    importers.unshift(executable.module);
    try {
      runCode(executable, moduleObject, require);
      compilation.hooks.executeModule.call({ ...executable, moduleObject }, context);
      moduleObject.loaded = true;
    } catch (thrown) {
      const error = thrown as WebpackError;
      const names = importers.map((module) => module.readableIdentifier(compilation.requestShortener));
      moduleObject.error = error?.diagnostic
        ? error
        : toError(executionFailed(names, error?.message ?? error), { error });
      throw moduleObject.error;
    } finally {
      importers.shift();
    }
  };
  const require = (id: string): unknown => {
    if (cache[id]?.error) throw cache[id].error;
    if (cache[id]) return cache[id].exports;
    const executable = executables.get(id)!;
    const execution = { id, module: (cache[id] = { id, exports: {}, loaded: false }), factory() {}, require };
    if (executable.module.type !== "runtime") for (const intercept of interceptors) intercept(execution);
    evaluate(executable, execution.module);
    return execution.module.exports;
  };
  return Object.assign(require, { c: cache, i: interceptors, m: Object.fromEntries(executables) });
}

/** A loader's helpers, such as css-loader's runtime, are run again for each stylesheet but compiled once. */
const compiled = new WeakMap<Source, Function>();

function runCode(
  { module, codeGenerationResult }: Executable,
  moduleObject: ModuleObject,
  require: unknown,
): void {
  const source =
    codeGenerationResult.sources.get("javascript") ?? codeGenerationResult.sources.get("runtime");
  if (!source) return;
  let factory = compiled.get(source);
  if (!factory) {
    const code = (module.buildInfo?.strict ? '"use strict";' : "") + source.source();
    const parameters = [module.moduleArgument, module.exportsArgument, "__webpack_require__"];
    compiled.set(source, (factory = compileFunction(code, parameters, { filename: module.identifier() })));
  }
  factory.call(moduleObject.exports, moduleObject, moduleObject.exports, require);
}
