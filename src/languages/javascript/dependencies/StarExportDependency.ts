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
import { finalImport } from "../link/follow-exports";
import { exportsTypeOf, type Forwarder, type Import } from "../link/imports";
import { factsOf, localExportsOf } from "../link/module-facts";
import { ReexportingDependency, type ImportSource } from "./EsmDependency";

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

  protected override findProblem(moduleGraph: ModuleGraph): Diagnostic | undefined {
    const conflicts = this.offeredExports(moduleGraph).filter(({ name, forwardedBy: winner }) => {
      if (winner === this || !(winner instanceof StarExportDependency)) return false;
      return (
        sourceOf(moduleGraph, winner.importFor(moduleGraph, name)!) !==
        sourceOf(moduleGraph, this.importFor(moduleGraph, name)!)
      );
    });
    return conflicts.length > 0
      ? conflictingStarExports(conflicts.map(({ name }) => name).sort(), this.userRequest)
      : undefined;
  }

  render(_source: ReplaceSource, { linker, moduleGraph }: RenderContext): void {
    linker.evaluate(this, this.isDynamic(moduleGraph));
  }

  private holderExports(moduleGraph: ModuleGraph): ExportsInfo {
    return moduleGraph.getExportsInfo(moduleGraph.getResolvedOrigin(this)!);
  }

  private offeredNames(moduleGraph: ModuleGraph): string[] {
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

/** Names the variable that an import ends at. One variable may be exported under several names. */
function sourceOf(moduleGraph: ModuleGraph, imported: Import): string {
  const { module, ids } = finalImport(moduleGraph, imported);
  const facts = factsOf(module);
  const local = facts && localExportsOf(facts).find(({ name }) => name === ids[0])?.local;
  return `${module.debugId} ${local ?? ids.join(".")}`;
}
