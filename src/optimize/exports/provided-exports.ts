// Works out which exports each module has, from what its dependencies say.
import { hasOnlyOwnDependencies } from "../../incremental/ModuleRecords";
import type { Compilation } from "../../compiler/Compilation";
import type { Dependency, ExportSpec, ExportsSpec } from "../../graph/Dependency";
import { ExportsInfo } from "../../graph/ExportsInfo";
import type { Module } from "../../graph/Module";
import type { ModuleGraph } from "../../graph/ModuleGraph";
import { compareModulesByIdentifier } from "../../support/compare";
import { postOrder } from "./import-order";
import { StarConflicts } from "./StarConflicts";

/** A dependency whose answer is read from other modules, as that of `export *` is. */
interface Derived {
  dependency: Dependency;
  sources: Module[];
}

export function flagProvidedExports(compilation: Compilation): void {
  const { moduleGraph, options } = compilation;
  const records = options.optimization.providedExports ? compilation.reuse.records : null;
  const modules = [...compilation.modules].filter((module) => {
    const kept = records?.resultsOf(module)?.exportsInfo;
    return !kept || !moduleGraph.adoptExportsInfo(module, kept);
  });
  const holders = findExports(moduleGraph, modules);
  // What is left out of these depends on their importers too, so their exports are worked out in every build.
  const leftOut = new StarConflicts(moduleGraph).settle(holders);
  if (leftOut.size > 0) records?.review("ambiguousExports", (module) => leftOut.get(module)?.join() ?? "");
  for (const module of modules) {
    const exportsInfo = moduleGraph.getExportsInfo(module);
    const results = records?.resultsOf(module);
    if (results && !leftOut.has(module) && hasOnlyOwnDependencies(module)) results.exportsInfo = exportsInfo;
    // With the option off, no list counts as complete. The names found still make `export *` work in a cycle.
    if (!options.optimization.providedExports) exportsInfo.otherExportsInfo.provided = undefined;
  }
}

/** Gives the modules whose exports are read from others. */
function findExports(moduleGraph: ModuleGraph, modules: Module[]): Iterable<Module> {
  for (const module of modules) {
    const exportsInfo = moduleGraph.getExportsInfo(module);
    exportsInfo.setHasProvideInfo();
    const type = module.buildMeta?.exportsType;
    if (type === undefined || type === "dynamic") exportsInfo.setUnknownExportsProvided();
  }
  const derivedByModule = new Map<Module, Derived[]>();
  for (const module of modules) {
    const derived: Derived[] = [];
    for (const dependency of module.buildMeta?.exportsType ? module.getAllDependencies() : []) {
      const spec = dependency.getExports(moduleGraph);
      if (spec?.dependencies) derived.push({ dependency, sources: spec.dependencies });
      else if (spec) applySpec(moduleGraph.getExportsInfo(module), spec);
    }
    if (derived.length > 0) derivedByModule.set(module, derived);
  }
  settleDerived(moduleGraph, derivedByModule);
  return derivedByModule.keys();
}

/** Sources go before their readers, so outside cycles each is visited once and the first `export *` wins. */
function settleDerived(moduleGraph: ModuleGraph, derivedByModule: Map<Module, Derived[]>): void {
  const sourcesOf = (module: Module) => derivedByModule.get(module)?.flatMap(({ sources }) => sources) ?? [];
  const readers = new Map<Module, Module[]>();
  const holders = [...derivedByModule.keys()].sort(compareModulesByIdentifier);
  for (const holder of holders) {
    for (const source of sourcesOf(holder)) {
      if (!readers.has(source)) readers.set(source, []);
      readers.get(source)!.push(holder);
    }
  }
  const pending = new Set(postOrder(holders, sourcesOf));
  for (const module of pending) {
    pending.delete(module);
    let changed = false;
    for (const { dependency } of derivedByModule.get(module) ?? []) {
      const spec = dependency.getExports(moduleGraph);
      if (spec && applySpec(moduleGraph.getExportsInfo(module), spec)) changed = true;
    }
    if (changed) for (const reader of readers.get(module) ?? []) pending.add(reader);
  }
}

/** Returns whether anything was news. */
function applySpec(exportsInfo: ExportsInfo, spec: ExportsSpec): boolean {
  const { exports, canMangle, hasOthers, excusesMissingNames } = spec;
  const addedExcuse = excusesMissingNames === true && !exportsInfo.excusesMissingNames;
  if (addedExcuse) exportsInfo.excusesMissingNames = true;
  const addedNames = Array.isArray(exports) && addExports(exportsInfo, exports, canMangle);
  const addedOthers = (exports === true || hasOthers === true) && exportsInfo.setUnknownExportsProvided();
  return addedNames || addedOthers || addedExcuse;
}

function addExports(
  exportsInfo: ExportsInfo,
  exports: (string | ExportSpec)[],
  canMangleAll = true,
): boolean {
  let changed = false;
  for (const entry of exports) {
    const spec: ExportSpec = typeof entry === "string" ? { name: entry } : entry;
    const info = exportsInfo.getExportInfo(spec.name);
    if (!(spec.canMangle ?? canMangleAll)) info.canMangleProvide = false;
    if (info.provided) continue;
    changed = true;
    info.provided = true;
    info.forwardedBy = spec.forwardedBy;
    info.constant = spec.constant;
    info.isPureFunction = spec.isPureFunction === true;
    info.isPrimitive = spec.isPrimitive === true;
    info.usesThis = spec.usesThis;
    if (!spec.exports) continue;
    info.exportsInfo = new ExportsInfo();
    info.exportsInfo.setHasProvideInfo();
    addExports(info.exportsInfo, spec.exports, canMangleAll);
  }
  return changed;
}
