import { parse, type ParseError, type ParserOptions } from "@babel/parser";
import {
  SourceSyntaxError,
  type Comment,
  type Program,
  type SourceType,
  type SyntaxTree,
  GOALS,
} from "./ast";

const OPTIONS: ParserOptions = {
  attachComment: false,
  createImportExpressions: true,
  plugins: [
    ["estree", { classFeatures: true }],
    "explicitResourceManagement",
    "deferredImportEvaluation",
    "sourcePhaseImports",
  ],
};

export function parseWithBabel(source: string, sourceType: SourceType): SyntaxTree {
  let firstError: (ParseError & Error) | undefined;
  for (const goal of GOALS[sourceType]) {
    try {
      return toSyntaxTree(parse(source, { ...OPTIONS, sourceType: goal }));
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      firstError ??= error as ParseError & Error;
    }
  }
  const { index } = firstError!.loc;
  throw new SourceSyntaxError(firstError!.message.replace(/\.? \(\d+:\d+\)$/, ""), [index, index + 1]);
}

function toSyntaxTree(file: ReturnType<typeof parse>): SyntaxTree {
  const comments = (file.comments ?? []).map(({ type, value, start, end }): Comment => ({
    type: type === "CommentBlock" ? "Block" : "Line",
    value,
    start: start!,
    end: end!,
  }));
  return { program: file.program as unknown as Program, comments };
}
