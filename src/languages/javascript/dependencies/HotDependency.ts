import type { ReplaceSource } from "webpack-sources";
import type { Range } from "../../../diagnostics/location";
import { Dependency, type ExportPath } from "../../../graph/Dependency";
import { ModuleDependency } from "../../../graph/ModuleDependency";
import { ModuleLinker } from "../generate/ModuleLinker";
import type { RenderContext } from "../generate/RenderContext";

export interface HotFact {
  kind: "hot";
  /** "module.hot" or "import.meta.webpackHot". */
  name: string;
  method: "accept" | "decline";
  request: string;
  /** The string that spells the request. */
  range: Range;
  /** Unset when the module gets there by `require`, or not at all. */
  importedBy?: { syntax: "import" | "import()"; attributes?: Record<string, string> };
}

/** A request in `hot.accept` or `hot.decline`, which becomes its module's id. */
export class HotDependency extends ModuleDependency {
  declare range: Range;

  constructor(readonly fact: HotFact) {
    super(fact.request);
    this.range = fact.range;
    this.attributes = fact.importedBy?.attributes;
    this.weak = true;
  }

  override get type(): string {
    return `${this.fact.name}.${this.fact.method}`;
  }

  override get category(): string {
    return this.fact.name === "module.hot" ? "commonjs" : "esm";
  }

  override getReferencedExports(): ExportPath[] {
    return Dependency.NO_EXPORTS_REFERENCED;
  }

  render(source: ReplaceSource, context: RenderContext): void {
    const module = context.moduleGraph.getModule(this);
    const id = context.runtimeTemplate.moduleId({ ...context, module, request: this.request, weak: true });
    source.replace(this.range[0], this.range[1] - 1, id);
    if (module && this.fact.method === "accept" && context.linker instanceof ModuleLinker) {
      context.linker.accepted.add(module);
    }
  }
}
