import { exportNotFound, onlyDefaultExport } from "../../../diagnostics/catalogue/javascript";
import { findNearName } from "../../../diagnostics/near-name";
import type { Diagnostic } from "../../../diagnostics/WebpackError";
import type { ModuleGraph } from "../../../graph/ModuleGraph";
import { finalImport } from "./follow-exports";
import { exportsTypeOf, type Import } from "./imports";
import { factsOf } from "./module-facts";

/** What is wrong with an import, if it certainly names something that is not exported. */
export function checkImport(
  moduleGraph: ModuleGraph,
  imported: Import,
  request: string,
): Diagnostic | undefined {
  const problem = checkFirstId(moduleGraph, imported, request);
  if (problem || imported.ids.length < 2) return problem;
  // The later ids are exports too, where the first is a namespace. A re-export answers for its own names.
  const final = finalImport(moduleGraph, imported);
  return final.ids.length < imported.ids.length ? checkFirstId(moduleGraph, final, request) : undefined;
}

function checkFirstId(moduleGraph: ModuleGraph, imported: Import, request: string): Diagnostic | undefined {
  const { module, ids } = imported;
  const [name] = ids;
  // A module that failed to build has been reported already.
  if (name === undefined || name === "__esModule" || module.getNumberOfErrors() > 0) return undefined;
  const type = exportsTypeOf(moduleGraph, imported);
  if (type !== "namespace" && name === "default") return undefined;
  if (type === "default-only") return onlyDefaultExport(name, request);
  const exportsInfo = moduleGraph.getExportsInfo(module);
  const { provided: isProvided, isAmbiguous } = exportsInfo.getReadOnlyExportInfo(name);
  // The `export *` that makes it so has a warning of its own.
  if (isAmbiguous) return undefined;
  // `export *` never brings a default export, whatever else it may bring at run time.
  const lacksDefault = name === "default" && isProvided === null && factsOf(module)?.isEsm;
  if (lacksDefault || (isProvided === false && !exportsInfo.excusesMissingNames)) {
    const provided = exportsInfo.orderedExports.filter((info) => info.provided).map((info) => info.name);
    return exportNotFound(name, request, provided, {
      nearName: findNearName(name, provided),
      isCssModule: module.buildInfo?.isCssModule,
      isTypescript: /\.[cm]?tsx?$/.test(module.nameForCondition() ?? ""),
    });
  }
  return module.buildMeta?.defaultObject === "redirect-warn" ? onlyDefaultExport(name, request) : undefined;
}
