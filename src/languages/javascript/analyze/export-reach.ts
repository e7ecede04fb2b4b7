/**
 * The inner graph of a CommonJS module. It finds the code that can run only through some of the module's exports,
 * so that a `require()` there, or a use of what one gave, counts only while one of those exports is used:
 *
 *   const heavy = require("heavy");
 *   function helper() { return heavy.run(); }  // `heavy.run` is needed only if `slow` is used
 *   exports.slow = () => helper();
 */
import type { Node } from "../parse/ast";
import type { Analysis } from "./Analysis";

/** The value of an export, or the declaration of a top-level function with the offsets at which it is used. */
interface Region {
  node: Node;
  exportName?: string;
  useOffsets?: number[];
}

/** Code that more regions than this lead to is very likely needed, and the search stops there. */
const MOST_REGIONS_SEARCHED = 64;

/** To be called before the walk. */
export function watchTopLevelFunctions({ facts, scopes, settings, hooks }: Analysis): void {
  if (facts.isEsm || !settings.innerGraph || hooks) return;
  for (const binding of scopes.bindings) {
    if (binding.declaration?.kind === "function" && !binding.isRedeclared) binding.useOffsets = [];
  }
}

/** `exportValues` are functions and variables that nothing but the export with that name can reach. */
export function tieRequiresToExports(analysis: Analysis, exportValues: { name: string; node: Node }[]): void {
  const requires = analysis.facts.dependencies.filter((fact) => fact.kind === "require");
  if (requires.length === 0 || exportValues.length === 0) return;
  const regions: Region[] = exportValues.map(({ name, node }) => ({ node, exportName: name }));
  for (const node of analysis.tree.program.body) {
    const useOffsets =
      node.type === "FunctionDeclaration" && analysis.scopes.lookUp(node.id!.name)!.useOffsets;
    if (useOffsets) regions.push({ node, useOffsets });
  }
  const index = new RegionIndex(regions);
  for (const fact of requires) {
    fact.withinExports = index.exportsReaching(fact.range[0]);
    for (const use of fact.memberUses ?? []) {
      if (use.offset !== undefined) use.withinExports = index.exportsReaching(use.offset);
    }
  }
}

class RegionIndex {
  /** In source order. A region inside another is left out, and its code counts as the outer one's. */
  private readonly regions: Region[] = [];
  private readonly answers = new Map<Region, string[] | undefined>();

  constructor(regions: Region[]) {
    for (const region of regions.sort((a, b) => a.node.start - b.node.start)) {
      if (region.node.start >= (this.regions.at(-1)?.node.end ?? 0)) this.regions.push(region);
    }
  }

  /** Undefined when the code at `offset` may run whichever exports are used. */
  exportsReaching(offset: number): string[] | undefined {
    const region = this.regionAt(offset);
    if (!region) return undefined;
    if (!this.answers.has(region)) this.answers.set(region, this.search(region));
    return this.answers.get(region);
  }

  private search(start: Region): string[] | undefined {
    const names = new Set<string>();
    const reached = new Set([start]);
    for (const { exportName, useOffsets = [] } of reached) {
      if (exportName !== undefined) names.add(exportName);
      for (const offset of useOffsets) {
        const user = this.regionAt(offset);
        if (!user || reached.add(user).size > MOST_REGIONS_SEARCHED) return undefined;
      }
    }
    return [...names];
  }

  private regionAt(offset: number): Region | undefined {
    const { regions } = this;
    let low = 0;
    let high = regions.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (regions[middle].node.start <= offset) low = middle + 1;
      else high = middle;
    }
    return low > 0 && offset < regions[low - 1].node.end ? regions[low - 1] : undefined;
  }
}
