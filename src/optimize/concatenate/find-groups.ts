// Decides which modules share a scope. A module can move into another's when every import of it comes from that
// scope, so each group is a root together with the modules that the root dominates in the graph of imports.
import type { Compilation } from "../../compiler/Compilation";
import type { Module } from "../../graph/Module";
import type { ModuleGraphConnection } from "../../graph/ModuleGraphConnection";
import { mergeRuntime, runtimeNames, type RuntimeSpec } from "../../graph/runtime";
import { EsmDependency } from "../../languages/javascript/dependencies/EsmDependency";
import { factsOf } from "../../languages/javascript/link/module-facts";
import { compareModulesByIdentifier } from "../../support/compare";
import { postOrder } from "../exports/import-order";

/** From each root to the other modules of its group. */
export function findGroups(compilation: Compilation): Map<Module, Module[]> {
  const candidates = new Set([...compilation.modules].filter((module) => canShareScope(compilation, module)));
  const importersOf = new Map<Module, Module[]>();
  const importsOf = new Map<Module, Module[]>([...candidates].map((module) => [module, []]));
  const roots = new Set<Module>();
  for (const module of candidates) {
    const importers = hoistableImporters(compilation, module, candidates);
    if (!importers) roots.add(module);
    importersOf.set(module, importers ?? []);
    for (const importer of importers ?? []) importsOf.get(importer)!.push(module);
  }
  const order = postOrder([...roots].sort(compareModulesByIdentifier), (module) =>
    importsOf.get(module)!,
  ).reverse();
  const groups = new Map<Module, Module[]>();
  for (const [module, root] of assignRoots(order, importersOf, roots)) {
    if (module === root) continue;
    if (!groups.has(root)) groups.set(root, []);
    groups.get(root)!.push(module);
  }
  return groups;
}

/**
 * In `order`, importers come first except around cycles. A module whose importers lie in two groups is a root.
 * An import that closes a cycle can only be checked afterwards, and a root found then means another pass.
 */
function assignRoots(
  order: Module[],
  importersOf: Map<Module, Module[]>,
  roots: Set<Module>,
): Map<Module, Module> {
  for (;;) {
    const rootOf = new Map<Module, Module>();
    const hasImporterOutside = (module: Module, root: Module) =>
      importersOf.get(module)!.some((importer) => (rootOf.get(importer) ?? root) !== root);
    for (const module of order) {
      const first = roots.has(module)
        ? undefined
        : importersOf.get(module)!.find((importer) => rootOf.has(importer));
      const root = first && rootOf.get(first)!;
      rootOf.set(module, root && !hasImporterOutside(module, root) ? root : module);
    }
    const lateRoots = order.filter(
      (module) => rootOf.get(module) !== module && hasImporterOutside(module, rootOf.get(module)!),
    );
    if (lateRoots.length === 0) return rootOf;
    for (const module of lateRoots) roots.add(module);
  }
}

function canShareScope(compilation: Compilation, module: Module): boolean {
  const { moduleGraph, chunkGraph } = compilation;
  if (chunkGraph.getNumberOfModuleChunks(module) === 0) return false;
  let reason = module.getConcatenationBailoutReason({ moduleGraph, chunkGraph });
  if (moduleGraph.isAsync(module)) reason ??= "Module is async";
  if (module.getNumberOfErrors() > 0) reason ??= "Module has errors";
  if (reason) noteBailout(compilation, module, reason);
  return reason === undefined;
}

/** The modules that import this one, or undefined when it must stay reachable from outside their scope. */
function hoistableImporters(
  compilation: Compilation,
  module: Module,
  candidates: Set<Module>,
): Module[] | undefined {
  const { moduleGraph, chunkGraph } = compilation;
  if (chunkGraph.isEntryModule(module)) return noteBailout(compilation, module, "Module is an entry point");
  const chunks = [...chunkGraph.getModuleChunksIterable(module)];
  const runtime = chunks.reduce<RuntimeSpec>(
    (merged, chunk) => mergeRuntime(merged, chunk.runtime),
    undefined,
  );
  const connections = [...moduleGraph.getIncomingConnections(module)].filter((connection) =>
    isInOutput(compilation, connection),
  );
  const importers = new Set<Module>();
  for (const { originModule: importer, dependency } of connections) {
    if (!importer || !(dependency instanceof EsmDependency)) {
      return noteBailout(
        compilation,
        module,
        `Module is referenced with unsupported syntax (${dependency?.type ?? "a plugin"})`,
      );
    }
    if (importers.has(importer)) continue;
    importers.add(importer);
    if (!candidates.has(importer) || !factsOf(importer)) {
      return noteBailout(compilation, module, "Module is imported by a module that cannot be concatenated");
    }
    const inSameChunks =
      chunkGraph.getNumberOfModuleChunks(importer) === chunks.length &&
      chunks.every((chunk) => chunkGraph.isModuleInChunk(importer, chunk));
    if (!inSameChunks) {
      return noteBailout(compilation, module, "Module is not in the same chunks as its importers");
    }
  }
  const isNeededIn = (name: string) => connections.some((connection) => connection.isTargetActive(name));
  if (moduleGraph.usageVariesByRuntime && !runtimeNames(runtime).every(isNeededIn)) {
    return noteBailout(compilation, module, "Module is needed in only some of its runtimes");
  }
  importers.delete(module);
  return importers.size > 0 ? [...importers] : undefined;
}

function isInOutput({ chunkGraph }: Compilation, connection: ModuleGraphConnection): boolean {
  const { originModule } = connection;
  return (
    (!originModule || chunkGraph.getNumberOfModuleChunks(originModule) > 0) &&
    connection.isTargetActive(undefined)
  );
}

function noteBailout({ moduleGraph }: Compilation, module: Module, reason: string): undefined {
  moduleGraph.getOptimizationBailout(module).push(`ModuleConcatenation bailout: ${reason}`);
}
