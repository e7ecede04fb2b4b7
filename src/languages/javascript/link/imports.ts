// An import as linking sees it, and what it reads from its target.
import type { Dependency, ExportPath } from "../../../graph/Dependency";
import type { ExportsType, Module } from "../../../graph/Module";
import type { ModuleGraph } from "../../../graph/ModuleGraph";

/** Names as an importer spells them: `["default", "a"]` is property `a` of the default export. */
export type Ids = readonly string[];

export interface Import {
  module: Module;
  ids: Ids;
  /** The importer follows Node's interop. */
  strict: boolean;
  /** The re-export that it was reached through, if any. */
  via?: Forwarder;
}

/** A dependency that passes another module's exports on. */
export interface Forwarder extends Dependency {
  /** What it imports in order to export `name`. */
  importFor(moduleGraph: ModuleGraph, name: string): Import | undefined;
}

export function exportsTypeOf(moduleGraph: ModuleGraph, { module, strict }: Import): ExportsType {
  return module.getExportsType(moduleGraph, strict);
}

/** The part of the target's `module.exports` that the import may read, or undefined if it reads none. */
export function pathOnExports(moduleGraph: ModuleGraph, imported: Import): ExportPath | undefined {
  const { ids } = imported;
  const type = exportsTypeOf(moduleGraph, imported);
  if (type === "namespace" || ids.length === 0) return ids;
  // Whether a dynamic module's default export is the object or its `default` is decided at run time.
  if (ids[0] === "default") return type === "dynamic" ? [] : ids.slice(1);
  return type === "default-only" ? undefined : ids;
}

/** One step along a re-export: the same value, as the re-exporting module imports it. */
export function followExport(moduleGraph: ModuleGraph, imported: Import): Import | undefined {
  const { module, ids } = imported;
  if (ids.length === 0) return undefined;
  const forwarder = moduleGraph.getReadOnlyExportInfo(module, ids[0]).forwardedBy as Forwarder | undefined;
  const next = forwarder?.importFor(moduleGraph, ids[0]);
  return (
    next && { module: next.module, ids: next.ids.concat(ids.slice(1)), strict: next.strict, via: forwarder }
  );
}
