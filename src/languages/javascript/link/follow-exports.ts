// Following an import to the module, and the property, that it finally reads.
import { UsageState, type ExportInfo } from "../../../graph/ExportInfo";
import type { ExportsInfo } from "../../../graph/ExportsInfo";
import type { ModuleGraph } from "../../../graph/ModuleGraph";
import { ExportFollower } from "./ExportFollower";
import { pathOnExports, type Ids, type Import } from "./imports";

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
