import type { ReplaceSource } from "webpack-sources";
import { providedTooEarly } from "../../../diagnostics/catalogue/javascript";
import type { Range } from "../../../diagnostics/location";
import { toError, type WebpackError } from "../../../diagnostics/WebpackError";
import type { ReferencedExport } from "../../../graph/Dependency";
import { ModuleDependency } from "../../../graph/ModuleDependency";
import type { ModuleGraph } from "../../../graph/ModuleGraph";
import { propertyAccess } from "../../../support/quote";
import { InitFragment } from "../../InitFragment";
import { ModuleLinker } from "../generate/ModuleLinker";
import type { RenderContext } from "../generate/RenderContext";
import { factsOf } from "../link/module-facts";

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

  /** Only an ES module can wait. A script gets the promise, as it does from `require()`. */
  isAwaited(moduleGraph: ModuleGraph): boolean {
    return this.hasAsyncTarget(moduleGraph) && factsOf(moduleGraph.getParentModule(this)!)?.isEsm === true;
  }

  override getWarnings(moduleGraph: ModuleGraph): WebpackError[] | undefined {
    const readsPromise =
      this.fact.path.length > 0 && this.hasAsyncTarget(moduleGraph) && !this.isAwaited(moduleGraph);
    return readsPromise ? [toError(providedTooEarly(this.fact.variable, this.userRequest))] : undefined;
  }

  private hasAsyncTarget(moduleGraph: ModuleGraph): boolean {
    const target = moduleGraph.getModule(this);
    return target !== null && moduleGraph.isAsync(target);
  }

  render(_source: ReplaceSource, context: RenderContext): void {
    const { request, path, variable } = this.fact;
    const { linker, moduleGraph } = context;
    if (linker instanceof ModuleLinker && this.isAwaited(moduleGraph)) {
      return linker.provide(this, variable, propertyAccess(path));
    }
    const exports = context.runtimeTemplate.moduleExports({
      ...context,
      module: moduleGraph.getModule(this),
      request,
    });
    const declaration = `var ${variable} = ${exports}${propertyAccess(path)};\n`;
    context.initFragments.push(
      new InitFragment(declaration, InitFragment.STAGE_PROVIDES, 0, `provided ${variable}`),
    );
  }
}
