import type { Compilation } from "../../compiler/Compilation";
import { asyncModuleUnsupported } from "../../diagnostics/catalogue/javascript";
import { toError } from "../../diagnostics/WebpackError";
import type { ModuleGraphConnection } from "../../graph/ModuleGraphConnection";
import { EsmDependency } from "../../languages/javascript/dependencies/EsmDependency";
import { ProvidedDependency } from "../../languages/javascript/dependencies/ProvidedDependency";
import { factsOf } from "../../languages/javascript/link/module-facts";

/** A module that imports an async module, with a statement or through ProvidePlugin, must wait for it and so is async too. */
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

/** An async module, and each that imports it, is written as an async function or else as a generator. */
export function warnOfUnsupportedAsyncModules({
  modules,
  moduleGraph,
  runtimeTemplate,
  warnings,
}: Compilation): void {
  if (runtimeTemplate.supportsAsyncFunction()) return;
  for (const module of modules) {
    if (!module.buildMeta?.async) continue;
    if (runtimeTemplate.supportsGenerator() && !factsOf(module)?.needsAsyncFunction) continue;
    if (factsOf(module) || [...moduleGraph.getIncomingConnections(module)].some(isAwaitedImport)) {
      warnings.push(toError(asyncModuleUnsupported(), { module }));
    }
  }
}

export function isAwaitedImport({ dependency, originModule }: ModuleGraphConnection): boolean {
  if (dependency instanceof ProvidedDependency) return factsOf(originModule!)?.isEsm === true;
  return dependency instanceof EsmDependency || originModule?.buildMeta?.defersTarget === true;
}
