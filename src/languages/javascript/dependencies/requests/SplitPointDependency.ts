import type { ReplaceSource } from "webpack-sources";
import type { Range } from "../../../../diagnostics/location";
import { Dependency } from "../../../../graph/Dependency";
import type { RenderContext } from "../../generate/RenderContext";
import { splitPointOf } from "./RequestDependency";

export interface SplitPointFact {
  kind: "split-point";
  type: string;
  range: Range;
  /** The code that follows the promise. */
  suffix: string;
}

/** Gives a promise that the chunks of the block around it are loaded. */
export class SplitPointDependency extends Dependency {
  constructor(private readonly fact: SplitPointFact) {
    super();
    this.range = fact.range;
  }

  override get type(): string {
    return this.fact.type;
  }

  render(source: ReplaceSource, context: RenderContext): void {
    const { range, suffix, type } = this.fact;
    const block = splitPointOf(context.moduleGraph, this);
    const promise = context.runtimeTemplate.blockPromise({ ...context, block, message: type });
    source.replace(range[0], range[1] - 1, promise + suffix);
  }
}
