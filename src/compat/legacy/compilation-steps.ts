/** Steps of the pipeline that webpack has as methods of Compilation. Plugins call them to do one again. */
import type { Compilation } from "../../compiler/Compilation";
import { reportProblemsOf, sortProblems } from "../../compiler/problems";
import type { DependenciesBlock } from "../../graph/DependenciesBlock";
import type { Module } from "../../graph/Module";
import { assignRuntimeIds } from "../../optimize/ids/index";
import { createChunkAssets, createModuleAssets } from "../../render/create-assets";
import { generateCode } from "../../render/generate-code";
import { hashCompilation, prepareModuleHashes } from "../../render/hashes";
import { processRuntimeRequirements } from "../../render/runtime-requirements";
import type { Callback } from "../../support/callbacks";
import { defineMethod } from "../../support/define-method";
import type { Foreign } from "../../support/foreign";

function assignDepths({ moduleGraph }: Compilation, roots: Iterable<Module>): void {
  const reached = new Set(roots);
  for (const root of reached) moduleGraph.setDepth(root, 0);
  for (const module of reached) {
    for (const { module: target } of moduleGraph.getOutgoingConnections(module)) {
      if (moduleGraph.setDepthIfLower(target, moduleGraph.getDepth(module)! + 1)) reached.add(target);
    }
  }
}

function withCallback(run: (compilation: Compilation) => void) {
  return (compilation: Compilation, callback: Callback) => {
    try {
      run(compilation);
    } catch (error) {
      return callback(error as Error);
    }
    callback();
  };
}

const STEPS: Record<string, (compilation: Compilation, ...args: Foreign[]) => unknown> = {
  assignDepth: (compilation, module: Module) => assignDepths(compilation, [module]),
  assignDepths,
  assignRuntimeIds,
  codeGeneration: withCallback(generateCode),
  createChunkAssets: withCallback(createChunkAssets),
  createHash: hashCompilation,
  createModuleAssets,
  createModuleHashes: prepareModuleHashes,
  processRuntimeRequirements: (compilation) => processRuntimeRequirements(compilation),
  reportDependencyErrorsAndWarnings(compilation, module: Module, blocks: DependenciesBlock[]) {
    for (const block of blocks) reportProblemsOf(compilation, module, block);
  },
  sortItemsWithChunkIds(compilation) {
    for (const group of compilation.chunkGroups) group.sortItems();
    sortProblems(compilation);
  },
};

export function addStepMethods(prototype: Compilation): void {
  for (const [name, run] of Object.entries(STEPS)) {
    defineMethod(prototype, name, function (this: Compilation, ...args: unknown[]) {
      return run(this, ...args);
    });
  }
}
