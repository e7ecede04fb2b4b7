import type { SourceType, SyntaxTree } from "./ast";

export type ParserChoice = "auto" | "oxc" | "babel";
type Parse = (source: string, sourceType: SourceType) => SyntaxTree;

const loaded: Partial<Record<ParserChoice, Parse>> = {};

/** Throws a SourceSyntaxError. Both parsers give the same tree; oxc is several times faster. */
export function parse(source: string, sourceType: SourceType, choice: ParserChoice): SyntaxTree {
  return (loaded[choice] ??= load(choice))(source, sourceType);
}

function load(choice: ParserChoice): Parse {
  if (choice !== "babel") {
    try {
      const oxc = require("./with-oxc") as typeof import("./with-oxc");
      if (choice === "oxc" || oxc.isOxcUsable()) return oxc.parseWithOxc;
    } catch (error) {
      // This platform has no native binary.
      if (choice === "oxc") throw error;
    }
  }
  return (require("./with-babel") as typeof import("./with-babel")).parseWithBabel;
}
