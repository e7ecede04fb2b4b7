import type { Compilation } from "../../compiler/Compilation";
import type { Module } from "../../graph/Module";
import { ImportBindingDependency } from "../../languages/javascript/dependencies/ImportBindingDependency";
import { inlineConstant } from "../../languages/javascript/generate/inlined-constants";
import { finalImport } from "../../languages/javascript/link/follow-exports";
import { findCycles } from "./import-order";

/** Writes short constants in place of the imports that read them. */
export function inlineConstants({ modules, moduleGraph }: Compilation): void {
  let cyclic: Set<Module> | undefined;
  const importsOf = (module: Module) =>
    module.dependencies.flatMap((each) => moduleGraph.getResolvedModule(each) ?? []);
  for (const module of modules) {
    for (const dependency of module.dependencies) {
      if (!(dependency instanceof ImportBindingDependency)) continue;
      const imported = dependency.importOf(moduleGraph, dependency.ids);
      const final = imported && finalImport(moduleGraph, imported);
      const info = final?.ids.length
        ? moduleGraph.getReadOnlyExportInfo(final.module, final.ids[0])
        : undefined;
      if (info?.constant === undefined || dependency.fact.uses.some(({ role }) => role === "write")) continue;
      // In a cycle the constant may be read before it is set, which must still throw.
      cyclic ??= new Set(findCycles(modules, importsOf).flat());
      if (cyclic.has(final!.module)) continue;
      inlineConstant(moduleGraph, dependency, info.constant, final!.ids.slice(1));
      (info.inlinedBy ??= []).push(dependency);
    }
  }
}
