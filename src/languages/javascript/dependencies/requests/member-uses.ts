import type { ExportPath } from "../../../../graph/Dependency";
import type { Module } from "../../../../graph/Module";
import type { ModuleGraph } from "../../../../graph/ModuleGraph";

const STAND_IN_EXPORT = "module.exports";

/** One way in which code uses what `require()` or `import()` gives. No `ids` stands for the whole value. */
export interface MemberUse {
  ids: string[];
  /** It is called as a method, and so can reach the object that holds it. */
  called?: boolean;
}

/** The part of the value that a use reaches. `usesReceiver` is asked about a method that is called. */
export function reachedBy({ ids, called }: MemberUse, usesReceiver: (ids: string[]) => boolean): ExportPath {
  return called && ids.length > 0 && usesReceiver(ids) ? ids.slice(0, -1) : ids;
}

/** The part of a module's exports that `require` gives. As in Node, an ES module can export a "module.exports". */
export function requiredPart(moduleGraph: ModuleGraph, module: Module | null): ExportPath {
  if (module?.buildMeta?.exportsType !== "namespace") return [];
  return moduleGraph.getReadOnlyExportInfo(module, STAND_IN_EXPORT).provided ? [STAND_IN_EXPORT] : [];
}
