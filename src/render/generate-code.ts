import { RawSource, type Source } from "webpack-sources";
import type { Compilation } from "../compiler/Compilation";
import { codeGenerationCycle, codeGenerationFailed } from "../diagnostics/catalogue/render";
import { toError, type WebpackError } from "../diagnostics/WebpackError";
import type { ChunkGraph } from "../graph/ChunkGraph";
import type { CodeGenerationResult, Module } from "../graph/Module";
import { type RuntimeSpec, mergeRuntime } from "../graph/runtime";
import type { CodeGenerationResults } from "./CodeGenerationResults";
import { CodeMemory } from "./CodeMemory";

/** Running a module at build time generates code for graphs of its own. */
export interface GenerationTarget {
  modules: Iterable<Module>;
  chunkGraph: ChunkGraph;
  codeGenerationResults: CodeGenerationResults;
  errors: WebpackError[];
}

const sourcesOfEarlierBuilds = new WeakSet<Source>();

/** Generates the code of every module that is in a chunk. */
export function generateCode(compilation: Compilation, target: GenerationTarget = compilation): void {
  const { chunkGraph, codeGenerationResults } = target;
  const memory = target === compilation ? CodeMemory.of(compilation) : undefined;
  let waiting = [...target.modules].filter((module) => chunkGraph.getNumberOfModuleChunks(module) > 0);
  const isMissing = (module: Module | null) =>
    module !== null &&
    chunkGraph.getNumberOfModuleChunks(module) > 0 &&
    !codeGenerationResults.map.has(module);
  const mustWait = (module: Module) =>
    module.codeGenerationDependencies?.some((dependency) =>
      isMissing(compilation.moduleGraph.getModule(dependency)),
    );

  while (waiting.length > 0) {
    const postponed: Module[] = [];
    for (const module of waiting) {
      if (mustWait(module)) postponed.push(module);
      else generateModule(compilation, target, module, memory);
    }
    if (postponed.length === waiting.length) {
      const names = postponed.map((module) => module.readableIdentifier(compilation.requestShortener));
      throw toError(codeGenerationCycle(names));
    }
    waiting = postponed;
  }
}

function generateModule(
  compilation: Compilation,
  target: GenerationTarget,
  module: Module,
  memory?: CodeMemory,
): void {
  const runtimes = target.chunkGraph.listModuleRuntimes(module);
  let shared = memory?.recall(module);
  if (!shared && !compilation.moduleGraph.usageVariesByRuntime) {
    const errorCount = target.errors.length;
    shared = generateFor(compilation, target, module, runtimes.reduce(mergeRuntime));
    if (target.errors.length === errorCount) memory?.remember(module, shared);
  }
  for (const runtime of runtimes) {
    target.codeGenerationResults.add(
      module,
      runtime,
      shared ?? generateFor(compilation, target, module, runtime),
    );
  }
}

function generateFor(
  compilation: Compilation,
  { chunkGraph, codeGenerationResults, errors }: GenerationTarget,
  module: Module,
  runtime: RuntimeSpec,
): CodeGenerationResult {
  const { dependencyTemplates, runtimeTemplate, moduleGraph } = compilation;
  try {
    const result = module.codeGeneration({
      dependencyTemplates,
      runtimeTemplate,
      moduleGraph,
      chunkGraph,
      runtime,
      codeGenerationResults,
      compilation,
    });
    for (const source of result.sources.values()) {
      if (!source || sourcesOfEarlierBuilds.has(source)) continue;
      sourcesOfEarlierBuilds.add(source);
      compilation.codeGeneratedModules.add(module);
    }
    return result;
  } catch (thrown) {
    const error = thrown as WebpackError;
    errors.push(
      toError(error.diagnostic ?? codeGenerationFailed(error.message), {
        module,
        error,
        details: error.stack,
      }),
    );
    const code = `throw new Error(${JSON.stringify(error.message)});`;
    return { sources: new Map([["javascript", new RawSource(code)]]), runtimeRequirements: null };
  }
}
