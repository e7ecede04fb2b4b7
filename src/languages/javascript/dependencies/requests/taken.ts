import type { ExportPath } from "../../../../graph/Dependency";
import type { Module } from "../../../../graph/Module";
import type { ModuleGraph } from "../../../../graph/ModuleGraph";

const STAND_IN_EXPORT = "module.exports";

/** One way in which code uses what `require()` or `import()` gives. No `ids` stands for the whole value. */
export interface Taken {
  ids: string[];
  /** It is called as a method, and so can reach the object that holds it. */
  called?: boolean;
}

/** `ignoresThis` says that the module's own exports do not use their `this`. Deeper methods always may. */
export function reachedBy({ ids, called }: Taken, ignoresThis: boolean): ExportPath {
  return called && !(ignoresThis && ids.length === 1) ? ids.slice(0, -1) : ids;
}

/** The part of a module's exports that `require` gives. As in Node, an ES module can export a "module.exports". */
export function requiredPart(moduleGraph: ModuleGraph, module: Module | null): ExportPath {
  if (module?.buildMeta?.exportsType !== "namespace") return [];
  return moduleGraph.getReadOnlyExportInfo(module, STAND_IN_EXPORT).provided ? [STAND_IN_EXPORT] : [];
}
