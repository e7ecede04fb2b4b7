import { ConcatSource, type Source, CachedSource, PrefixSource } from "webpack-sources";
import type { Chunk } from "../../graph/Chunk";
import type { ChunkGraph } from "../../graph/ChunkGraph";
import type { Module } from "../../graph/Module";
import { compareIds, compareStrings } from "../../support/compare";
import { chunkLoadingOf } from "../loading/entry-settings";
import { idKey } from "../lookup-code";
import { RuntimeGlobals } from "../RuntimeGlobals";
import { Template } from "../Template";
import { type RenderContext, type ModuleRenderContext, javascriptHooks } from "./hooks";

type TableContext = Pick<RenderContext, "chunkGraph"> & Partial<Pick<RenderContext, "runtimeTemplate">>;

export function javascriptModules(chunk: Chunk, chunkGraph: ChunkGraph): Module[] {
  return [...(chunkGraph.getChunkModulesIterableBySourceType(chunk, "javascript") ?? [])];
}

export function chunkHasJs(chunk: Chunk, chunkGraph: ChunkGraph): boolean {
  if (chunkGraph.getNumberOfEntryModules(chunk) > 0) return true;
  return chunkGraph.getChunkModulesIterableBySourceType(chunk, "javascript") !== undefined;
}

export function sortedById(modules: Module[], chunkGraph: ChunkGraph): Module[] {
  return modules
    .map((module) => ({ module, id: chunkGraph.getModuleId(module) }))
    .sort((a, b) => compareIds(a.id, b.id))
    .map(({ module }) => module);
}

/**
 * The order of a chunk's table. Files of one folder share words, which gzip finds only when they lie close together.
 * Numeric ids would scatter them, so those modules go by their paths. Named ids are paths already.
 */
export function inTableOrder(modules: Module[], { chunkGraph, runtimeTemplate }: TableContext): Module[] {
  const entries = modules.map((module) => {
    const id = chunkGraph.getModuleId(module);
    const file = typeof id === "number" ? module.nameForCondition() : undefined;
    return { module, id, path: runtimeTemplate?.requestShortener.shorten(file) ?? "" };
  });
  entries.sort((a, b) => compareStrings(a.path, b.path) || compareIds(a.id, b.id));
  return entries.map(({ module }) => module);
}

/** An object of module functions by id. Null if there are no modules. */
export function renderModuleTable(
  context: TableContext,
  modules: Module[],
  render: (module: Module) => Source | null,
): Source | null {
  if (modules.length === 0) return null;
  const table = new ConcatSource("{");
  for (const module of inTableOrder(modules, context)) {
    table.add(`\n\n${idKey(context.chunkGraph.getModuleId(module) ?? "null")}: `);
    table.add(render(module) ?? "false");
    table.add(",");
  }
  table.add("\n\n}");
  return table;
}

const cachedByContent = new WeakMap<Source, Source>();

/** The module's code: in a function if `context.factory`, and otherwise bare. Null if it has no JavaScript. */
export function renderModule(module: Module, context: ModuleRenderContext): Source | null {
  const { compilation } = context.runtimeTemplate;
  const hooks = javascriptHooks(compilation);
  const result = context.codeGenerationResults.get(module, context.chunk.runtime);
  const generated = result.sources.get("javascript");
  if (!generated) return null;
  for (const fragment of result.data?.get("chunkInitFragments") ?? []) {
    context.chunkInitFragments.push(fragment);
  }

  let source = hooks.renderModuleContent.call(generated, module, context);
  if (compilation.compiler.watchMode) source = keptForRebuilds(source);
  const { sourcePrefix } = compilation.outputOptions;
  if (sourcePrefix) source = new PrefixSource(sourcePrefix, source);
  if (context.factory) {
    const wrapped = new ConcatSource(factoryHead(module, context), source, factoryEnd(module, context));
    source = hooks.renderModuleContainer.call(wrapped, module, context);
  }
  if (compilation.outputOptions.pathinfo) source = new ConcatSource(describe(module, context), source);
  return hooks.renderModulePackage.call(source, module, context);
}

/** When one module of a chunk changes, the others then need not work out their text and their maps again. */
function keptForRebuilds(source: Source): Source {
  if (source instanceof CachedSource) return source;
  let cached = cachedByContent.get(source);
  if (!cached) cachedByContent.set(source, (cached = new CachedSource(source)));
  return cached;
}

function factoryHead(
  module: Module,
  { chunk, chunkGraph, runtimeTemplate, strictMode }: ModuleRenderContext,
): string {
  const needs = chunkGraph.getModuleRuntimeRequirements(module, chunk.runtime);
  const parameters = [
    needs.has(RuntimeGlobals.module) ? module.moduleArgument : "__unused_webpack_module",
    needs.has(RuntimeGlobals.exports) ? module.exportsArgument : "__unused_webpack_exports",
  ];
  if (needs.has(RuntimeGlobals.require) || needs.has(RuntimeGlobals.requireScope)) {
    parameters.push(RuntimeGlobals.require);
  }
  while (parameters.at(-1)?.startsWith("__unused_webpack_")) parameters.pop();
  const list = parameters.join(", ");
  const head = needs.has(RuntimeGlobals.thisAsExports)
    ? `function(${list})`
    : runtimeTemplate.functionHead(list);
  return `(${head} {\n${module.buildInfo?.strict && !strictMode ? '"use strict";\n' : ""}`;
}

/** In a classic worker's own script `this` is the global scope, and not the exports of a module. */
function factoryEnd(module: Module, { chunk, chunkGraph, runtimeTemplate }: ModuleRenderContext): string {
  const isWorkerScript =
    chunkGraph.isEntryModuleInChunk(module, chunk) &&
    chunk.getEntryOptions()?.worker &&
    !chunk.canBeInitial() &&
    chunkLoadingOf(runtimeTemplate.compilation, chunk) === "import-scripts" &&
    chunkGraph.getModuleRuntimeRequirements(module, chunk.runtime).has(RuntimeGlobals.thisAsExports);
  return isWorkerScript ? "\n}).bind(self)" : "\n})";
}

/** The comments of `output.pathinfo`. */
function describe(
  module: Module,
  { chunk, chunkGraph, moduleGraph, runtimeTemplate }: ModuleRenderContext,
): string {
  const { requestShortener, outputOptions } = runtimeTemplate;
  const lines = [module.readableIdentifier(requestShortener)];
  if (outputOptions.pathinfo === "verbose") {
    const list = (names: Iterable<string> | boolean | null) =>
      names && names !== true ? [...names].join(", ") || "none" : "unknown";
    lines.push(
      `exports provided: ${list(moduleGraph.getProvidedExports(module))}`,
      `exports used: ${list(moduleGraph.getUsedExports(module, chunk.runtime))}`,
      `runtime requirements: ${list(chunkGraph.getModuleRuntimeRequirements(module, chunk.runtime))}`,
    );
    for (const bailout of moduleGraph.getOptimizationBailout(module)) {
      lines.push(typeof bailout === "function" ? bailout(requestShortener) : bailout);
    }
  }
  return lines.map((line) => `${Template.toComment(line)}\n`).join("");
}
