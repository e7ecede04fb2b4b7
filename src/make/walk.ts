import type { Compilation } from "../compiler/Compilation";
import type { Module } from "../graph/Module";
import type { Eventually } from "../support/callbacks";
import { compareModulesByIdentifier } from "../support/compare";

/**
 * Visits all that `roots` lead to, at once and without recursion. It passes over the steps in `seen`,
 * and adds its own: so a cycle ends, and walks that share the set share the work.
 */
export function walk<Step>(
  roots: Step[],
  seen: Set<Step>,
  visit: (step: Step) => Eventually<Step[]>,
): Promise<void> {
  return new Promise((resolve, reject) => {
    let pending = 1;
    let hasFailed = false;
    const fail = (error: unknown) => {
      hasFailed = true;
      reject(error);
    };
    const proceed = (steps: Step[]) => {
      const queue: Step[] = [];
      const enqueue = (step: Step) => {
        if (seen.has(step)) return;
        seen.add(step);
        queue.push(step);
      };
      steps.forEach(enqueue);
      for (let index = 0; index < queue.length && !hasFailed; index++) {
        const next = visit(queue[index]);
        if (next instanceof Promise) {
          pending++;
          next.then(proceed).catch(fail);
        } else next.forEach(enqueue);
      }
      if (--pending === 0) resolve();
    };
    proceed(roots);
  });
}

/** Modules arrive in an order that depends on timing. This orders them, and picks issuers, breadth first. */
export function orderModules(
  { modules, moduleGraph, entries, globalEntry }: Compilation,
  otherRoots: Module[],
): void {
  const ordered = new Set<Module>();
  const reach = (module: Module | null, issuer: Module | null) => {
    if (!module || ordered.has(module) || !modules.has(module)) return;
    ordered.add(module);
    moduleGraph.setIssuer(module, issuer);
  };
  for (const { dependencies, includeDependencies } of [globalEntry, ...entries.values()]) {
    for (const dependency of dependencies) reach(moduleGraph.getModule(dependency), null);
    const included = includeDependencies.flatMap((dependency) => moduleGraph.getModule(dependency) ?? []);
    for (const module of included.sort(compareModulesByIdentifier)) reach(module, null);
  }
  for (const module of otherRoots.sort(compareModulesByIdentifier)) reach(module, null);
  for (const module of ordered) {
    // The edges of a barrel are made as its names are asked for, so only its dependencies are in order.
    if (module.factoryMeta?.sideEffectFree) {
      for (const dependency of module.dependencies) reach(moduleGraph.getModule(dependency), module);
    }
    for (const connection of moduleGraph.getOutgoingConnections(module)) reach(connection.module, module);
  }
  const unreached = [...modules].filter((module) => !ordered.has(module)).sort(compareModulesByIdentifier);
  modules.clear();
  for (const module of [...ordered, ...unreached]) modules.add(module);
}
