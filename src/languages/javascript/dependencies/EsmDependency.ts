import type { JavascriptParserOptions } from "../../../config/types";
import type { Range } from "../../../diagnostics/location";
import { toError, type Diagnostic, type WebpackError } from "../../../diagnostics/WebpackError";
import { type ImportPhase, ModuleDependency } from "../../../graph/ModuleDependency";
import type { ModuleGraph } from "../../../graph/ModuleGraph";
import type { Ids, Import } from "../link/imports";

/** The statement that an import or a re-export comes from. */
export interface ImportSource {
  request: string;
  attributes?: Record<string, string>;
  phase?: ImportPhase;
  /** The statement's place in the module. */
  order: number;
  range: Range;
}

/** How a missing export is reported. */
export type Severity = "error" | "warn" | false;

export function severityOf(
  options: JavascriptParserOptions,
  kind: "import" | "reexport",
  strict: boolean,
): Severity {
  const fallback = options.strictExportPresence ? "error" : "auto";
  const setting = options[`${kind}ExportsPresence`] ?? options.exportsPresence ?? fallback;
  if (setting !== "auto") return setting;
  return strict ? "error" : "warn";
}

/** The common part of the dependencies that `import` and `export ... from` statements make. */
export class EsmDependency extends ModuleDependency {
  readonly statementRange: Range;

  constructor(
    source: ImportSource,
    private readonly severity: Severity = false,
  ) {
    super(source.request);
    this.attributes = source.attributes;
    this.phase = source.phase;
    this.sourceOrder = source.order;
    this.range = this.statementRange = source.range;
  }

  override get category(): string {
    return "esm";
  }

  override canConcatenate(): boolean {
    return true;
  }

  /** The import of `ids`, or of what has taken their place since a module in between was skipped. */
  importOf(moduleGraph: ModuleGraph, ids: Ids): Import | undefined {
    const connection = moduleGraph.getConnection(this);
    if (!connection) return undefined;
    const strict = connection.resolvedOriginModule?.buildMeta?.strictHarmonyModule === true;
    return { module: connection.module, ids: connection.redirectedIds ?? ids, strict };
  }

  protected findProblem(_moduleGraph: ModuleGraph): Diagnostic | undefined {
    return undefined;
  }

  protected severityIn(_moduleGraph: ModuleGraph): Severity {
    return this.severity;
  }

  override getErrors(moduleGraph: ModuleGraph): WebpackError[] | undefined {
    const problem = this.severityIn(moduleGraph) === "error" && this.findProblem(moduleGraph);
    return problem ? [toError(problem)] : undefined;
  }

  override getWarnings(moduleGraph: ModuleGraph): WebpackError[] | undefined {
    const problem = this.severityIn(moduleGraph) === "warn" && this.findProblem(moduleGraph);
    return problem ? [toError({ ...problem, errorName: "ModuleDependencyWarning" })] : undefined;
  }

  /** What an import does to its module's side effects is worked out over the whole graph. */
  override getModuleEvaluationSideEffectsState(): boolean {
    return false;
  }
}

/** The common part of `export { name } from` and `export * from`. */
export class ReexportingDependency extends EsmDependency {
  override get type(): string {
    return "harmony export imported specifier";
  }
}
