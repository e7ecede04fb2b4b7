// The syntax tree that plugins see, or make.
import type { JavascriptParserOptions } from "../../../config/types";
import { LineIndex, type Range } from "../../../diagnostics/location";
import { SourceSyntaxError, type SourceType, type SyntaxTree } from "../parse/ast";

interface Positioned {
  type?: unknown;
  start?: number;
  end?: number;
  range?: Range;
  loc?: unknown;
}

/** Gives every node and comment `start`, `end`, `range` and `loc`, whichever of them its parser gave. */
export function withPositions({ program, comments }: SyntaxTree, source: string): SyntaxTree {
  const lines = new LineIndex(source);
  const pending: Positioned[] = [program, ...comments];
  for (let node = pending.pop(); node; node = pending.pop()) {
    for (const child of Object.values(node).flat()) {
      if (typeof child?.type === "string") pending.push(child);
    }
    node.range ??= [node.start!, node.end!];
    [node.start, node.end] = node.range;
    node.loc = lines.locate(node.range);
  }
  return { program, comments };
}

/** Runs the function of the `parse` option. A source that may be either is tried as a module first. */
export function parseWithOption(
  parse: NonNullable<JavascriptParserOptions["parse"]>,
  source: string,
  sourceType: SourceType,
): SyntaxTree {
  let firstError: (Error & { pos?: number; start?: number }) | undefined;
  for (const goal of sourceType === "auto" ? ["module", "script"] : [sourceType]) {
    try {
      const { ast, comments = [] } = parse(source, {
        sourceType: goal,
        ecmaVersion: "latest",
        ranges: true,
        locations: true,
        comments: true,
        semicolons: true,
        allowHashBang: true,
        allowReturnOutsideFunction: goal === "script",
      });
      return { program: ast, comments };
    } catch (error) {
      firstError ??= error as Error;
    }
  }
  const offset = firstError!.pos ?? firstError!.start ?? 0;
  throw new SourceSyntaxError(firstError!.message, [offset, offset]);
}
