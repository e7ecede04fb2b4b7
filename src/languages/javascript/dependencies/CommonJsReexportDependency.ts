import type { ReplaceSource } from "webpack-sources";
import type { Range } from "../../../diagnostics/location";
import type {
  ConnectionCondition,
  ExportPath,
  ExportsSpec,
  ReferencedExport,
} from "../../../graph/Dependency";
import { UsageState, type ExportInfo } from "../../../graph/ExportInfo";
import type { ExportsInfo } from "../../../graph/ExportsInfo";
import { ModuleDependency } from "../../../graph/ModuleDependency";
import type { ModuleGraph } from "../../../graph/ModuleGraph";
import type { RuntimeSpec } from "../../../graph/runtime";
import { propertyAccess } from "../../../support/quote";
import { renderRequire } from "../generate/ImportedModules";
import type { RenderContext } from "../generate/RenderContext";
import { requiredPart } from "./requests/member-uses";

export interface CommonJsReexportFact {
  kind: "commonjs-reexport";
  request: string;
  /** The `require` call. */
  range: Range;
  optional: boolean;
  /** The export that takes the value, or undefined for `module.exports` itself. */
  name?: string;
  /** The members that follow the call. */
  path: string[];
  /** Nothing but importers reads the value, so only what they use is used. */
  followsUsage?: boolean;
}

/** `module.exports = require("a")` or `exports.b = require("a").c`. */
export class CommonJsReexportDependency extends ModuleDependency {
  constructor(private readonly fact: CommonJsReexportFact) {
    super(fact.request);
    this.range = fact.range;
    this.optional = fact.optional;
  }

  override get type(): string {
    return "cjs export require";
  }

  override get category(): string {
    return "commonjs";
  }

  override canConcatenate(): boolean {
    return true;
  }

  override getExports(moduleGraph: ModuleGraph): ExportsSpec | undefined {
    const target = moduleGraph.getModule(this);
    if (!target || this.fact.name !== undefined || this.fact.path.length > 0) return undefined;
    if (requiredPart(moduleGraph, target).length > 0) return { exports: true, dependencies: [target] };
    const provided = [...moduleGraph.getExportsInfo(target).exports].filter((info) => info.provided);
    return { exports: provided.map(({ name }) => name), canMangle: false, dependencies: [target] };
  }

  override getReferencedExports(moduleGraph: ModuleGraph, runtime: RuntimeSpec): ReferencedExport[] {
    const { name, path, followsUsage } = this.fact;
    const part = requiredPart(moduleGraph, moduleGraph.getModule(this));
    if (part.length > 0) return [{ name: part, canMangle: false }];
    const holder = moduleGraph.getExportsInfo(moduleGraph.getParentModule(this)!);
    let used: ExportPath[] = [[]];
    if (followsUsage) {
      used =
        name === undefined
          ? usedPaths(holder, runtime)
          : usedPathsOf(holder.getReadOnlyExportInfo(name), runtime);
    }
    // Each member on the way must exist, or reading the next one throws.
    if (used.length === 0 && path.length > 1) used = [[]];
    return used.map((rest) => ({ name: [...path, ...rest].slice(0, LONGEST_PATH), canMangle: false }));
  }

  /** A module without side effects is left out while the export that it fills is unused. */
  override getCondition(moduleGraph: ModuleGraph): ConnectionCondition | null {
    const { name, path, followsUsage } = this.fact;
    if (!followsUsage || name === undefined || path.length > 1) return null;
    return ({ resolvedModule, resolvedOriginModule }, runtime) =>
      !moduleGraph.isSideEffectFree(resolvedModule) ||
      moduleGraph.getExportsInfo(resolvedOriginModule!).getUsed(name, runtime) !== UsageState.Unused;
  }

  render(source: ReplaceSource, context: RenderContext): void {
    const { range, request } = this.fact;
    if (context.moduleGraph.getConnection(this)?.isActive(context.runtime) === false) {
      return source.replace(range[0], range[1] - 1, "({})");
    }
    const module = context.moduleGraph.getModule(this);
    source.replace(
      range[0],
      range[1] - 1,
      renderRequire(context, module, request) + propertyAccess(requiredPart(context.moduleGraph, module)),
    );
  }
}

/** Re-exports that go round in a circle would otherwise lengthen a path for ever. */
const LONGEST_PATH = 8;

function usedPaths(exportsInfo: ExportsInfo, runtime: RuntimeSpec): ExportPath[] {
  if (exportsInfo.otherExportsInfo.getUsed(runtime) !== UsageState.Unused) return [[]];
  return [...exportsInfo.exports].flatMap((info) =>
    usedPathsOf(info, runtime).map((rest) => [info.name, ...rest]),
  );
}

function usedPathsOf(info: ExportInfo, runtime: RuntimeSpec): ExportPath[] {
  const used = info.getUsed(runtime);
  if (used === UsageState.Unused) return [];
  return used === UsageState.OnlyPropertiesUsed && info.exportsInfo
    ? usedPaths(info.exportsInfo, runtime)
    : [[]];
}
