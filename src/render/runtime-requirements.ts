/**
 * Works out which helpers each runtime needs, and adds them. Requirements flow from modules to their chunks,
 * and from chunks to the runtimes that can load them. At each level one requirement can bring others.
 */
import type { Compilation } from "../compiler/Compilation";
import type { RuntimeRequirementsContext } from "../compiler/compilation-hooks";
import type { Chunk } from "../graph/Chunk";
import type { ChunkGraph } from "../graph/ChunkGraph";
import type { Module } from "../graph/Module";
import { addBootstrapRequirements } from "./javascript/bootstrap";
import { addResourceHints, addStartupPrefetch } from "./loading/resource-hints";
import { provideHelper } from "./runtime/helpers";
import { TemplateRuntimeModule } from "./runtime/TemplateRuntimeModule";
import { RuntimeGlobals } from "./RuntimeGlobals";
import type { RuntimeModule } from "./RuntimeModule";

/** The compilation, the edited modules of a patch, or the modules of an `importModule`. */
export interface RequirementsTarget extends RuntimeRequirementsContext {
  modules: Iterable<Module>;
  chunks: Iterable<Chunk>;
}

const ON_MODULE_OBJECT: string[] = [
  RuntimeGlobals.moduleId,
  RuntimeGlobals.moduleLoaded,
  RuntimeGlobals.harmonyModuleDecorator,
  RuntimeGlobals.nodeModuleDecorator,
];

export function processRuntimeRequirements(
  compilation: Compilation,
  target: RequirementsTarget = compilation,
): void {
  const context = { chunkGraph: target.chunkGraph, codeGenerationResults: target.codeGenerationResults };
  for (const module of target.modules) processModule(compilation, module, context);
  for (const chunk of target.chunks) processChunk(compilation, chunk, context);
  for (const chunk of target.chunks) if (chunk.hasRuntime()) processTree(compilation, chunk, context);
}

export function addRuntimeModule(
  compilation: Compilation,
  chunk: Chunk,
  module: RuntimeModule,
  chunkGraph: ChunkGraph,
): void {
  module.attach(compilation, chunk, chunkGraph);
  chunkGraph.connectChunkAndModule(chunk, module);
  chunkGraph.connectChunkAndRuntimeModule(chunk, module);
  if (module.fullHash) chunkGraph.addFullHashModuleToChunk(chunk, module);
  else if (module.dependentHash) chunkGraph.addDependentHashModuleToChunk(chunk, module);
  const exportsInfo = compilation.moduleGraph.getExportsInfo(module);
  exportsInfo.setHasProvideInfo();
  exportsInfo.setUsedForSideEffectsOnly(chunk.runtime);
  if (!chunkGraph.buildTimeExecution) compilation.modules.add(module);
  compilation.hooks.runtimeModule.call(module, chunk);
}

function processModule(compilation: Compilation, module: Module, context: RuntimeRequirementsContext): void {
  const { additionalModuleRuntimeRequirements, runtimeRequirementInModule } = compilation.hooks;
  const isTapped = (requirement: string) => runtimeRequirementInModule.get(requirement) !== undefined;
  for (const runtime of context.chunkGraph.listModuleRuntimes(module)) {
    const result = context.codeGenerationResults.find(module, runtime);
    // A rebuild keeps a module's requirements unless a plugin taps a hook that can change them.
    const isKept = !context.chunkGraph.buildTimeExecution && !additionalModuleRuntimeRequirements.isUsed();
    const results = isKept ? compilation.reuse.records?.resultsWith(module, result) : undefined;
    let requirements = results?.runtimeRequirements;
    if (!requirements || someOf(requirements, isTapped)) {
      requirements = new Set(result?.runtimeRequirements);
      completeForModule(compilation, module, requirements, context);
      if (results && !someOf(requirements, isTapped)) results.runtimeRequirements = requirements;
    }
    context.chunkGraph.adoptModuleRuntimeRequirements(module, runtime, requirements);
  }
}

function completeForModule(
  { hooks }: Compilation,
  module: Module,
  requirements: Set<string>,
  context: RuntimeRequirementsContext,
): void {
  hooks.additionalModuleRuntimeRequirements.call(module, requirements, context);
  for (const requirement of requirements) {
    if (ON_MODULE_OBJECT.includes(requirement)) requirements.add(RuntimeGlobals.module);
    if (isHelper(requirement)) requirements.add(RuntimeGlobals.requireScope);
    hooks.runtimeRequirementInModule.get(requirement)?.call(module, requirements, context);
  }
}

function processChunk(compilation: Compilation, chunk: Chunk, context: RuntimeRequirementsContext): void {
  const { chunkGraph } = context;
  const ofModules = chunkGraph.summarize(chunk, "runtime requirements", () => {
    const all = new Set<string>();
    for (const module of chunkGraph.getChunkModulesIterable(chunk)) {
      for (const each of chunkGraph.getModuleRuntimeRequirements(module, chunk.runtime)) all.add(each);
    }
    return all;
  });
  const requirements = new Set(ofModules);
  compilation.hooks.additionalChunkRuntimeRequirements.call(chunk, requirements, context);
  addStartupPrefetch(compilation, chunk, chunkGraph);
  satisfy(requirements, chunk, chunkGraph, (requirement) => {
    compilation.hooks.runtimeRequirementInChunk.get(requirement)?.call(chunk, requirements, context);
  });
  chunkGraph.addChunkRuntimeRequirements(chunk, requirements);
}

function processTree(compilation: Compilation, chunk: Chunk, context: RuntimeRequirementsContext): void {
  const { chunkGraph } = context;
  const requirements = new Set<string>();
  for (const loadable of chunk.getAllReferencedChunks()) {
    for (const requirement of chunkGraph.getChunkRuntimeRequirements(loadable)) requirements.add(requirement);
  }
  compilation.hooks.additionalTreeRuntimeRequirements.call(chunk, requirements, context);
  addBootstrapRequirements(compilation, chunk, requirements, chunkGraph);
  addResourceHints(compilation, chunk, chunkGraph);
  satisfy(requirements, chunk, chunkGraph, (requirement) => {
    if (isHelper(requirement)) requirements.add(RuntimeGlobals.requireScope);
    // A plugin that answers the hook has provided the helper itself.
    const answer = compilation.hooks.runtimeRequirementInTree
      .get(requirement)
      ?.call(chunk, requirements, context);
    const module = answer === undefined && provideHelper(requirement, { compilation, chunk, requirements });
    if (module) compilation.addRuntimeModule(chunk, module, chunkGraph);
  });
  chunkGraph.addTreeRuntimeRequirements(chunk, requirements);
}

/** Visits each requirement once, including those that the visits and the chunk's templates add. */
function satisfy(
  requirements: Set<string>,
  chunk: Chunk,
  chunkGraph: ChunkGraph,
  visit: (requirement: string) => void,
): void {
  const visited = new Set<string>();
  do {
    for (const requirement of requirements) {
      if (visited.has(requirement)) continue;
      visited.add(requirement);
      visit(requirement);
    }
    for (const module of chunkGraph.getChunkRuntimeModulesIterable(chunk)) {
      if (!(module instanceof TemplateRuntimeModule)) continue;
      module.requirements = requirements;
      for (const helper of module.needs()) requirements.add(helper);
    }
  } while ([...requirements].some((requirement) => !visited.has(requirement)));
}

function someOf(requirements: ReadonlySet<string>, test: (requirement: string) => boolean): boolean {
  for (const requirement of requirements) if (test(requirement)) return true;
  return false;
}

function isHelper(requirement: string): boolean {
  return requirement.startsWith("__webpack_require__.");
}
