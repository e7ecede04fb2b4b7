import { missingCssName } from "../../diagnostics/catalogue/css";
import type { Range } from "../../diagnostics/location";
import { findNearName } from "../../diagnostics/near-name";
import { type WebpackError, toError } from "../../diagnostics/WebpackError";
import type { Module } from "../../graph/Module";
import type { ModuleGraph } from "../../graph/ModuleGraph";
import { BuildTimeDependency, EmbeddedUrlDependency } from "../asset/embedded-urls";
import { CssModule, type Inheritance } from "./CssModule";

export type CssDependency = CssUrlDependency | CssImportDependency;

export class CssUrlDependency extends EmbeddedUrlDependency {
  override get type(): string {
    return "css url()";
  }
}

export class CssImportDependency extends BuildTimeDependency {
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

  override get runsTarget(): boolean {
    return this.inheritance.exportType === "style";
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
