import type { ReplaceSource } from "webpack-sources";
import { conflictingStarExports } from "../../../diagnostics/catalogue/javascript";
import type { Diagnostic } from "../../../diagnostics/WebpackError";
import {
  Dependency,
  type ConnectionCondition,
  type ExportPath,
  type ExportsSpec,
  type ReferencedExport,
} from "../../../graph/Dependency";
import { UsageState, type ExportInfo } from "../../../graph/ExportInfo";
import type { ExportsInfo } from "../../../graph/ExportsInfo";
import type { ModuleGraph } from "../../../graph/ModuleGraph";
import type { RuntimeSpec } from "../../../graph/runtime";
import type { RenderContext } from "../generate/RenderContext";
import { exportsTypeOf, type Forwarder, type Import } from "../link/imports";
import { ReexportingDependency, type ImportSource, type Severity } from "./EsmDependency";

export interface StarExportFact {
  kind: "star-export";
  source: ImportSource;
}

/**
 * `export * from`. The names that the target is known to have become ordinary re-exports. If it may have
 * others, as CommonJS may, those are copied at run time.
 */
export class StarExportDependency extends ReexportingDependency implements Forwarder {
  importFor(moduleGraph: ModuleGraph, name: string): Import | undefined {
    return this.importOf(moduleGraph, [name]);
  }

  isDynamic(moduleGraph: ModuleGraph): boolean {
    const target = moduleGraph.getModule(this);
    if (!target || target.buildMeta?.exportsNothing) return false;
    return moduleGraph.getExportsInfo(target).otherExportsInfo.provided !== false;
  }

  /** The holder's exports that come through this statement. */
  forwardedExports(moduleGraph: ModuleGraph): ExportInfo[] {
    const find = () => this.offeredExports(moduleGraph).filter((info) => info.forwardedBy === this);
    // Once the holder's exports are analysed, the answer no longer changes.
    const isSettled = this.holderExports(moduleGraph).otherExportsInfo.provided !== undefined;
    return isSettled ? (moduleGraph.getMeta(this).forwardedExports ??= find()) : find();
  }

  override getExports(moduleGraph: ModuleGraph): ExportsSpec | undefined {
    const target = moduleGraph.getModule(this);
    if (!target) return undefined;
    return {
      exports: this.offeredNames(moduleGraph).map((name) => ({ name, forwardedBy: this })),
      hasOthers: this.isDynamic(moduleGraph),
      excusesMissingNames:
        target.buildMeta?.exportsNothing || moduleGraph.getExportsInfo(target).excusesMissingNames,
      dependencies: [target],
    };
  }

  override getCondition(moduleGraph: ModuleGraph): ConnectionCondition {
    return (_connection, runtime) => {
      const isUsed = (info: ExportInfo) => info.getUsed(runtime) !== UsageState.Unused;
      return this.forwardedExports(moduleGraph).some(isUsed) || this.copiedExports(moduleGraph).some(isUsed);
    };
  }

  override getReferencedExports(
    moduleGraph: ModuleGraph,
    runtime: RuntimeSpec,
  ): (ExportPath | ReferencedExport)[] {
    const copied = this.copiedExports(moduleGraph).filter(
      (info) => info.getUsed(runtime) !== UsageState.Unused,
    );
    if (copied.includes(this.holderExports(moduleGraph).otherExportsInfo)) {
      return Dependency.EXPORTS_OBJECT_REFERENCED;
    }
    const forwarded = this.forwardedExports(moduleGraph).filter(
      (info) => info.getUsed(runtime) > UsageState.OnlyPropertiesUsed,
    );
    return [
      ...forwarded.map(({ name }) => [name]),
      ...copied.map(({ name }) => ({ name: [name], canMangle: false })),
    ];
  }

  /** Notes that an earlier `export *` gives the name another variable. */
  addConflict(moduleGraph: ModuleGraph, name: string, isImported: boolean): void {
    (moduleGraph.getMeta(this).conflicts ??= []).push({ name, isImported });
  }

  protected override findProblem(moduleGraph: ModuleGraph): Diagnostic | undefined {
    const names = this.conflictsIn(moduleGraph).map(({ name }) => name);
    return names.length > 0 ? conflictingStarExports(names.sort(), this.userRequest) : undefined;
  }

  /** The language allows a conflict as long as nothing imports the name. */
  protected override severityIn(moduleGraph: ModuleGraph): Severity {
    const severity = super.severityIn(moduleGraph);
    return severity && !this.conflictsIn(moduleGraph).some(({ isImported }) => isImported)
      ? "warn"
      : severity;
  }

  private conflictsIn(moduleGraph: ModuleGraph): { name: string; isImported: boolean }[] {
    return moduleGraph.getMetaIfExisting(this)?.conflicts ?? [];
  }

  render(_source: ReplaceSource, { linker, moduleGraph }: RenderContext): void {
    linker.evaluate(this, this.isDynamic(moduleGraph));
  }

  private holderExports(moduleGraph: ModuleGraph): ExportsInfo {
    return moduleGraph.getExportsInfo(moduleGraph.getResolvedOrigin(this)!);
  }

  offeredNames(moduleGraph: ModuleGraph): string[] {
    const imported = this.importOf(moduleGraph, []);
    if (!imported || exportsTypeOf(moduleGraph, imported) === "default-only") return [];
    const names: string[] = [];
    for (const { name, provided } of moduleGraph.getExportsInfo(imported.module).exports) {
      if (provided && name !== "default" && name !== "__esModule") names.push(name);
    }
    return names;
  }

  private offeredExports(moduleGraph: ModuleGraph): ExportInfo[] {
    const holder = this.holderExports(moduleGraph);
    return this.offeredNames(moduleGraph).map((name) => holder.getReadOnlyExportInfo(name));
  }

  /** The holder's exports that can only come from a copy at run time. */
  private copiedExports(moduleGraph: ModuleGraph): ExportInfo[] {
    if (!this.isDynamic(moduleGraph)) return [];
    const holder = this.holderExports(moduleGraph);
    return [holder.otherExportsInfo, ...holder.exports].filter((info) => !info.provided);
  }
}
