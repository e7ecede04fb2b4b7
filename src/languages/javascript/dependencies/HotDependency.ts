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
    const { moduleGraph, runtimeTemplate, linker } = context;
    const target = moduleGraph.getModule(this);
    // The update of a deferred module arrives through its namespace, and through any plain import beside that.
    const namespace = [...moduleGraph.getOutgoingConnections(context.module)].find(
      ({ module }) =>
        module.buildMeta?.defersTarget && moduleGraph.getModule(module.dependencies[0]) === target,
    );
    const modules = namespace ? [target, namespace.module] : [target];
    const ids = modules.map((module) =>
      runtimeTemplate.moduleId({ ...context, module, request: this.request, weak: true }),
    );
    source.replace(this.range[0], this.range[1] - 1, ids.length > 1 ? `[${ids.join(", ")}]` : ids[0]);
    if (this.fact.method !== "accept" || !(linker instanceof ModuleLinker)) return;
    for (const module of modules) if (module) linker.accepted.add(module);
  }
}
