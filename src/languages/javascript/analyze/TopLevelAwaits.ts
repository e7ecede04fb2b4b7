import type { NodeOf } from "../parse/ast";
import type { Analysis } from "./Analysis";

/** Notes that a module awaits. For a target with generators and no async functions, it turns `await` into `yield`. */
export class TopLevelAwaits {
  private readonly expressions: { node: NodeOf<"AwaitExpression">; needsSemicolon: boolean }[] = [];

  constructor(private readonly analysis: Analysis) {}

  /** Without `node`, it is `for await` or `await using`, which no generator can stand in for. */
  static note(analysis: Analysis, node?: NodeOf<"AwaitExpression">): void {
    if (analysis.inFunction) return;
    analysis.facts.topLevelAwait = true;
    if (!node) analysis.facts.needsAsyncFunction = true;
    else if (analysis.settings.awaitAsYield) {
      analysis.stateOf(TopLevelAwaits).expressions.push({ node, needsSemicolon: analysis.needsGuard(node) });
    }
  }

  finish(): void {
    const { analysis } = this;
    if (analysis.facts.needsAsyncFunction) return;
    for (const { node, needsSemicolon } of this.expressions) {
      // `yield` binds more loosely than `await`, and allows no line break before its operand.
      analysis.edit(node.start, node.start + "await".length, `${needsSemicolon ? ";" : ""}(yield (`);
      analysis.edit(node.end, node.end, "))");
    }
  }
}
