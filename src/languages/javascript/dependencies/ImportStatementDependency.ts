import type { ReplaceSource } from "webpack-sources";
import { Dependency, type ConnectionCondition, type ExportPath } from "../../../graph/Dependency";
import type { ModuleGraph } from "../../../graph/ModuleGraph";
import { ModuleGraphConnection } from "../../../graph/ModuleGraphConnection";
import type { RenderContext } from "../generate/RenderContext";
import { EsmDependency, type ImportSource } from "./EsmDependency";

export interface ImportStatementFact {
  kind: "import-statement";
  source: ImportSource;
}

/** All the statements of one graph share a condition. */
const conditions = new WeakMap<ModuleGraph, ConnectionCondition>();

function whileTargetHasEffects(moduleGraph: ModuleGraph): ConnectionCondition {
  return ({ resolvedModule }) => {
    if (moduleGraph.isSideEffectFree(resolvedModule)) return false;
    return moduleGraph.onlyCarriesDependencies(resolvedModule) ? ModuleGraphConnection.TRANSITIVE_ONLY : true;
  };
}

/** The evaluation of the imported module, for its side effects alone. */
export class ImportStatementDependency extends EsmDependency {
  override get type(): string {
    return "harmony side effect evaluation";
  }

  override getReferencedExports(): ExportPath[] {
    return Dependency.NO_EXPORTS_REFERENCED;
  }

  override getCondition(moduleGraph: ModuleGraph): ConnectionCondition {
    let condition = conditions.get(moduleGraph);
    if (!condition) conditions.set(moduleGraph, (condition = whileTargetHasEffects(moduleGraph)));
    return condition;
  }

  render(_source: ReplaceSource, { linker }: RenderContext): void {
    linker.evaluate(this);
  }
}
