import type { ReplaceSource } from "webpack-sources";
import { Dependency, type ExportPath } from "../../../../graph/Dependency";
import type { ModuleGraph } from "../../../../graph/ModuleGraph";
import { RuntimeGlobals } from "../../../../render/RuntimeGlobals";
import type { RenderContext } from "../../generate/RenderContext";
import { factsOf } from "../../link/module-facts";
import { RequestDependency, type RequestFact } from "./RequestDependency";

export interface ModuleIdFact extends RequestFact {
  kind: "module-id";
}

/** Gives a module's id, as `require.resolve` does. */
export class ModuleIdDependency extends RequestDependency<ModuleIdFact> {
  /** With the id, `require.cache` gives the module's exports. */
  override getReferencedExports(moduleGraph: ModuleGraph): ExportPath[] {
    const facts = factsOf(moduleGraph.getParentModule(this)!);
    const readsCache = facts?.runtimeRequirements.includes(RuntimeGlobals.moduleCache);
    return readsCache ? Dependency.EXPORTS_OBJECT_REFERENCED : Dependency.NO_EXPORTS_REFERENCED;
  }

  render(source: ReplaceSource, context: RenderContext): void {
    this.rewrite(source, context.runtimeTemplate.moduleId(this.referenceIn(context)));
  }
}
