import type { ReplaceSource } from "webpack-sources";
import type { Range } from "../../../diagnostics/location";
import { ModuleDependency } from "../../../graph/ModuleDependency";
import type { RenderContext } from "../generate/RenderContext";

export interface RequireFact {
  kind: "require";
  request: string;
  /** The whole call. */
  range: Range;
  optional: boolean;
}

export class RequireDependency extends ModuleDependency {
  declare range: Range;

  constructor({ request, range, optional }: RequireFact) {
    super(request);
    this.range = range;
    this.optional = optional;
  }

  override get type(): string {
    return "cjs require";
  }

  override get category(): string {
    return "commonjs";
  }

  render(source: ReplaceSource, context: RenderContext): void {
    const reference = { ...context, module: context.moduleGraph.getModule(this), request: this.request };
    source.replace(this.range[0], this.range[1] - 1, context.runtimeTemplate.moduleExports(reference));
  }
}
