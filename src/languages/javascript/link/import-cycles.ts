// Which modules import each other in a circle. There, a function can be called before its module has started.
import type { Module } from "../../../graph/Module";
import type { ModuleGraph } from "../../../graph/ModuleGraph";
import { findCycles } from "../../../optimize/exports/import-order";
import { ImportStatementDependency } from "../dependencies/ImportStatementDependency";

/** Null for a module that is in no cycle. */
const cyclesByGraph = new WeakMap<ModuleGraph, Map<Module, ReadonlySet<Module> | null>>();

export function importCycleOf(moduleGraph: ModuleGraph, module: Module): ReadonlySet<Module> | null {
  if (!cyclesByGraph.get(moduleGraph)?.has(module)) findImportCycles(moduleGraph, [module]);
  return cyclesByGraph.get(moduleGraph)!.get(module)!;
}

/** The search goes up through the importers, so a rebuild visits only the modules that its edit reaches anyway. */
export function findImportCycles(moduleGraph: ModuleGraph, modules: Iterable<Module>): void {
  const known = cyclesByGraph.get(moduleGraph) ?? new Map<Module, ReadonlySet<Module> | null>();
  cyclesByGraph.set(moduleGraph, known);
  const visited: Module[] = [];
  const cycles = findCycles(modules, (module) => {
    visited.push(module);
    const importers: Module[] = [];
    for (const { dependency, originModule } of moduleGraph.getIncomingConnections(module)) {
      if (dependency instanceof ImportStatementDependency && !known.has(originModule!))
        importers.push(originModule!);
    }
    return importers;
  });
  for (const module of visited) if (!known.has(module)) known.set(module, null);
  for (const cycle of cycles) {
    const members = new Set(cycle);
    for (const module of cycle) known.set(module, members);
  }
}
