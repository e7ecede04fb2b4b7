// Finds the modules that can be left out when nothing uses their exports, and routes imports around them.
import type { Redirect } from "../../incremental/ModuleRecords";
import type { Compilation } from "../../compiler/Compilation";
import { formatLocation, LineIndex } from "../../diagnostics/location";
import type { Dependency } from "../../graph/Dependency";
import type { Module } from "../../graph/Module";
import type { ModuleGraph } from "../../graph/ModuleGraph";
import { ModuleGraphConnection } from "../../graph/ModuleGraphConnection";
import { HotDependency } from "../../languages/javascript/dependencies/HotDependency";
import { ImportBindingDependency } from "../../languages/javascript/dependencies/ImportBindingDependency";
import { ImportStatementDependency } from "../../languages/javascript/dependencies/ImportStatementDependency";
import { ReexportDependency } from "../../languages/javascript/dependencies/ReexportDependency";
import { ExportFollower } from "../../languages/javascript/link/follow-exports";
import { exportsTypeOf } from "../../languages/javascript/link/imports";

export function skipSideEffectFreeModules(compilation: Compilation): void {
  const { modules, moduleGraph } = compilation;
  flagSideEffectFreeModules(modules, moduleGraph);
  const { records } = compilation.reuse;
  records?.review("sideEffects", (module) => moduleGraph.isSideEffectFree(module));
  const follower = new ExportFollower(moduleGraph, (module) => moduleGraph.isSideEffectFree(module));
  for (const module of modules) {
    const results = records?.resultsOf(module);
    const redirects = results?.redirects ?? findRedirects(moduleGraph, follower, module);
    if (results) results.redirects = redirects;
    for (const redirect of redirects) applyRedirect(moduleGraph, redirect);
  }
}

/** The same for one module, in a graph that knows the side effects of all. */
export function redirectImportsOf(moduleGraph: ModuleGraph, module: Module): void {
  const follower = new ExportFollower(moduleGraph, (each) => moduleGraph.isSideEffectFree(each));
  for (const redirect of findRedirects(moduleGraph, follower, module)) applyRedirect(moduleGraph, redirect);
}

/** A package's `sideEffects` flag is believed. Otherwise effects spread from a module to those that import it. */
function flagSideEffectFreeModules(modules: Set<Module>, moduleGraph: ModuleGraph): void {
  const effectful = new Set<Module>();
  for (const module of modules) {
    const isFree =
      !module.buildMeta?.async && (module.factoryMeta?.sideEffectFree ?? isPureByItself(module, moduleGraph));
    moduleGraph.setSideEffectFree(module, isFree || module.factoryMeta?.sideEffectFree === true);
    if (!moduleGraph.isSideEffectFree(module) || isHotBoundary(module, moduleGraph)) effectful.add(module);
    if (!isFree && isOnlyCarrier(module, moduleGraph)) moduleGraph.setOnlyCarriesDependencies(module);
    if (!isFree && module.buildInfo?.firstSideEffect) {
      moduleGraph.getOptimizationBailout(module).push(() => describeEffect(module));
    }
  }
  for (const module of effectful) {
    moduleGraph.setSideEffectFree(module, false);
    for (const { dependency, originModule } of moduleGraph.getIncomingConnections(module)) {
      if (dependency instanceof ImportStatementDependency && !originModule!.factoryMeta?.sideEffectFree) {
        effectful.add(originModule!);
      }
    }
  }
}

/** A module whose importer accepts its updates must really be imported: it is neither dropped nor routed around. */
function isHotBoundary(module: Module, moduleGraph: ModuleGraph): boolean {
  if (!module.hot) return false;
  const isImportedBy = (acceptor: Module) =>
    acceptor.dependencies.some(
      (each) => each instanceof ImportStatementDependency && moduleGraph.getResolvedModule(each) === module,
    );
  for (const { dependency, originModule } of moduleGraph.getIncomingConnections(module)) {
    if (dependency instanceof HotDependency && isImportedBy(originModule!)) return true;
  }
  return false;
}

function isPureByItself(module: Module, moduleGraph: ModuleGraph): boolean {
  if (!module.buildMeta?.sideEffectFree) return false;
  return module.dependencies.every((dependency) => {
    // The import of a missing module throws.
    if (dependency instanceof ImportStatementDependency) return moduleGraph.getModule(dependency) !== null;
    return dependency.getModuleEvaluationSideEffectsState(moduleGraph) === false;
  });
}

function isOnlyCarrier(module: Module, moduleGraph: ModuleGraph): boolean {
  const { buildMeta, factoryMeta } = module;
  if (!buildMeta?.sideEffectFree || buildMeta.async || factoryMeta?.sideEffectFree === false) return false;
  const isHarmless = (dependency: Dependency) => {
    if (dependency instanceof ImportStatementDependency) return false;
    const state = dependency.getModuleEvaluationSideEffectsState(moduleGraph);
    return state === false || state === ModuleGraphConnection.TRANSITIVE_ONLY;
  };
  return module.dependencies.every(isHarmless) && !isHotBoundary(module, moduleGraph);
}

function describeEffect(module: Module): string {
  const location = new LineIndex(String(module.originalSource()?.source())).locate(
    module.buildInfo!.firstSideEffect!,
  );
  return `Statement with side effects in source code at ${formatLocation(location)}`;
}

/** The imports of the module that can go around barrels, and those that an earlier seal has sent around them. */
function findRedirects(moduleGraph: ModuleGraph, follower: ExportFollower, module: Module): Redirect[] {
  const redirects: Redirect[] = [];
  for (const dependency of module.dependencies) {
    if (!(dependency instanceof ImportBindingDependency || dependency instanceof ReexportDependency)) {
      continue;
    }
    const ids =
      dependency instanceof ImportBindingDependency ? dependency.linkedIds(moduleGraph) : dependency.ids;
    const start = dependency.importOf(moduleGraph, ids);
    if (!start) continue;
    const end = follower.follow(start);
    if (end === start && start.ids === ids) continue;
    // The importer must see the target as the barrel does, and their interop may differ.
    if (exportsTypeOf(moduleGraph, end) !== end.module.getExportsType(moduleGraph, start.strict)) continue;
    redirects.push({ dependency, module: end.module, ids: end.ids });
  }
  return redirects;
}

function applyRedirect(moduleGraph: ModuleGraph, { dependency, module, ids }: Redirect): void {
  const connection = moduleGraph.getConnection(dependency);
  if (!connection || connection.redirectedIds === ids) return;
  moduleGraph.updateModule(dependency, module);
  connection.redirectedIds = ids;
  connection.addExplanation("(skipped side-effect-free modules)");
}
