/**
 * Lets the exports that only one lazy chunk uses travel with that chunk.
 *
 * The declarations that move become a ModulePart, and their importers are sent there. Each declaration is in one place,
 * so there is one instance of every function and variable. While chunks are built and split, a part is in no chunk and
 * not in `compilation.modules`: only what it imports counts, as if its importers imported that. Just before
 * concatenation it joins its importers' chunks, where it usually ends up inside their scope.
 */
import type { Compilation } from "../../compiler/Compilation";
import type { Chunk } from "../../graph/Chunk";
import type { Module } from "../../graph/Module";
import type { ModuleGraph } from "../../graph/ModuleGraph";
import { ModuleGraphConnection } from "../../graph/ModuleGraphConnection";
import { ImportBindingDependency } from "../../languages/javascript/dependencies/ImportBindingDependency";
import { inlinedConstantOf, inlineAccess } from "../../languages/javascript/generate/inlined-constants";
import { factsOf, ownExportsOf } from "../../languages/javascript/link/module-facts";
import { postOrder } from "../exports/import-order";
import { flagUsedExports } from "../exports/used-exports";
import { findLazyExports, type Move } from "./find-lazy-exports";
import { ModulePart, WholeModuleDependency } from "./ModulePart";
import { importedExportOf, isNeededByItsExports } from "./obstacles";

/** Runs once the used exports are known. */
export function moveLazyExports(compilation: Compilation): void {
  const { moduleGraph, options } = compilation;
  const parts = findLazyExports(compilation).map((move) => createPart(compilation, move));
  if (parts.length === 0) return;
  // Parts import from modules that are split too, so all must exist before any importer is redirected.
  for (const part of parts) redirectImporters(moduleGraph, part);
  moduleGraph.moduleParts.push(...parts);
  flagUsedExports(compilation, options.optimization.usedExports === "global");
}

/** The chunks in which each part is needed: those of its importers. */
export function findChunksOfParts({ moduleGraph, chunkGraph }: Compilation): Map<Module, Set<Chunk>> {
  const incomingOf = (part: Module) => [...moduleGraph.getIncomingConnections(part)];
  const importingPartsOf = (part: Module) =>
    incomingOf(part).flatMap(({ originModule }) => (originModule instanceof ModulePart ? originModule : []));
  const chunksByPart = new Map<Module, Set<Chunk>>();
  for (const part of postOrder(moduleGraph.moduleParts, importingPartsOf)) {
    const chunks = new Set(chunkGraph.getModuleChunksIterable(part));
    for (const connection of incomingOf(part)) {
      const importer = connection.originModule!;
      for (const chunk of chunksByPart.get(importer) ?? chunkGraph.getModuleChunksIterable(importer)) {
        if (connection.isActive(chunk.runtime)) chunks.add(chunk);
      }
    }
    chunksByPart.set(part, chunks);
  }
  return chunksByPart;
}

/** Runs once the chunks are settled. */
export function placeModuleParts(compilation: Compilation): void {
  for (const [part, chunks] of findChunksOfParts(compilation)) {
    (part as ModulePart).isPlaced = true;
    for (const chunk of chunks) compilation.chunkGraph.connectChunkAndModule(chunk, part);
    if (chunks.size > 0) compilation.modules.add(part);
  }
}

function createPart(compilation: Compilation, { module, bindings: moved }: Move): ModulePart {
  const { moduleGraph, requestShortener } = compilation;
  const { bindings } = factsOf(module)!;
  const copied = new Set(moved.flatMap((binding) => bindings[binding].reads));
  for (const binding of moved) copied.delete(binding);
  const part = new ModulePart(module, moved, [...copied]);
  moduleGraph.setSideEffectFree(part, true);
  moduleGraph.getExportsInfo(module).sharedVariables ??= [];
  describeExports(moduleGraph, part);

  const request = module.readableIdentifier(requestShortener);
  const links = part.copied.map((binding) => {
    const name = shareVariable(moduleGraph, module, binding);
    return new WholeModuleDependency(request, {
      name,
      local: bindings[binding].name,
      binding: part.indices.get(binding)!,
    });
  });
  if (isNeededByItsExports(moduleGraph, module)) links.push(new WholeModuleDependency(request));
  for (const dependency of links) {
    part.addDependency(dependency);
    moduleGraph.setResolvedModule(part, dependency, module);
  }
  copyImports(moduleGraph, part, new Set(moved));
  return part;
}

function describeExports(moduleGraph: ModuleGraph, part: ModulePart): void {
  const exportsInfo = moduleGraph.getExportsInfo(part);
  exportsInfo.setHasProvideInfo();
  exportsInfo.setHasUseInfo();
  for (const { name } of part.exports) {
    const { isPureFunction, isPrimitive, usesThis } = moduleGraph.getReadOnlyExportInfo(
      part.wholeModule,
      name,
    );
    Object.assign(exportsInfo.getExportInfo(name), { provided: true, isPureFunction, isPrimitive, usesThis });
  }
}

/** The name under which the module exports a top-level variable. If it has none, one is added. */
function shareVariable(moduleGraph: ModuleGraph, module: Module, binding: number): string {
  const exported = ownExportsOf(moduleGraph, module).find((each) => each.binding === binding);
  if (exported) return exported.name;
  const exportsInfo = moduleGraph.getExportsInfo(module);
  const local = factsOf(module)!.bindings[binding].name;
  const name = `${local} (shared)`;
  exportsInfo.sharedVariables!.push({ name, local, binding });
  exportsInfo.getExportInfo(name).provided = true;
  return name;
}

/** Gives the part the imports that its declarations use, linked as they are in the whole module. */
function copyImports(moduleGraph: ModuleGraph, part: ModulePart, moved: Set<number>): void {
  for (const original of part.wholeModule.dependencies) {
    if (!(original instanceof ImportBindingDependency)) continue;
    const uses = original.fact.uses
      .filter(({ owner }) => moved.has(owner))
      .map((use) => ({ ...use, owner: part.indices.get(use.owner)! }));
    if (uses.length === 0) continue;
    const dependency = new ImportBindingDependency({ ...original.fact, uses }, false);
    dependency.lines = original.lines;
    part.addDependency(dependency);
    const connection = moduleGraph.getConnection(original);
    if (!connection) continue;
    moduleGraph.setResolvedModule(part, dependency, connection.resolvedModule);
    moduleGraph.updateModule(dependency, connection.module);
    moduleGraph.getConnection(dependency)!.redirectedIds = connection.redirectedIds;
    const constant = inlinedConstantOf(moduleGraph, original);
    if (constant) inlineAccess(moduleGraph, dependency, constant);
  }
}

function redirectImporters(moduleGraph: ModuleGraph, part: ModulePart): void {
  const names = new Set<string | undefined>(part.exports.map(({ name }) => name));
  const incoming = [...moduleGraph.getIncomingConnections(part.wholeModule)];
  for (const connection of incoming.filter((each) => names.has(importedExportOf(moduleGraph, each)))) {
    moduleGraph.updateModule(connection.dependency!, part);
    connection.addCondition(() => part.isPlaced || ModuleGraphConnection.TRANSITIVE_ONLY);
  }
  for (const { name } of part.exports) moduleGraph.getExportInfo(part.wholeModule, name).moveTo(part);
}
