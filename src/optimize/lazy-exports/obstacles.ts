// What keeps a declaration from moving to a lazy chunk. The reasons are worded to follow "It stays because".
import type { Compilation } from "../../compiler/Compilation";
import { UsageState } from "../../graph/ExportInfo";
import type { Module } from "../../graph/Module";
import type { ModuleGraph } from "../../graph/ModuleGraph";
import type { ModuleGraphConnection } from "../../graph/ModuleGraphConnection";
import { NO_OWNER } from "../../languages/javascript/analyze/facts";
import { EsmDependency } from "../../languages/javascript/dependencies/EsmDependency";
import { ImportBindingDependency } from "../../languages/javascript/dependencies/ImportBindingDependency";
import { ImportStatementDependency } from "../../languages/javascript/dependencies/ImportStatementDependency";
import { ReexportDependency } from "../../languages/javascript/dependencies/ReexportDependency";
import { StarExportDependency } from "../../languages/javascript/dependencies/StarExportDependency";
import { finalImport } from "../../languages/javascript/link/follow-exports";
import { isLive, liveBindings } from "../../languages/javascript/link/liveness";
import {
  factsOf,
  hasPluginDependencies,
  localExportsOf,
  wholeModuleOf,
} from "../../languages/javascript/link/module-facts";

/** The export that an `import` reads by name. Only such an import can be sent to a part of the module. */
export function importedExportOf(
  moduleGraph: ModuleGraph,
  { dependency, redirectedIds }: ModuleGraphConnection,
): string | undefined {
  if (!(dependency instanceof ImportBindingDependency)) return undefined;
  return (redirectedIds ?? dependency.linkedIds(moduleGraph))[0];
}

/** Whether the module must run before any export of it is used, because it or an import of it may have an effect. */
export function isNeededByItsExports(moduleGraph: ModuleGraph, module: Module): boolean {
  if (!moduleGraph.isSideEffectFree(module) || !module.buildMeta?.sideEffectFree) return true;
  return module.dependencies.some(
    (each) =>
      each instanceof ImportStatementDependency &&
      moduleGraph.getConnection(each)?.isActive(undefined) !== false,
  );
}

/** Why no declaration at all can leave an ES module. */
export function findModuleObstacle(
  { moduleGraph, chunkGraph }: Compilation,
  module: Module,
  cyclic: Set<Module>,
): string | undefined {
  const facts = factsOf(module)!;
  const exportsInfo = moduleGraph.getExportsInfo(module);
  if (cyclic.has(module)) return "its module is in an import cycle";
  if (exportsInfo.otherExportsInfo.getUsed(undefined) !== UsageState.Unused) {
    return "its module's namespace is used as a whole";
  }
  if (moduleGraph.isAsync(module)) return "its module is async";
  if (module.hot) return "its module can be hot updated";
  if (facts.providedNames) return "its module has variables from ProvidePlugin";
  if (hasPluginDependencies(module)) return "a plugin adds code to its module";
  if (facts.dependencies.some(({ kind }) => kind === "exports-info"))
    return "its module uses __webpack_exports_info__";
  if (module.getNumberOfErrors() > 0) return "its module has errors";
  // This is a second seal, which a plugin has asked for.
  if (exportsInfo.sharedVariables || wholeModuleOf(module) !== module)
    return "its module has been split already";
  const bailout = module.getConcatenationBailoutReason({ moduleGraph, chunkGraph });
  return bailout && `its module cannot be concatenated (${bailout})`;
}

/** The declarations in use that must stay in the module, each with the reason. */
export function findPinnedBindings(
  compilation: Compilation,
  module: Module,
  cyclic: Set<Module>,
): Map<number, string> {
  const { moduleGraph } = compilation;
  const facts = factsOf(module)!;
  const live = liveBindings(moduleGraph, module, undefined);
  const pinned = new Map<number, string>();
  const pin = (binding: number, reason: string): void => {
    if (binding !== NO_OWNER && isLive(live, binding) && !pinned.has(binding)) pinned.set(binding, reason);
  };
  facts.bindings.forEach(({ movable, alwaysRead }, binding) => {
    if (!movable) pin(binding, "its value is computed when its module runs, and could differ later");
    if (alwaysRead) pin(binding, "a top-level statement of its module uses it");
  });

  for (const dependency of module.getAllDependencies()) {
    if (dependency instanceof ImportBindingDependency) {
      if (!dependency.hasCertainUse || isUnchanging(moduleGraph, dependency)) continue;
      for (const { owner, certain } of dependency.fact.uses) {
        if (certain) pin(owner, `its value holds the import ${dependency.name}, which may change`);
      }
    } else if (!(dependency instanceof EsmDependency) && dependency.range) {
      const [at] = dependency.range;
      const holder = facts.bindings.findIndex(
        ({ movable }) => movable && movable[0] <= at && at < movable[1],
      );
      pin(holder, `it holds a request or a value that is tied to its module (${dependency.type})`);
    }
  }

  const exports = localExportsOf(facts);
  const exportsInfo = moduleGraph.getExportsInfo(module);
  for (const { name, binding } of exports) {
    if (exportsInfo.getUsed(name, undefined) === UsageState.Unknown)
      pin(binding, "a plugin marks it as used");
  }
  for (const connection of moduleGraph.getIncomingConnections(module)) {
    const found = findFixedUse(compilation, connection, cyclic);
    if (!found) continue;
    for (const { name, binding } of exports) {
      if (found.names === "all" || found.names.includes(name)) pin(binding, found.reason);
    }
  }
  return pinned;
}

/** Whether the import is an ES module's variable that no code assigns to. */
function isUnchanging(moduleGraph: ModuleGraph, dependency: ImportBindingDependency): boolean {
  const imported = dependency.importOf(moduleGraph, dependency.ids);
  const final = imported && finalImport(moduleGraph, imported);
  const facts = final?.ids.length === 1 ? factsOf(final.module) : undefined;
  if (!facts || facts.wrappingBailout) return false;
  return localExportsOf(facts).some(({ name, writes }) => name === final!.ids[0] && !writes);
}

interface FixedUse {
  names: readonly string[] | "all";
  reason: string;
}

/** The exports that an incoming connection must go on finding in the module itself. */
function findFixedUse(
  compilation: Compilation,
  connection: ModuleGraphConnection,
  cyclic: Set<Module>,
): FixedUse | undefined {
  const { moduleGraph } = compilation;
  const { dependency, originModule } = connection;
  if (dependency instanceof ImportStatementDependency) return undefined;
  if (!originModule || !dependency) return { names: "all", reason: "its module is an entry" };
  const name = importedExportOf(moduleGraph, connection);
  const mayRunEarly =
    cyclic.has(originModule) && dependency instanceof ImportBindingDependency && dependency.fact.isHoisted;
  if (name !== undefined && !mayRunEarly) return undefined;
  if (!connection.isActive(undefined) || !moduleGraph.getExportsInfo(originModule).isModuleUsed(undefined)) {
    return undefined;
  }
  if (name !== undefined)
    return { names: [name], reason: "a function in an import cycle uses it, and may run early" };

  const reason = "it is re-exported by a module that stays in the bundle";
  if (dependency instanceof ReexportDependency) {
    const { ids } = dependency.importFor(moduleGraph)!;
    return { names: ids.length > 0 ? [ids[0]] : "all", reason };
  }
  if (dependency instanceof StarExportDependency) {
    const used = dependency
      .forwardedExports(moduleGraph)
      .filter((info) => info.getUsed(undefined) !== UsageState.Unused);
    return { names: used.map((info) => info.name), reason };
  }
  const paths = compilation
    .getDependencyReferencedExports(dependency, undefined)
    .map((reference) => ("name" in reference ? reference.name : reference));
  const names = paths.some((path) => path.length === 0) ? "all" : paths.map(([first]) => first);
  return { names, reason: `it is read from its module's exports object (${dependency.type})` };
}
