import type { Compilation } from "../../compiler/Compilation";
import type { ExportInfo } from "../../graph/ExportInfo";
import type { Module } from "../../graph/Module";
import type { ModuleGraph } from "../../graph/ModuleGraph";
import { ImportBindingDependency } from "../../languages/javascript/dependencies/ImportBindingDependency";
import { inlineConstant } from "../../languages/javascript/generate/inlined-constants";
import { finalImport } from "../../languages/javascript/link/follow-exports";
import type { Import } from "../../languages/javascript/link/imports";
import { findCycles } from "./import-order";

interface ConstantRead {
  dependency: ImportBindingDependency;
  final: Import;
  info: ExportInfo;
}

/** Writes short constants in place of the imports that read them. */
export function inlineConstants({ modules, moduleGraph }: Compilation): void {
  const reads = findConstantReads(modules, moduleGraph);
  const importsOf = (module: Module) =>
    module.dependencies.flatMap((each) => moduleGraph.getResolvedModule(each) ?? []);
  // In a cycle the constant may be read before it is set, which must still throw.
  const declarers = new Set(reads.map(({ final }) => final.module));
  const cyclic = new Set(findCycles(declarers, importsOf).flat());
  for (const { dependency, final, info } of reads) {
    if (cyclic.has(final.module)) continue;
    inlineConstant(moduleGraph, dependency, info.constant!, final.ids.slice(1));
    (info.inlinedBy ??= []).push(dependency);
  }
}

function findConstantReads(modules: Set<Module>, moduleGraph: ModuleGraph): ConstantRead[] {
  const reads: ConstantRead[] = [];
  for (const module of modules) {
    for (const dependency of module.dependencies) {
      if (!(dependency instanceof ImportBindingDependency)) continue;
      const imported = dependency.importOf(moduleGraph, dependency.ids);
      const final = imported && finalImport(moduleGraph, imported);
      if (!final?.ids.length) continue;
      const info = moduleGraph.getReadOnlyExportInfo(final.module, final.ids[0]);
      if (info.constant === undefined || dependency.fact.uses.some(({ role }) => role === "write")) continue;
      reads.push({ dependency, final, info });
    }
  }
  return reads;
}
