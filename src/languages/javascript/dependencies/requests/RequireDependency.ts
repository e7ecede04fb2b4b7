import type { ReplaceSource } from "webpack-sources";
import type { ConnectionCondition, ReferencedExport } from "../../../../graph/Dependency";
import { UsageState } from "../../../../graph/ExportInfo";
import type { ModuleGraph } from "../../../../graph/ModuleGraph";
import { propertyAccess } from "../../../../support/quote";
import type { RenderContext } from "../../generate/RenderContext";
import { requiredMayUseReceiver } from "../../link/receivers";
import { RequestDependency, type RequestFact } from "./RequestDependency";
import { reachedBy, requiredPart, type MemberUse } from "./member-uses";

export interface RequireFact extends RequestFact {
  kind: "require";
  /** All the uses of the result, where they are known. */
  memberUses?: MemberUse[];
  strictThis?: boolean;
  /** It can run only through this export of its own module. */
  withinExport?: string;
}

/** Gives a module's exports. */
export class RequireDependency extends RequestDependency<RequireFact> {
  override getReferencedExports(moduleGraph: ModuleGraph): ReferencedExport[] {
    const { memberUses = [{ ids: [] }], strictThis } = this.fact;
    const part = requiredPart(moduleGraph, moduleGraph.getModule(this));
    if (part.length > 0) return [{ name: part, canMangle: false }];
    const module = moduleGraph.getModule(this)!;
    const usesReceiver = (ids: string[]) =>
      strictThis || ids.length > 1 || requiredMayUseReceiver(moduleGraph, module, ids);
    return memberUses.map((use) => ({ name: reachedBy(use, usesReceiver), canMangle: false }));
  }

  /** A module that has no side effects, and of which nothing is taken, is left out. So is one that only dead code asks for. */
  override getCondition(moduleGraph: ModuleGraph): ConnectionCondition | null {
    const { memberUses, withinExport } = this.fact;
    const takesNothing = memberUses?.length === 0;
    if (!takesNothing && withinExport === undefined) return null;
    return (connection, runtime) => {
      if (takesNothing && moduleGraph.isSideEffectFree(connection.resolvedModule)) return false;
      const exportsInfo = moduleGraph.getExportsInfo(connection.resolvedOriginModule!);
      return withinExport === undefined || exportsInfo.getUsed(withinExport, runtime) !== UsageState.Unused;
    };
  }

  render(source: ReplaceSource, context: RenderContext): void {
    const connection = context.moduleGraph.getConnection(this);
    if (connection && !connection.isActive(context.runtime))
    // A member may follow, and `0.a` is not an expression.
    {
      return this.rewrite(source, this.fact.withinExport === undefined ? "0" : "Object()");
    }
    const reference = this.referenceIn(context);
    const access = propertyAccess(requiredPart(context.moduleGraph, reference.module));
    this.rewrite(source, context.runtimeTemplate.moduleExports(reference) + access);
  }
}
