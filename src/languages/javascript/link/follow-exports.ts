// Following an import to the module, and the property, that it finally reads.
import { UsageState, type ExportInfo } from "../../../graph/ExportInfo";
import type { ExportsInfo } from "../../../graph/ExportsInfo";
import type { Module } from "../../../graph/Module";
import type { ModuleGraph } from "../../../graph/ModuleGraph";
import { followExport, pathOnExports, type Ids, type Import } from "./imports";

/** Follows re-exports through the modules that it may pass. It remembers where each ends, so a chain is walked once. */
export class ExportFollower {
  private readonly ends = new Map<ExportInfo, Import>();

  constructor(
    private readonly moduleGraph: ModuleGraph,
    private readonly mayPass: (module: Module) => boolean = () => true,
  ) {}

  /** The import itself, then where each of its ids leads, for as long as that is a namespace with more ids to read. */
  stops(imported: Import): Import[] {
    const stops = [imported];
    for (let stop = imported; stop.ids.length > 0;) {
      const end = this.endOf(stop);
      if (!end) break;
      stop = stop.ids.length === 1 ? end : { ...end, ids: end.ids.concat(stop.ids.slice(1)) };
      stops.push(stop);
      if (end.ids.length > 0) break;
    }
    return stops;
  }

  follow(imported: Import): Import {
    if (imported.ids.length === 1) return this.endOf(imported) ?? imported;
    return this.stops(imported).at(-1)!;
  }

  /** Where the first id alone leads. A circle of re-exports ends anywhere on it. */
  private endOf({ module, ids, strict }: Import): Import | undefined {
    const first = this.moduleGraph.getReadOnlyExportInfo(module, ids[0]);
    if (!first.forwardedBy || !this.mayPass(module)) return undefined;
    if (this.ends.has(first)) return this.ends.get(first);
    const trail = new Set<ExportInfo>();
    let end: Import | undefined;
    for (
      let step: Import = { module, ids: ids.slice(0, 1), strict };
      step.ids.length === 1 && this.mayPass(step.module);
    ) {
      const info = this.moduleGraph.getReadOnlyExportInfo(step.module, step.ids[0]);
      const known = this.ends.get(info);
      const next = known ?? (trail.has(info) ? undefined : followExport(this.moduleGraph, step));
      if (next) end = step = next;
      if (known || !next) break;
      trail.add(info);
    }
    for (const info of trail) this.ends.set(info, end!);
    return end;
  }
}

function followerOf(moduleGraph: ModuleGraph): ExportFollower {
  return (moduleGraph.getMeta(ExportFollower).instance ??= new ExportFollower(moduleGraph));
}

export function finalImport(moduleGraph: ModuleGraph, imported: Import): Import {
  const isForwarded =
    imported.ids.length > 0 &&
    moduleGraph.getReadOnlyExportInfo(imported.module, imported.ids[0]).forwardedBy;
  return isForwarded ? followerOf(moduleGraph).follow(imported) : imported;
}

/** The ids as the output spells them. Each is named by the module, or the JSON object, that it belongs to. */
export function mangledIds(moduleGraph: ModuleGraph, imported: Import): Ids {
  const { otherExportsInfo } = moduleGraph.getExportsInfo(imported.module);
  if (otherExportsInfo.getUsed(undefined) === UsageState.NoInfo) return imported.ids;
  const names = [...imported.ids];
  // A step changes the front of the ids, so its path lines up with them at the end. `unnamed` counts from there.
  let unnamed = names.length;
  for (const step of imported.ids.length > 1 ? followerOf(moduleGraph).stops(imported) : [imported]) {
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
