import { RawSource, type Source } from "webpack-sources";
import type { Compilation } from "../compiler/Compilation";
import { codeGenerationCycle, codeGenerationFailed } from "../diagnostics/catalogue/render";
import { toError, type WebpackError } from "../diagnostics/WebpackError";
import type { ChunkGraph } from "../graph/ChunkGraph";
import type { CodeGenerationResult, Module } from "../graph/Module";
import { type RuntimeSpec, mergeRuntime } from "../graph/runtime";
import { hasOnlyOwnDependencies, type ModuleRecords } from "../incremental/ModuleRecords";
import { JavascriptGenerator } from "../languages/javascript/JavascriptGenerator";
import type { NormalModule } from "../make/NormalModule";
import type { CodeGenerationResults } from "./CodeGenerationResults";

/** What to generate code for: the compilation, the edited modules of a patch, or the modules of an `importModule`. */
export interface GenerationTarget {
  modules: Iterable<Module>;
  chunkGraph: ChunkGraph;
  codeGenerationResults: CodeGenerationResults;
  errors: WebpackError[];
}

const sourcesOfEarlierBuilds = new WeakSet<Source>();

/** Generates the code of every module that is in a chunk. */
export function generateCode(compilation: Compilation, target: GenerationTarget = compilation): void {
  const { chunkGraph } = target;
  const records = target === compilation ? compilation.reuse.records : null;
  records?.reviewTargets();
  records?.review("id", (module) => chunkGraph.getModuleId(module));
  const waiting = new Set<Module | null>();
  for (const module of target.modules)
    if (chunkGraph.getNumberOfModuleChunks(module) > 0) waiting.add(module);
  const mustWait = ({ codeGenerationDependencies }: Module) =>
    codeGenerationDependencies?.some((dependency) =>
      waiting.has(compilation.moduleGraph.getModule(dependency)),
    );

  while (waiting.size > 0) {
    const count = waiting.size;
    for (const module of waiting as Set<Module>) {
      if (mustWait(module)) continue;
      generateModule(compilation, target, module, records);
      waiting.delete(module);
    }
    if (waiting.size === count) {
      const names = [...waiting].map((module) => module!.readableIdentifier(compilation.requestShortener));
      throw toError(codeGenerationCycle(names));
    }
  }
}

function generateModule(
  compilation: Compilation,
  target: GenerationTarget,
  module: Module,
  records: ModuleRecords | null,
): void {
  const runtimes = target.chunkGraph.listModuleRuntimes(module);
  const results = records?.resultsOf(module);
  // A library changes the code of its entry module.
  if (results && target.chunkGraph.isEntryModule(module)) results.code = undefined;
  let shared = results?.code;
  if (!shared && !compilation.moduleGraph.usageVariesByRuntime) {
    const errorCount = target.errors.length;
    shared = generateFor(compilation, target, module, runtimes.reduce(mergeRuntime));
    if (results && target.errors.length === errorCount && dependsOnGraphsAlone(compilation, module)) {
      Object.assign(results, { code: shared, hash: undefined, runtimeRequirements: undefined });
    }
  }
  for (const runtime of runtimes) {
    target.codeGenerationResults.add(
      module,
      runtime,
      shared ?? generateFor(compilation, target, module, runtime),
    );
  }
}

function dependsOnGraphsAlone({ chunkGraph, outputOptions }: Compilation, module: Module): boolean {
  // Whether a URL can be a literal depends on every other module.
  const mayHaveLiteralUrl =
    outputOptions.module && module.dependencies.some(({ category }) => category === "url");
  return (
    !mayHaveLiteralUrl &&
    (module as NormalModule).generator?.constructor === JavascriptGenerator &&
    !module.codeGenerationDependencies &&
    !chunkGraph.isEntryModule(module) &&
    hasOnlyOwnDependencies(module)
  );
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
