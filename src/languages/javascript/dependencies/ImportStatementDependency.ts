import type { ReplaceSource } from "webpack-sources";
import { type WebpackError, toError } from "../../../diagnostics/WebpackError";
import { Dependency, type ConnectionCondition, type ExportPath } from "../../../graph/Dependency";
import type { ModuleGraph } from "../../../graph/ModuleGraph";
import { ModuleGraphConnection } from "../../../graph/ModuleGraphConnection";
import type { RenderContext } from "../generate/RenderContext";
import { checkImport } from "../link/check-import";
import { EsmDependency, type ImportSource } from "./EsmDependency";

export interface ImportStatementFact {
  kind: "import-statement";
  source: ImportSource;
  /** The exports that the statement names and the module never uses. */
  unusedNames?: string[];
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
  /** Set only where missing exports are reported. */
  declare unusedNames?: string[];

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

  /** Only a warning, since nothing reads the name. A barrel file has not even built what nobody asked it for. */
  override getWarnings(moduleGraph: ModuleGraph): WebpackError[] | undefined {
    return this.unusedNames?.flatMap((name) => {
      const imported = this.importOf(moduleGraph, [name]);
      if (!imported || imported.module.factoryMeta?.sideEffectFree) return [];
      const problem = checkImport(moduleGraph, imported, this.userRequest);
      return problem ? toError({ ...problem, errorName: "ModuleDependencyWarning" }) : [];
    });
  }

  render(_source: ReplaceSource, { linker }: RenderContext): void {
    linker.evaluate(this);
  }
}
