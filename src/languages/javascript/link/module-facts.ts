import type { Module } from "../../../graph/Module";
import type { ModuleGraph } from "../../../graph/ModuleGraph";
import type { ModuleFacts } from "../analyze/facts";
import type { LocalExport } from "../dependencies/LocalExportsDependency";

const factsByModule = new WeakMap<object, ModuleFacts>();

/** They hang on `buildInfo`, which each build of the module replaces. */
export function attachFacts(module: Module, facts: ModuleFacts): void {
  factsByModule.set(module.buildInfo!, facts);
}

/** Undefined for a module that is not JavaScript, or that was not parsed. */
export function factsOf(module: Module): ModuleFacts | undefined {
  return module.buildInfo && factsByModule.get(module.buildInfo);
}

export function localExportsOf(facts: ModuleFacts): readonly LocalExport[] {
  return facts.dependencies.find((fact) => fact.kind === "local-exports")?.exports ?? [];
}

/** The exports that the module declares, and those that were added for its parts in lazy chunks. */
export function ownExportsOf(moduleGraph: ModuleGraph, module: Module): readonly LocalExport[] {
  const facts = factsOf(module);
  const declared = facts ? localExportsOf(facts) : [];
  const { sharedVariables } = moduleGraph.getExportsInfo(module);
  return sharedVariables ? [...declared, ...sharedVariables] : declared;
}

/** Imports of a module that others were concatenated into lead to the merged module. This gives the first again. */
export function rootModuleOf(module: Module): Module {
  return "rootModule" in module ? (module.rootModule as Module) : module;
}

/** For a concatenated module, the modules in it. For any other module, that module alone. */
export function innerModulesOf(module: Module): readonly Module[] {
  return (module as { modules?: Module[] }).modules ?? [module];
}

/** For a ModulePart, the module that it was cut from. For any other module, that module. */
export function wholeModuleOf(module: Module): Module {
  return "wholeModule" in module ? (module.wholeModule as Module) : module;
}

/** Nothing is known of the code that such a dependency writes. The built-in ones all have a `render` method. */
export function hasPluginDependencies(module: Module): boolean {
  const isFromPlugin = (dependency: object) => !("render" in dependency);
  return (
    module.dependencies.some(isFromPlugin) || Boolean(module.presentationalDependencies?.some(isFromPlugin))
  );
}
