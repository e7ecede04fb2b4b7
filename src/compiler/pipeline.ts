// The order of a build. Each stage fires webpack's hooks and runs the built-in work in its place among them.
// A rebuild that patches an earlier build fires the same hooks, and skips the built-in work that it has the result of.
import { ChunkGraph } from "../graph/ChunkGraph";
import { buildChunkGraph } from "../optimize/chunks/build-chunk-graph";
import { flagIncludedChunks } from "../optimize/chunks/flag-included-chunks";
import { chunkOptimizations } from "../optimize/chunks/index";
import { assignRuntimeChunkNames } from "../optimize/chunks/runtime-chunk";
import { concatenateModules } from "../optimize/concatenate/concatenate-modules";
import { flagAsyncModules } from "../optimize/exports/async-modules";
import { warnOfEarlyReads } from "../optimize/exports/early-reads";
import { inlineConstants } from "../optimize/exports/inline-constants";
import { mangleExports } from "../optimize/exports/mangle-exports";
import { flagProvidedExports } from "../optimize/exports/provided-exports";
import { skipSideEffectFreeModules } from "../optimize/exports/side-effects";
import { flagUsedExports } from "../optimize/exports/used-exports";
import { assignChunkIds, assignModuleIds, assignRuntimeIds } from "../optimize/ids/index";
import { CodeGenerationResults } from "../render/CodeGenerationResults";
import { createChunkAssets, createModuleAssets } from "../render/create-assets";
import { generateCode } from "../render/generate-code";
import { hashCompilation, prepareModuleHashes } from "../render/hashes";
import { keepsLastOutput } from "../render/keeps-last-output";
import { addQueuedRuntimeModules } from "../render/lazy-runtime-modules";
import { processRuntimeRequirements } from "../render/runtime-requirements";
import { awaitCallback } from "../support/callbacks";
import { markCompiled } from "../support/compile-marker";
import { step, withGraphSteps, withSteps } from "./built-in-steps";
import { withSetupFinished } from "./async-setup";
import type { Compilation } from "./Compilation";
import type { Compiler } from "./Compiler";
import { collectModuleProblems, sortProblems, warnOfCaseClashes } from "./problems";

/** Everything up to emitting, which is in run.ts. */
export async function compile(compiler: Compiler): Promise<Compilation> {
  markCompiled();
  const params = compiler.newCompilationParams();
  await compiler.hooks.beforeCompile.promise(params);
  compiler.hooks.compile.call(params);
  const compilation = await withSetupFinished(() => compiler.newCompilation(params));
  await compiler.hooks.make.promise(compilation);
  await compiler.hooks.finishMake.promise(compilation);
  await awaitCallback((done) => compilation.finish(done));
  await awaitCallback((done) => compilation.seal(done));
  await compiler.hooks.afterCompile.promise(compilation);
  return compilation;
}

/** The module graph is whole: work out what each module exports, and report what is wrong. */
export async function finish(compilation: Compilation): Promise<void> {
  const { hooks, modules } = compilation;
  await compilation.graphBuilder.finish();
  // Libraries mark their exports as used in the runtime of their entry, which must have its name by then.
  if (!compilation.compiler.isChild()) assignRuntimeChunkNames(compilation);
  await withGraphSteps(compilation, hooks.finishModules, [
    step(() => flagAsyncModules(compilation)),
    step(() => flagProvidedExports(compilation)),
  ]).promise(modules);
  collectModuleProblems(compilation);
}

export async function seal(compilation: Compilation): Promise<void> {
  const { hooks, reuse } = compilation;
  compilation.chunkGraph = new ChunkGraph(compilation.moduleGraph);
  const layout = reuse.startLayout();
  // The members that webpack 4 had on modules find their graph through this.
  for (const module of reuse.patch ? [] : compilation.modules) {
    ChunkGraph.setChunkGraphForModule(module, compilation.chunkGraph);
  }
  withGraphSteps(compilation, hooks.seal, [step(() => warnOfCaseClashes(compilation))]).call();
  link(compilation);
  chunk(compilation);
  await optimize(compilation);
  const recording = hooks.shouldRecord.call() ?? !keepsLastOutput(compilation);
  assignIds(compilation, recording);
  layout?.complete();
  await generate(compilation);
  hash(compilation, recording);
  render(compilation);
  await processAssets(compilation);
  if (recording) hooks.record.call(compilation, compilation.records);
  if (hooks.needAdditionalSeal.call()) {
    compilation.unseal();
    return seal(compilation);
  }
  if (layout) reuse.leaveLayout(layout);
  await hooks.afterSeal.promise();
}

function link(compilation: Compilation): void {
  const { hooks, modules } = compilation;
  const { sideEffects, inlineExports, usedExports } = compilation.options.optimization;
  withGraphSteps(compilation, hooks.optimizeDependencies, [
    sideEffects !== false && step(() => skipSideEffectFreeModules(compilation)),
    inlineExports && step(() => inlineConstants(compilation)),
    usedExports !== false && step(() => flagUsedExports(compilation, usedExports === "global")),
  ]);
  while (hooks.optimizeDependencies.call(modules));
  hooks.afterOptimizeDependencies.call(modules);
  if (!compilation.reuse.patch) warnOfEarlyReads(compilation);
  if (mayHaveLazyExports(compilation)) lazyExports().moveLazyExports(compilation);
}

const lazyExports = () =>
  require("../optimize/lazy-exports/move-lazy-exports") as typeof import("../optimize/lazy-exports/move-lazy-exports");

function mayHaveLazyExports({ options, modules }: Compilation): boolean {
  const { usedExports, innerGraph, concatenateModules: concatenates } = options.optimization;
  const isEnabled = options.mypack.lazyExports && usedExports && innerGraph && concatenates;
  return Boolean(isEnabled) && [...modules].some((module) => module.blocks.length > 0);
}

function chunk(compilation: Compilation): void {
  compilation.hooks.beforeChunks.call();
  if (compilation.reuse.patch) compilation.reuse.patch.layOverChunkGraph();
  else buildChunkGraph(compilation);
  compilation.hooks.afterChunks.call(compilation.chunks);
}

async function optimize(compilation: Compilation): Promise<void> {
  const { hooks, modules, chunks, chunkGroups, options } = compilation;
  hooks.optimize.call();
  while (hooks.optimizeModules.call(modules));
  hooks.afterOptimizeModules.call(modules);
  withGraphSteps(compilation, hooks.optimizeChunks, chunkOptimizations(compilation));
  while (hooks.optimizeChunks.call(chunks, chunkGroups));
  hooks.afterOptimizeChunks.call(chunks, chunkGroups);
  await hooks.optimizeTree.promise(chunks, modules);
  hooks.afterOptimizeTree.call(chunks, modules);
  await withGraphSteps(compilation, hooks.optimizeChunkModules, [
    compilation.moduleGraph.moduleParts.length > 0 && step(() => lazyExports().placeModuleParts(compilation)),
    options.optimization.concatenateModules !== false && step(() => concatenateModules(compilation)),
  ]).promise(chunks, modules);
  hooks.afterOptimizeChunkModules.call(chunks, modules);
}

function assignIds(compilation: Compilation, recording: boolean): void {
  const { hooks, modules, chunks, records, options } = compilation;
  hooks.reviveModules.call(modules, records);
  hooks.beforeModuleIds.call(modules);
  withGraphSteps(compilation, hooks.moduleIds, [step(() => assignModuleIds(compilation))]).call(modules);
  hooks.optimizeModuleIds.call(modules);
  hooks.afterOptimizeModuleIds.call(modules);
  hooks.reviveChunks.call(chunks, records);
  hooks.beforeChunkIds.call(chunks);
  withGraphSteps(compilation, hooks.chunkIds, [step(() => assignChunkIds(compilation))]).call(chunks);
  withGraphSteps(compilation, hooks.optimizeChunkIds, [
    options.optimization.flagIncludedChunks && step(() => flagIncludedChunks(compilation)),
  ]).call(chunks);
  hooks.afterOptimizeChunkIds.call(chunks);
  assignRuntimeIds(compilation);
  for (const group of compilation.chunkGroups) group.sortItems();
  sortProblems(compilation);
  if (recording) hooks.recordModules.call(modules, records);
  if (recording) hooks.recordChunks.call(chunks, records);
}

async function generate(compilation: Compilation): Promise<void> {
  const { hooks, modules } = compilation;
  const mangling = compilation.options.optimization.mangleExports;
  compilation.codeGenerationResults = new CodeGenerationResults();
  withSteps(hooks.optimizeCodeGeneration, [
    mangling !== false &&
      step(() => mangleExports(compilation, mangling === "size" ? "size" : "deterministic")),
  ]).call(modules);
  hooks.beforeModuleHash.call();
  prepareModuleHashes(compilation);
  hooks.afterModuleHash.call();
  hooks.beforeCodeGeneration.call();
  const { patch } = compilation.reuse;
  const { chunkGraph, codeGenerationResults, errors, chunks } = compilation;
  const target = patch
    ? { modules: patch.layOverCode(), chunkGraph, codeGenerationResults, errors, chunks }
    : compilation;
  generateCode(compilation, target);
  patch?.forgetChangedChunks();
  hooks.afterCodeGeneration.call();
  hooks.beforeRuntimeRequirements.call();
  processRuntimeRequirements(compilation, target);
  await addQueuedRuntimeModules(compilation, compilation.chunkGraph);
  hooks.afterRuntimeRequirements.call();
}

function hash(compilation: Compilation, recording: boolean): void {
  const { hooks } = compilation;
  hooks.beforeHash.call();
  hashCompilation(compilation);
  hooks.afterHash.call();
  if (recording) hooks.recordHash.call(compilation.records);
}

function render(compilation: Compilation): void {
  const { hooks } = compilation;
  compilation.clearAssets();
  hooks.beforeModuleAssets.call();
  createModuleAssets(compilation);
  if (hooks.shouldGenerateChunkAssets.call() === false) return;
  hooks.beforeChunkAssets.call();
  createChunkAssets(compilation);
}

/** Minifying, source maps and real content hashes are plugins here, since configs add and replace them. */
async function processAssets(compilation: Compilation): Promise<void> {
  await compilation.hooks.processAssets.promise(compilation.assets);
  compilation.hooks.afterProcessAssets.call(compilation.assets);
  compilation.summarizeDependencies();
}
