// Scope hoisting: each group of ES modules becomes one module, in which imports are plain variables.
import type { Compilation } from "../../compiler/Compilation";
import type { Module } from "../../graph/Module";
import { findImportCycles } from "../../languages/javascript/link/import-cycles";
import { compareModulesByIdentifier } from "../../support/compare";
import { ConcatenatedModule } from "./ConcatenatedModule";
import { findGroups } from "./find-groups";

export function concatenateModules(compilation: Compilation): void {
  const groups = [...findGroups(compilation)].sort(([a], [b]) => compareModulesByIdentifier(a, b));
  // Merging moves the edges that this follows.
  findImportCycles(compilation.moduleGraph, compilation.modules);
  for (const [root, others] of groups) {
    replaceGroup(compilation, root, others.sort(compareModulesByIdentifier));
  }
}

/** The root leaves the compilation. The others stay in it, but in no chunk. */
function replaceGroup(compilation: Compilation, root: Module, others: Module[]): void {
  const { moduleGraph, chunkGraph, modules, builtModules } = compilation;
  const merged = new ConcatenatedModule(root, others, moduleGraph);
  const inner = new Set(others);
  moduleGraph.cloneModuleAttributes(root, merged);
  moduleGraph.getOptimizationBailout(merged).push(...moduleGraph.getOptimizationBailout(root));
  for (const module of others) {
    moduleGraph.copyOutgoingModuleConnections(
      module,
      merged,
      (connection) => !inner.has(connection.module) && connection.module !== root,
    );
    takeCodeOutOfChunks(compilation, module);
  }
  moduleGraph.moveModuleConnections(root, merged, (connection) => !inner.has(connection.module));
  chunkGraph.replaceModule(root, merged);
  if (merged.modules.some((module) => builtModules.has(module))) builtModules.add(merged);
  modules.delete(root);
  modules.add(merged);
}

/** A module that also makes a file, as an image does, stays in its chunks for that. */
function takeCodeOutOfChunks({ chunkGraph }: Compilation, module: Module): void {
  for (const chunk of chunkGraph.getModuleChunks(module)) {
    const otherTypes = [...chunkGraph.getChunkModuleSourceTypes(chunk, module)].filter(
      (type) => type !== "javascript",
    );
    if (otherTypes.length === 0) chunkGraph.disconnectChunkAndModule(chunk, module);
    else chunkGraph.setChunkModuleSourceTypes(chunk, module, new Set(otherTypes));
  }
}
