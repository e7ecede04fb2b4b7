// A call such as `library.f()` hands the whole library to `f` as its `this`.
import type { Module } from "../../../graph/Module";
import type { ModuleGraph } from "../../../graph/ModuleGraph";
import { finalImport } from "./follow-exports";
import { pathOnExports, type Import } from "./imports";
import { factsOf, rootModuleOf } from "./module-facts";

/**
 * Whether calling the import as a method may use the object that holds it. An ES module's export is taken not to,
 * unless it is seen to: otherwise `import * as R from "ramda"` would keep every function that a helper has made.
 */
export function mayUseReceiver(moduleGraph: ModuleGraph, imported: Import): boolean {
  const final = finalImport(moduleGraph, imported);
  const path = pathOnExports(moduleGraph, final);
  return path?.length !== 1 || exportMayUseReceiver(moduleGraph, final.module, path[0]);
}

/** The same for a property of what `require()` gives. */
export function requiredMayUseReceiver(moduleGraph: ModuleGraph, module: Module, ids: string[]): boolean {
  if (module.buildMeta?.exportsType === "namespace")
    return mayUseReceiver(moduleGraph, { module, ids, strict: false });
  return ids.length !== 1 || exportMayUseReceiver(moduleGraph, module, ids[0]);
}

/** Whether a call of the import needs the ES module's namespace that it is read from as `this`. */
export function readsNamespace(moduleGraph: ModuleGraph, imported: Import): boolean {
  const final = finalImport(moduleGraph, imported);
  const { module, ids } = final;
  if (module.buildMeta?.exportsType === "namespace") {
    return ids.length === 1 && moduleGraph.getReadOnlyExportInfo(module, ids[0]).usesThis === true;
  }
  // A CommonJS function that an ES module re-exports would otherwise get its own module's exports.
  if (final === imported || !factsOf(rootModuleOf(module))) return false;
  const holder = finalImport(moduleGraph, { ...imported, ids: imported.ids.slice(0, -1) });
  const isOnNamespace = holder.ids.length === 0 && holder.module.buildMeta?.exportsType === "namespace";
  return isOnNamespace && mayUseReceiver(moduleGraph, imported);
}

function exportMayUseReceiver(moduleGraph: ModuleGraph, module: Module, name: string): boolean {
  const { provided, usesThis } = moduleGraph.getReadOnlyExportInfo(module, name);
  if (module.buildMeta?.exportsType !== "namespace") return usesThis !== false;
  return provided ? usesThis === true : name in Object.prototype;
}
