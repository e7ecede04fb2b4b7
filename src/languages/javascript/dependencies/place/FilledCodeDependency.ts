import type { ReplaceSource } from "webpack-sources";
import type { Range } from "../../../../diagnostics/location";
import { Dependency } from "../../../../graph/Dependency";
import { InitFragment } from "../../../InitFragment";
import type { RenderContext } from "../../generate/RenderContext";
import { renderPlaceholder, type Placeholder } from "./placeholders";

export type CodeWithPlaceholders = (string | Placeholder)[];

export interface FilledCodeFact {
  kind: "filled-code";
  code: CodeWithPlaceholders;
  /** What the code replaces. Without it, the code is a statement for the top of the module. */
  range?: Range;
}

/** Code that analysis could write only in part. */
export class FilledCodeDependency extends Dependency {
  constructor(private readonly fact: FilledCodeFact) {
    super();
    this.range = fact.range;
  }

  override get type(): string {
    return "filled code";
  }

  override getModuleEvaluationSideEffectsState(): boolean {
    return false;
  }

  render(source: ReplaceSource, context: RenderContext): void {
    const { code, range } = this.fact;
    const text = code
      .map((part) => (typeof part === "string" ? part : renderPlaceholder(part, context)))
      .join("");
    if (range) source.replace(range[0], range[1] - 1, text);
    else context.initFragments.push(new InitFragment(`${text}\n`, InitFragment.STAGE_CONSTANTS, 0));
  }
}
