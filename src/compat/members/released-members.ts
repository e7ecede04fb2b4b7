/** Methods of earlier releases of mypack that it no longer calls itself. Programs that were written against them do. */
import type { ConnectionCondition } from "../../graph/Dependency";
import { ModuleGraph } from "../../graph/ModuleGraph";
import { ModuleGraphConnection } from "../../graph/ModuleGraphConnection";
import { defineMethod } from "../../support/define-method";

declare module "../../graph/ModuleGraph" {
  interface ModuleGraph {
    /** Adds the edges of another graph, each as it was first resolved. */
    adoptConnections(connections: readonly ModuleGraphConnection[]): void;
  }
}

declare module "../../graph/ModuleGraphConnection" {
  interface ModuleGraphConnection {
    /** Undoes what optimizing did to the edge. */
    reset(condition: ConnectionCondition | false | null): this;
  }
}

const adoptConnections: ModuleGraph["adoptConnections"] = function (this: ModuleGraph, connections) {
  for (const { resolvedOriginModule, dependency, resolvedModule } of connections) {
    this.setResolvedModule(resolvedOriginModule, dependency!, resolvedModule);
  }
};

function reset(this: ModuleGraphConnection, condition: ConnectionCondition | false | null) {
  const { resolvedOriginModule: originModule, resolvedModule: module } = this;
  return Object.assign(this, { originModule, module, redirectedIds: undefined, explanation: "", condition });
}

defineMethod(ModuleGraph.prototype, "adoptConnections", adoptConnections);
defineMethod(ModuleGraphConnection.prototype, "reset", reset);

export { ModuleGraph, ModuleGraphConnection };
