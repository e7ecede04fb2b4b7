// Which top-level declarations of a module are needed, given which of its exports are used.
import type { ConnectionCondition } from "../../../graph/Dependency";
import { UsageState } from "../../../graph/ExportInfo";
import type { Module } from "../../../graph/Module";
import type { ModuleGraph } from "../../../graph/ModuleGraph";
import { getRuntimeKey, type RuntimeSpec } from "../../../graph/runtime";
import { NO_OWNER, type AssumedImport, type ModuleFacts, type Owner } from "../analyze/facts";
import type { ImportBindingDependency } from "../dependencies/ImportBindingDependency";
import { finalImport } from "./follow-exports";
import { factsOf, ownExportsOf } from "./module-facts";

/** A flag for each of `facts.bindings`, or undefined when all are needed. */
export function liveBindings(
  moduleGraph: ModuleGraph,
  module: Module,
  runtime: RuntimeSpec,
): Uint8Array | undefined {
  const exportsInfo = moduleGraph.getExportsInfo(module);
  if (exportsInfo.otherExportsInfo.getUsed(runtime) === UsageState.NoInfo) return undefined;
  const key = getRuntimeKey(runtime);
  const known = exportsInfo.liveBindings?.find((each) => each.runtimeKey === key);
  if (known?.revision === exportsInfo.revision) return known.live;
  const facts = factsOf(module);
  if (!facts) return undefined;
  const found = {
    runtimeKey: key,
    revision: exportsInfo.revision,
    live: findLiveBindings(moduleGraph, module, facts, runtime),
  };
  if (known) Object.assign(known, found);
  else exportsInfo.liveBindings = [...(exportsInfo.liveBindings ?? []), found];
  return found.live;
}

function findLiveBindings(
  moduleGraph: ModuleGraph,
  module: Module,
  facts: ModuleFacts,
  runtime: RuntimeSpec,
): Uint8Array {
  const exportsInfo = moduleGraph.getExportsInfo(module);
  const { bindings } = facts;
  const live = new Uint8Array(bindings.length);
  const pending: Owner[] = [];
  bindings.forEach(({ alwaysRead, assumedImports }, index) => {
    if (alwaysRead || assumedImports?.some((assumed) => !holds(moduleGraph, module, assumed))) {
      pending.push(index);
    }
  });
  for (const { name, binding } of ownExportsOf(moduleGraph, module)) {
    if (binding !== NO_OWNER && exportsInfo.getUsed(name, runtime) !== UsageState.Unused) {
      pending.push(binding);
    }
  }
  for (let index = pending.pop(); index !== undefined; index = pending.pop()) {
    if (live[index]) continue;
    live[index] = 1;
    for (const read of bindings[index].reads) pending.push(read);
  }
  return live;
}

function holds(moduleGraph: ModuleGraph, module: Module, { local, ids, quality }: AssumedImport): boolean {
  const dependency = (module.dependencies as Partial<ImportBindingDependency>[]).find(
    ({ fact }) =>
      fact?.kind === "import-binding" && fact.local === local && fact.ids.join(".") === ids.join("."),
  );
  const imported = dependency?.importOf!(moduleGraph, ids);
  const final = imported && finalImport(moduleGraph, imported);
  return final?.ids.length === 1 && moduleGraph.getReadOnlyExportInfo(final.module, final.ids[0])[quality];
}

export function isLive(live: Uint8Array | undefined, owner: Owner): boolean {
  return live === undefined || owner === NO_OWNER || live[owner] === 1;
}

/** The condition of a dependency that is needed while any of the declarations that use it is kept. */
export function whileOwnerLives(
  moduleGraph: ModuleGraph,
  uses: readonly { owner: Owner }[],
): ConnectionCondition | null {
  if (uses.some(({ owner }) => owner === NO_OWNER)) return null;
  return (connection, runtime) => {
    const live = liveBindings(moduleGraph, connection.resolvedOriginModule!, runtime);
    return uses.some(({ owner }) => isLive(live, owner));
  };
}
