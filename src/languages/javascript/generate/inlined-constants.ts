import type { Dependency } from "../../../graph/Dependency";
import type { ModuleGraph } from "../../../graph/ModuleGraph";
import type { Ids } from "../link/imports";
import type { Access } from "./RenderContext";

/** Writes the value in place of the import, which then no longer uses the export or needs its module. */
export function inlineConstant(
  moduleGraph: ModuleGraph,
  dependency: Dependency,
  constant: string,
  members: Ids,
): void {
  const standsAlone = /^("|true|false|null)/.test(constant) || (members.length === 0 && /^\d/.test(constant));
  inlineAccess(moduleGraph, dependency, { head: standsAlone ? constant : `(${constant})`, path: members });
}

export function inlineAccess(moduleGraph: ModuleGraph, dependency: Dependency, access: Access): void {
  moduleGraph.getMeta(dependency).inlined = access;
  moduleGraph.getConnection(dependency)!.setActive(false);
}

export function inlinedConstantOf(moduleGraph: ModuleGraph, dependency: Dependency): Access | undefined {
  return moduleGraph.getMetaIfExisting(dependency)?.inlined;
}
