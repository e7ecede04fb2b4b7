// Following an import to the module, and the property, that it finally reads.
import type { Dependency, ExportPath } from "../../../graph/Dependency";
import { UsageState, type ExportInfo } from "../../../graph/ExportInfo";
import type { ExportsInfo } from "../../../graph/ExportsInfo";
import type { ExportsType, Module } from "../../../graph/Module";
import type { ModuleGraph } from "../../../graph/ModuleGraph";

/** Names as an importer spells them: `["default", "a"]` is property `a` of the default export. */
export type Ids = readonly string[];

export interface Import {
  module: Module;
  ids: Ids;
  /** The importer follows Node's interop. */
  strict: boolean;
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
  return next && (ids.length === 1 ? next : { ...next, ids: next.ids.concat(ids.slice(1)) });
}

/** Only chains longer than this are checked for going round in a circle. */
const UNCHECKED_STEPS = 16;

/** The import itself, then each step along its re-exports. A circle of re-exports ends the sequence. */
export function* stepsOf(moduleGraph: ModuleGraph, imported: Import): Generator<Import> {
  let seen: Set<string> | undefined;
  let count = 0;
  for (let step: Import | undefined = imported; step; step = followExport(moduleGraph, step)) {
    if (count++ > UNCHECKED_STEPS) {
      const key = `${step.module.debugId} ${step.ids.join("\0")}`;
      if ((seen ??= new Set()).has(key)) return;
      seen.add(key);
    }
    yield step;
  }
}

export function finalImport(moduleGraph: ModuleGraph, imported: Import): Import {
  if (!followExport(moduleGraph, imported)) return imported;
  return [...stepsOf(moduleGraph, imported)].at(-1)!;
}

/** The ids as the output spells them. Each is named by the module, or the JSON object, that it belongs to. */
export function mangledIds(moduleGraph: ModuleGraph, imported: Import): Ids {
  const { otherExportsInfo } = moduleGraph.getExportsInfo(imported.module);
  if (otherExportsInfo.getUsed(undefined) === UsageState.NoInfo) return imported.ids;
  const names = [...imported.ids];
  // A step changes the front of the ids, so its path lines up with them at the end. `unnamed` counts from there.
  let unnamed = names.length;
  for (const step of stepsOf(moduleGraph, imported)) {
    const path = pathOnExports(moduleGraph, step) ?? [];
    let exportsInfo: ExportsInfo | undefined = moduleGraph.getExportsInfo(step.module);
    for (let index = 0; exportsInfo && index < path.length; index++) {
      const info: ExportInfo = exportsInfo.getReadOnlyExportInfo(path[index]);
      const fromEnd = path.length - index;
      if (fromEnd <= unnamed) {
        names[names.length - fromEnd] = info.getUsedName(path[index]) || path[index];
        unnamed = fromEnd - 1;
      }
      if (unnamed === 0 || info.getUsed(undefined) !== UsageState.OnlyPropertiesUsed) return names;
      exportsInfo = info.exportsInfo;
    }
  }
  return names;
}
