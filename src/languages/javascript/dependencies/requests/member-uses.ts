import type { ReplaceSource } from "webpack-sources";
import type { ExportPath } from "../../../../graph/Dependency";
import type { ExportsInfo } from "../../../../graph/ExportsInfo";
import type { Module } from "../../../../graph/Module";
import type { ModuleGraph } from "../../../../graph/ModuleGraph";

const STAND_IN_EXPORT = "module.exports";

/** Where the source spells a property's name: `a.name` or `{ name: a }`, `a["name"]`, or `{ name }`. */
export type NameLocation = [start: number, end: number, form: "identifier" | "string" | "shorthand"];

/** One way in which code uses what `require()` or `import()` gives. No `ids` stands for the whole value. */
export interface MemberUse {
  ids: string[];
  /** It is called as a method, and so can reach the object that holds it. */
  called?: boolean;
  /** Where the first id stands, if it can be renamed there. */
  location?: NameLocation;
  /** For a use of a variable: where that stands in the source. */
  offset?: number;
  /** The use can run only through one of these exports of its own CommonJS module. */
  withinExports?: string[];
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

/** Writes the mangled name of an export at `location`, if it has one. */
export function writeMangledName(
  source: ReplaceSource,
  exportsInfo: ExportsInfo,
  name: string,
  [start, end, form]: NameLocation,
): void {
  const mangled = exportsInfo.getUsedName(name, undefined);
  if (mangled === false || mangled === name) return;
  if (form === "shorthand") source.insert(start, `${mangled}: `);
  else source.replace(start, end - 1, form === "string" ? `"${mangled}"` : mangled);
}
