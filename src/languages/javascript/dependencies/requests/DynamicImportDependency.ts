import type { ReplaceSource } from "webpack-sources";
import type { ReferencedExport } from "../../../../graph/Dependency";
import type { ModuleGraph } from "../../../../graph/ModuleGraph";
import type { RenderContext } from "../../generate/RenderContext";
import { pathOnExports } from "../../link/imports";
import { mayUseReceiver } from "../../link/receivers";
import { RequestDependency, splitPointOf, type RequestFact } from "./RequestDependency";
import { reachedBy, type MemberUse } from "./member-uses";

export interface DynamicImportFact extends RequestFact {
  kind: "dynamic-import";
  /** It has a split point of its own. */
  lazy: boolean;
  /** All the uses of the namespace, where they are known. */
  memberUses?: MemberUse[];
  /** A function that is called on the namespace may use that as `this`. */
  strictThis?: boolean;
}

export class DynamicImportDependency extends RequestDependency<DynamicImportFact> {
  override getReferencedExports(moduleGraph: ModuleGraph): ReferencedExport[] {
    const { memberUses = [{ ids: [] }], strictThis } = this.fact;
    const module = moduleGraph.getModule(this)!;
    const strict = moduleGraph.getParentModule(this)?.buildMeta?.strictHarmonyModule === true;
    // A promise that is resolved with the namespace calls its `then`, which may pass anything on.
    if (moduleGraph.getReadOnlyExportInfo(module, "then").provided) return [{ name: [], canMangle: false }];
    const usesReceiver = (ids: string[]) =>
      strictThis || ids.length > 1 || mayUseReceiver(moduleGraph, { module, ids, strict });
    return memberUses.flatMap((use) => {
      const name = pathOnExports(moduleGraph, { module, ids: reachedBy(use, usesReceiver), strict });
      return name ? [{ name, canMangle: false }] : [];
    });
  }

  render(source: ReplaceSource, context: RenderContext): void {
    if (this.guards && context.moduleGraph.getConnection(this)?.isActive(context.runtime) === false) {
      return this.rewrite(source, "Promise.resolve()");
    }
    const promise = context.runtimeTemplate.moduleNamespacePromise({
      ...this.referenceIn(context),
      block: this.fact.lazy ? splitPointOf(context.moduleGraph, this) : undefined,
      strict: context.module.buildMeta?.strictHarmonyModule,
      message: this.type,
    });
    const takeDefault =
      this.phase === "source"
        ? `.then(${context.runtimeTemplate.returningFunction('m["default"]', "m")})`
        : "";
    this.rewrite(source, promise + takeDefault);
  }
}
