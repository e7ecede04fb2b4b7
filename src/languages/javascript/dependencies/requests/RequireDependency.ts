import type { ReplaceSource } from "webpack-sources";
import type { ReferencedExport } from "../../../../graph/Dependency";
import type { ModuleGraph } from "../../../../graph/ModuleGraph";
import type { RenderContext } from "../../generate/RenderContext";
import { dependsOnReceiver } from "../../link/module-facts";
import { RequestDependency, type RequestFact } from "./RequestDependency";
import { reachedBy, type Taken } from "./taken";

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
    const ignoresThis = !strictThis && !dependsOnReceiver(moduleGraph.getModule(this)!);
    return taken.map((use) => ({ name: reachedBy(use, ignoresThis), canMangle: false }));
  }

  render(source: ReplaceSource, context: RenderContext): void {
    this.rewrite(source, context.runtimeTemplate.moduleExports(this.referenceIn(context)));
  }
}
