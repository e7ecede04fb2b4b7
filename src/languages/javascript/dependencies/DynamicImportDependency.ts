import type { ReplaceSource } from "webpack-sources";
import type { Range } from "../../../diagnostics/location";
import { AsyncDependenciesBlock } from "../../../graph/AsyncDependenciesBlock";
import type { ReferencedExport } from "../../../graph/Dependency";
import { ModuleDependency } from "../../../graph/ModuleDependency";
import type { ModuleGraph } from "../../../graph/ModuleGraph";
import type { RenderContext } from "../generate/RenderContext";
import { pathOnExports } from "../link/follow-exports";

export interface DynamicImportFact {
  kind: "dynamic-import";
  request: string;
  range: Range;
  optional: boolean;
  /** The only exports that the importer takes, if that is known. */
  keys?: string[];
}

export class DynamicImportDependency extends ModuleDependency {
  declare range: Range;

  constructor(private readonly fact: DynamicImportFact) {
    super(fact.request);
    this.range = fact.range;
    this.optional = fact.optional;
  }

  override get type(): string {
    return "import()";
  }

  override get category(): string {
    return "esm";
  }

  override getReferencedExports(moduleGraph: ModuleGraph): ReferencedExport[] {
    const module = moduleGraph.getModule(this)!;
    const strict = moduleGraph.getParentModule(this)?.buildMeta?.strictHarmonyModule === true;
    const paths = this.fact.keys?.map((key) =>
      pathOnExports(moduleGraph, { module, ids: [key], strict }),
    ) ?? [[]];
    return paths.flatMap((name) => (name ? [{ name, canMangle: false }] : []));
  }

  render(source: ReplaceSource, context: RenderContext): void {
    const { moduleGraph, module, runtimeTemplate } = context;
    const parent = moduleGraph.getParentBlock(this);
    const promise = runtimeTemplate.moduleNamespacePromise({
      ...context,
      block: parent instanceof AsyncDependenciesBlock ? parent : undefined,
      module: moduleGraph.getModule(this),
      request: this.request,
      strict: module.buildMeta?.strictHarmonyModule,
      message: "import()",
    });
    source.replace(this.range[0], this.range[1] - 1, promise);
  }
}
