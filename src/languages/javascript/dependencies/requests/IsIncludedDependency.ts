import type { ReplaceSource } from "webpack-sources";
import { Dependency, type ExportPath } from "../../../../graph/Dependency";
import type { RenderContext } from "../../generate/RenderContext";
import { RequestDependency, type RequestFact } from "./RequestDependency";

export interface IsIncludedFact extends RequestFact {
  kind: "is-included";
}

/** `__webpack_is_included__("request")`. */
export class IsIncludedDependency extends RequestDependency<IsIncludedFact> {
  override mayBeMissing = true;

  override getReferencedExports(): ExportPath[] {
    return Dependency.NO_EXPORTS_REFERENCED;
  }

  render(source: ReplaceSource, { moduleGraph, chunkGraph }: RenderContext): void {
    const module = moduleGraph.getModule(this);
    this.rewrite(source, String(module ? chunkGraph.getNumberOfModuleChunks(module) > 0 : false));
  }
}
