import type { ReplaceSource } from "webpack-sources";
import { Dependency, type ExportPath } from "../../../../graph/Dependency";
import type { RenderContext } from "../../generate/RenderContext";
import { RequestDependency, type RequestFact } from "./RequestDependency";

export interface ModuleIdFact extends RequestFact {
  kind: "module-id";
}

/** Gives a module's id, as `require.resolve` does. */
export class ModuleIdDependency extends RequestDependency<ModuleIdFact> {
  override getReferencedExports(): ExportPath[] {
    return Dependency.NO_EXPORTS_REFERENCED;
  }

  render(source: ReplaceSource, context: RenderContext): void {
    this.rewrite(source, context.runtimeTemplate.moduleId(this.referenceIn(context)));
  }
}
