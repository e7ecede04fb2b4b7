import { SyncHook } from "tapable";
import type { Compilation } from "../compiler/Compilation";
import type { Dependency } from "../graph/Dependency";

export interface FederationHooks {
  addContainerEntryDependency: SyncHook<[Dependency]>;
  /** A plugin calls this with a dependency whose modules must be in every runtime chunk. */
  addFederationRuntimeDependency: SyncHook<[Dependency]>;
}

const hooksByCompilation = new WeakMap<Compilation, FederationHooks>();

export function federationHooksOf(compilation: Compilation): FederationHooks {
  let hooks = hooksByCompilation.get(compilation);
  if (!hooks) {
    hooks = {
      addContainerEntryDependency: new SyncHook(["dependency"]),
      addFederationRuntimeDependency: new SyncHook(["dependency"]),
    };
    hooksByCompilation.set(compilation, hooks);
  }
  return hooks;
}
