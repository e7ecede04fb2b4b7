// Each group of modules becomes one ConcatenatedModule, in which imports are plain variables.
import type { Compilation } from "../../compiler/Compilation";
import type { Module } from "../../graph/Module";
import type { ModuleGraphConnection } from "../../graph/ModuleGraphConnection";
import { EsmDependency } from "../../languages/javascript/dependencies/EsmDependency";
import { findImportCycles } from "../../languages/javascript/link/import-cycles";
import { wholeModuleOf } from "../../languages/javascript/link/module-facts";
import { ConcatenatedModule } from "./ConcatenatedModule";
import { findGroups, type Group } from "./find-groups";

export function concatenateModules(compilation: Compilation): void {
  const groups = findGroups(compilation);
  // Merging moves the edges that this follows.
  findImportCycles(compilation.moduleGraph, compilation.modules);
  for (const group of groups) replaceGroup(compilation, group);
}

/** The root leaves the compilation. The others stay in it, but in no chunk, unless they are only parts of modules. */
function replaceGroup(compilation: Compilation, group: Group): void {
  const { moduleGraph, chunkGraph, modules, builtModules } = compilation;
  const { root } = group;
  const merged = new ConcatenatedModule(group, moduleGraph);
  const inner = new Set(merged.members.slice(1));
  moduleGraph.cloneModuleAttributes(root, merged);
  moduleGraph.getOptimizationBailout(merged).push(...moduleGraph.getOptimizationBailout(root));
  const hoisted = new Set(group.hoisted);
  for (const module of inner) {
    // An import of the root from its own scope reads a variable. Anything else asks the runtime for the root's id.
    const needsId = ({ module: target, dependency }: ModuleGraphConnection) =>
      target === root ? !(hoisted.has(module) && dependency instanceof EsmDependency) : !inner.has(target);
    moduleGraph.copyOutgoingModuleConnections(module, merged, needsId);
    takeCodeOutOfChunks(compilation, module);
    if (wholeModuleOf(module) !== module) modules.delete(module);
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
