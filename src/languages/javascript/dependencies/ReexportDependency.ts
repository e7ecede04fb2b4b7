import type { ReplaceSource } from "webpack-sources";
import type { Diagnostic } from "../../../diagnostics/WebpackError";
import type { ConnectionCondition, ExportPath, ExportsSpec } from "../../../graph/Dependency";
import { UsageState } from "../../../graph/ExportInfo";
import type { ModuleGraph } from "../../../graph/ModuleGraph";
import type { RuntimeSpec } from "../../../graph/runtime";
import type { RenderContext } from "../generate/RenderContext";
import { checkImport } from "../link/check-import";
import { pathOnExports, type Forwarder, type Ids, type Import } from "../link/imports";
import { ReexportingDependency, type ImportSource, type Severity } from "./EsmDependency";

export interface ReexportFact {
  kind: "reexport";
  source: ImportSource;
  name: string;
  ids: string[];
}

/** `export { a as name } from`, `export * as name from`, or the export of an imported name. */
export class ReexportDependency extends ReexportingDependency implements Forwarder {
  readonly name: string;
  readonly ids: Ids;

  constructor(fact: ReexportFact, severity: Severity) {
    super(fact.source, severity);
    this.name = fact.name;
    this.ids = fact.ids;
  }

  importFor(moduleGraph: ModuleGraph): Import | undefined {
    return this.importOf(moduleGraph, this.ids);
  }

  override getExports(): ExportsSpec {
    return { exports: [{ name: this.name, forwardedBy: this }] };
  }

  override getCondition(moduleGraph: ModuleGraph): ConnectionCondition {
    return (_connection, runtime) => this.usageIn(moduleGraph, runtime) !== UsageState.Unused;
  }

  /** A use of only some properties is followed through to the target when it is marked, so nothing is left for here. */
  override getReferencedExports(moduleGraph: ModuleGraph, runtime: RuntimeSpec): ExportPath[] {
    const isWhollyUsed = this.usageIn(moduleGraph, runtime) > UsageState.OnlyPropertiesUsed;
    const path = isWhollyUsed && pathOnExports(moduleGraph, this.importFor(moduleGraph)!);
    return path ? [path] : [];
  }

  private usageIn(moduleGraph: ModuleGraph, runtime: RuntimeSpec): UsageState {
    return moduleGraph
      .getReadOnlyExportInfo(moduleGraph.getResolvedOrigin(this)!, this.name)
      .getUsed(runtime);
  }

  protected override findProblem(moduleGraph: ModuleGraph): Diagnostic | undefined {
    const imported = this.importFor(moduleGraph);
    return imported && checkImport(moduleGraph, imported, this.userRequest);
  }

  render(_source: ReplaceSource, { linker }: RenderContext): void {
    linker.evaluate(this);
  }
}
