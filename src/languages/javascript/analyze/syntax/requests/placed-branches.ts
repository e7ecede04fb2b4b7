// A condition such as `if (__resourceQuery)` is constant, but analysis cannot know which way.
import type { Formula } from "../../../dependencies/place/formula";
import type { Node } from "../../../parse/ast";
import type { Analysis } from "../../Analysis";
import type { BlockFacts } from "../../facts";
import { formulaOf } from "./formulas";

/** The requests in it are followed only if the truth of `test` is `when`. */
export interface PlacedBranchFact extends BlockFacts {
  kind: "placed-branch";
  test: Formula;
  when: boolean;
}

export function placedTest(analysis: Analysis, test: Node): Formula | undefined {
  const formula = formulaOf(analysis, test);
  // At run time these two may have other values than they have in a request.
  return formula && !/"place":"(dir|file)name"/.test(JSON.stringify(formula)) ? formula : undefined;
}

export function walkPlacedBranch(analysis: Analysis, test: Formula, when: boolean, walk: () => void): void {
  const outer = analysis.block;
  const branch: PlacedBranchFact = { kind: "placed-branch", test, when, dependencies: [], blocks: [] };
  analysis.addDependency(branch);
  analysis.block = branch;
  walk();
  analysis.block = outer;
}
