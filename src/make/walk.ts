import { setImmediate as nextTurn } from "node:timers/promises";
import type { Compilation } from "../compiler/Compilation";
import type { Module } from "../graph/Module";
import type { Eventually } from "../support/callbacks";
import { compareModulesByIdentifier } from "../support/compare";

/** A step that waits needs the event loop to get going, as when it sends work to another thread. */
const STEPS_BETWEEN_PAUSES = 200;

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
    const queue: Step[] = [];
    let position = 0;
    let waiting = 0;
    let state: "going" | "paused" | "failed" = "going";
    const fail = (error: unknown): void => {
      state = "failed";
      reject(error);
    };
    const enqueue = (step: Step): void => {
      if (seen.has(step)) return;
      seen.add(step);
      queue.push(step);
    };
    const arrive = (steps: Step[]): void => {
      waiting--;
      steps.forEach(enqueue);
      proceed();
    };
    const pause = (): void => {
      state = "paused";
      nextTurn().then(resume).catch(fail);
    };
    const resume = (): void => {
      if (state === "paused") state = "going";
      proceed();
    };
    const proceed = (): void => {
      for (let count = 0; position < queue.length && state === "going"; count++) {
        if (waiting > 0 && count >= STEPS_BETWEEN_PAUSES) return pause();
        const next = visit(queue[position++]);
        if (next instanceof Promise) {
          waiting++;
          next.then(arrive).catch(fail);
        } else next.forEach(enqueue);
      }
      if (waiting === 0 && state === "going") resolve();
    };
    roots.forEach(enqueue);
    proceed();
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
