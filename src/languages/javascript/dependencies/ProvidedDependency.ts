import type { ReplaceSource } from "webpack-sources";
import type { Range } from "../../../diagnostics/location";
import type { ReferencedExport } from "../../../graph/Dependency";
import { ModuleDependency } from "../../../graph/ModuleDependency";
import { propertyAccess } from "../../../support/quote";
import { InitFragment } from "../../InitFragment";
import type { RenderContext } from "../generate/RenderContext";

export interface ProvidedFact {
  kind: "provided";
  request: string;
  path: string[];
  variable: string;
  range: Range;
}

/** A variable that ProvidePlugin declares at the top of the module. */
export class ProvidedDependency extends ModuleDependency {
  constructor(private readonly fact: ProvidedFact) {
    super(fact.request);
    this.range = fact.range;
  }

  override get type(): string {
    return "provided";
  }

  override get category(): string {
    return "esm";
  }

  override getReferencedExports(): ReferencedExport[] {
    return [{ name: this.fact.path, canMangle: false }];
  }

  render(_source: ReplaceSource, context: RenderContext): void {
    const { request, path, variable } = this.fact;
    const exports = context.runtimeTemplate.moduleExports({
      ...context,
      module: context.moduleGraph.getModule(this),
      request,
    });
    const declaration = `var ${variable} = ${exports}${propertyAccess(path)};\n`;
    context.initFragments.push(
      new InitFragment(declaration, InitFragment.STAGE_PROVIDES, 0, `provided ${variable}`),
    );
  }
}
