import { missingCssName, unusableCssTarget } from "../../diagnostics/catalogue/css";
import type { Range } from "../../diagnostics/location";
import { findNearName } from "../../diagnostics/near-name";
import { type WebpackError, toError } from "../../diagnostics/WebpackError";
import { Dependency, type ExportPath } from "../../graph/Dependency";
import type { Module } from "../../graph/Module";
import { ModuleDependency } from "../../graph/ModuleDependency";
import type { ModuleGraph } from "../../graph/ModuleGraph";
import { NormalModule } from "../../make/NormalModule";
import { CssModule, type Inheritance } from "./CssModule";

/** A stylesheet reads its targets while the bundle is built, and needs none of their run-time exports. */
export abstract class CssDependency extends ModuleDependency {
  /** What the types of the modules that it can use start with, and the type to recommend. */
  protected abstract readonly wanted: [prefix: string, example: string];

  override getReferencedExports(): ExportPath[] {
    return Dependency.NO_EXPORTS_REFERENCED;
  }

  override getErrors(moduleGraph: ModuleGraph): WebpackError[] | null {
    const target = moduleGraph.getModule(this);
    const [prefix, example] = this.wanted;
    if (!(target instanceof NormalModule) || target.error || target.type.startsWith(prefix)) return null;
    return [toError(unusableCssTarget(this.request, target.type, example), { loc: this.loc })];
  }
}

export class CssUrlDependency extends CssDependency {
  protected readonly wanted: [string, string] = ["asset", "asset/resource"];

  override get type(): string {
    return "css url()";
  }

  override get category(): string {
    return "url";
  }
}

export class CssImportDependency extends CssDependency {
  protected readonly wanted: [string, string] = ["css", "css/auto"];

  constructor(
    request: string,
    readonly inheritance: Inheritance,
    /** Makes the target a CSS module, whatever its name. */
    private readonly scope?: "local" | "global",
  ) {
    super(request);
    // Attributes keep the factory from answering with the module that another import of the file got.
    this.attributes = { variant: JSON.stringify([inheritance.exportType, inheritance.conditions]) };
  }

  override get type(): string {
    return "css @import";
  }

  override get category(): string {
    return this.scope ? `css-import-${this.scope}-module` : "css-import";
  }
}

/** `composes`, `@value` or `:import` from another file, which is included as if it were imported. */
export class CssNamesDependency extends CssImportDependency {
  readonly names = new Map<string, Range>();

  override get type(): string {
    return "css names";
  }

  override getWarnings(moduleGraph: ModuleGraph): WebpackError[] {
    const target = moduleGraph.getModule(this);
    return [...this.names].flatMap(([name, range]) => {
      const diagnostic = checkName(target, name, this.request);
      return diagnostic ? [toError(diagnostic, { loc: this.lines!.locate(range) })] : [];
    });
  }
}

export function checkName(module: Module | null, name: string, request?: string) {
  if (!(module instanceof CssModule) || !module.facts || module.findExport(name)) return undefined;
  const known = module.facts.exports.map((exported) => exported.name);
  return missingCssName(name, request, findNearName(name, known));
}

/** By the index of the request in the module's facts. */
export function dependencyAt(module: CssModule, index: number): CssDependency | undefined {
  return module.buildInfo!.cssDependencies[index];
}
