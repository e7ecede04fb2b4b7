import type { ReplaceSource } from "webpack-sources";
import type { ConnectionCondition, ReferencedExport } from "../../../../graph/Dependency";
import type { ModuleGraph } from "../../../../graph/ModuleGraph";
import { propertyAccess } from "../../../../support/quote";
import type { RenderContext } from "../../generate/RenderContext";
import { dependsOnReceiver } from "../../link/module-facts";
import { RequestDependency, type RequestFact } from "./RequestDependency";
import { reachedBy, requiredPart, type Taken } from "./taken";

export interface RequireFact extends RequestFact {
  kind: "require";
  /** All the uses of the result, where they are known. */
  taken?: Taken[];
  strictThis?: boolean;
}

/** Gives a module's exports. */
export class RequireDependency extends RequestDependency<RequireFact> {
  override getReferencedExports(moduleGraph: ModuleGraph): ReferencedExport[] {
    const { taken = [{ ids: [] }], strictThis } = this.fact;
    const part = requiredPart(moduleGraph, moduleGraph.getModule(this));
    if (part.length > 0) return [{ name: part, canMangle: false }];
    const ignoresThis = !strictThis && !dependsOnReceiver(moduleGraph.getModule(this)!);
    return taken.map((use) => ({ name: reachedBy(use, ignoresThis), canMangle: false }));
  }

  /** A module that has no side effects, and of which nothing is taken, is left out. */
  override getCondition(moduleGraph: ModuleGraph): ConnectionCondition | null {
    if (this.fact.taken?.length !== 0) return null;
    return (connection) => !moduleGraph.isSideEffectFree(connection.resolvedModule);
  }

  render(source: ReplaceSource, context: RenderContext): void {
    const connection = context.moduleGraph.getConnection(this);
    if (connection && !connection.isActive(context.runtime)) return this.rewrite(source, "0");
    const reference = this.referenceIn(context);
    const access = propertyAccess(requiredPart(context.moduleGraph, reference.module));
    this.rewrite(source, context.runtimeTemplate.moduleExports(reference) + access);
  }
}
