import type { ReplaceSource } from "webpack-sources";
import type { Range } from "../../../diagnostics/location";
import { SelfRenderingTemplate, type DependencyTemplateContext } from "../../../graph/DependencyTemplate";
import { NullDependency } from "./NullDependency";

/** Replaces a range of the source with `expression`, or inserts that at an offset. */
export class ConstDependency extends NullDependency {
  static override Template = SelfRenderingTemplate;

  readonly runtimeRequirements: Set<string> | null;

  constructor(
    public expression: string,
    range: Range | number,
    runtimeRequirements?: Iterable<string> | null,
  ) {
    super();
    this.range = range as Range;
    this.runtimeRequirements = runtimeRequirements ? new Set(runtimeRequirements) : null;
  }

  override getModuleEvaluationSideEffectsState(): boolean {
    return false;
  }

  render(source: ReplaceSource, { runtimeRequirements }: DependencyTemplateContext): void {
    const range = this.range as Range | number | null;
    for (const helper of this.runtimeRequirements ?? []) runtimeRequirements.add(helper);
    if (typeof range === "number") source.insert(range, this.expression);
    else if (range) source.replace(range[0], range[1] - 1, this.expression);
  }
}
