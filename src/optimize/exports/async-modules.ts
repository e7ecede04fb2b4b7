import type { Compilation } from "../../compiler/Compilation";
import type { ModuleGraphConnection } from "../../graph/ModuleGraphConnection";
import { EsmDependency } from "../../languages/javascript/dependencies/EsmDependency";

/** A module that imports an async module, with a statement, must wait for it and so is async too. */
export function flagAsyncModules({
  modules,
  moduleGraph,
}: Pick<Compilation, "modules" | "moduleGraph">): void {
  const reached = new Set([...modules].filter((module) => module.buildMeta?.async));
  for (const module of reached) {
    moduleGraph.setAsync(module);
    for (const connection of moduleGraph.getIncomingConnections(module)) {
      if (connection.originModule && isAwaitedImport(connection)) reached.add(connection.originModule);
    }
  }
}

export function isAwaitedImport({ dependency, originModule }: ModuleGraphConnection): boolean {
  return dependency instanceof EsmDependency || originModule?.buildMeta?.defersTarget === true;
}
