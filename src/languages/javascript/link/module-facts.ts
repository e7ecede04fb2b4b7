import type { Module } from "../../../graph/Module";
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

/** Whether calling one of the module's exports as a method may use the others. An ES module's are taken not to. */
export function dependsOnReceiver(module: Module): boolean {
  if (module.buildMeta?.exportsType === "namespace") return false;
  const facts = factsOf(module);
  return !facts || facts.usesThis === true || module.buildMeta?.passesExportsOn === true;
}
