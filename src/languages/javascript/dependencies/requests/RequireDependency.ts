import type { ReplaceSource } from "webpack-sources";
import type { ConnectionCondition, ReferencedExport } from "../../../../graph/Dependency";
import { UsageState } from "../../../../graph/ExportInfo";
import type { Module } from "../../../../graph/Module";
import type { ModuleGraph } from "../../../../graph/ModuleGraph";
import type { RuntimeSpec } from "../../../../graph/runtime";
import { propertyAccess } from "../../../../support/quote";
import { renderRequire } from "../../generate/ImportedModules";
import type { RenderContext } from "../../generate/RenderContext";
import { factsOf, rootModuleOf } from "../../link/module-facts";
import { requiredMayUseReceiver } from "../../link/receivers";
import { reachedBy, requiredPart, writeMangledName, type MemberUse } from "./member-uses";
import { RequestDependency, type RequestFact } from "./RequestDependency";

export interface RequireFact extends RequestFact {
  kind: "require";
  /** All the uses of the result, where they are known. */
  memberUses?: MemberUse[];
  /** No other value reaches those uses, so they can be given the module's mangled names. */
  ownsUses?: boolean;
  strictThis?: boolean;
  /** The request is one branch of a condition, as in `require(isServer ? "./a" : "./b")`. */
  isBranch?: boolean;
  /** It can run only through one of these exports of its own module. */
  withinExports?: string[];
}

/** Gives a module's exports. */
export class RequireDependency extends RequestDependency<RequireFact> {
  /** Only a plain `require("a")` can call a wrapped module directly. */
  override canConcatenate(): boolean {
    return this.type === "cjs require" && !this.weak && !this.fact.isBranch;
  }

  override getReferencedExports(moduleGraph: ModuleGraph, runtime: RuntimeSpec): ReferencedExport[] {
    const { memberUses = [{ ids: [] }], strictThis } = this.fact;
    const module = moduleGraph.getModule(this)!;
    const part = requiredPart(moduleGraph, module);
    if (part.length > 0) return [{ name: part, canMangle: false }];
    const usesReceiver = (ids: string[]) =>
      strictThis || ids.length > 1 || requiredMayUseReceiver(moduleGraph, module, ids);
    return memberUses
      .filter((use) => this.canRun(use, moduleGraph, runtime))
      .map((use) => ({
        name: reachedBy(use, usesReceiver),
        canMangle: this.canRename(use, moduleGraph, module),
      }));
  }

  /** The module is left out if only dead code asks for it, or if it has no side effects and only dead code uses it. */
  override getCondition(moduleGraph: ModuleGraph): ConnectionCondition | null {
    const { memberUses, withinExports } = this.fact;
    const mayBeUnused = memberUses?.every((use) => use.withinExports) === true;
    if (!mayBeUnused && !withinExports) return null;
    return ({ resolvedModule }, runtime) => {
      if (!this.canRun(this.fact, moduleGraph, runtime)) return false;
      if (!mayBeUnused || !moduleGraph.isSideEffectFree(resolvedModule)) return true;
      return memberUses!.some((use) => this.canRun(use, moduleGraph, runtime));
    };
  }

  render(source: ReplaceSource, context: RenderContext): void {
    const { moduleGraph, runtimeTemplate, runtime } = context;
    const { memberUses, ownsUses } = this.fact;
    if (moduleGraph.getConnection(this)?.isActive(runtime) === false) {
      // A member may follow, and `0.a` is not an expression.
      return this.rewrite(source, memberUses?.length === 0 ? "0" : "Object()");
    }
    const reference = this.referenceIn(context);
    const { module, request, weak } = reference;
    const part = requiredPart(moduleGraph, module);
    const exports = weak ? runtimeTemplate.moduleExports(reference) : renderRequire(context, module, request);
    this.rewrite(source, exports + propertyAccess(part));
    if (!module || !ownsUses || part.length > 0) return;
    const exportsInfo = moduleGraph.getExportsInfo(module);
    // In `{ a: { b, c } } = require("x")`, two uses share the location of `a`.
    let lastStart = -1;
    for (const { ids, location } of memberUses!) {
      if (!location || location[0] === lastStart) continue;
      lastStart = location[0];
      writeMangledName(source, exportsInfo, ids[0], location);
    }
  }

  private canRun(
    { withinExports }: Pick<MemberUse, "withinExports">,
    moduleGraph: ModuleGraph,
    runtime: RuntimeSpec,
  ): boolean {
    if (!withinExports) return true;
    const exportsInfo = moduleGraph.getExportsInfo(moduleGraph.getResolvedOrigin(this)!);
    return withinExports.some((name) => exportsInfo.getUsed(name, runtime) !== UsageState.Unused);
  }

  /** Only the first id can be rewritten, and the later ones are exports too when the first is a namespace. */
  private canRename({ ids, location }: MemberUse, moduleGraph: ModuleGraph, module: Module): boolean {
    if (!this.fact.ownsUses || !location || !factsOf(rootModuleOf(module))) return false;
    return ids.length === 1 || !moduleGraph.getReadOnlyExportInfo(module, ids[0]).forwardedBy;
  }
}
