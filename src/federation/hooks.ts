import { SyncHook } from "tapable";
import type { Dependency } from "../graph/Dependency";
import { perCompilation } from "../support/per-compilation";

export const federationHooksOf = perCompilation(() => ({
  addContainerEntryDependency: new SyncHook<[Dependency]>(["dependency"]),
  /** A plugin calls this with a dependency whose modules must be in every runtime chunk. */
  addFederationRuntimeDependency: new SyncHook<[Dependency]>(["dependency"]),
}));
