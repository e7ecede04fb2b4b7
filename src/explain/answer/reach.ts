import type { Bundle, Import } from "./bundle";

export interface Arrival {
  /** Missing for the module of an entry. */
  from?: number;
  by?: Import;
}

/**
 * Walks breadth first from the entries, so the map lists modules by their distance, and each arrival is the last
 * step of a shortest chain.
 */
export function reachFromEntries(bundle: Bundle, follows: (edge: Import) => boolean): Map<number, Arrival> {
  const arrivals = new Map<number, Arrival>(bundle.entries.map(({ module }) => [module, {}]));
  for (const from of arrivals.keys()) {
    for (const by of bundle.modules[from].imports) {
      if (!arrivals.has(by.module) && follows(by)) arrivals.set(by.module, { from, by });
    }
  }
  return arrivals;
}

export interface ChainStep {
  file: string;
  line?: number;
  request: string;
  isLazy: boolean;
}

export interface Chain {
  entry: string;
  steps: ChainStep[];
  end: string;
}

export function chainTo(bundle: Bundle, arrivals: Map<number, Arrival>, target: number): Chain {
  const steps: ChainStep[] = [];
  let module = target;
  for (let { from, by } = arrivals.get(module)!; by; { from, by } = arrivals.get(module)!) {
    module = from!;
    steps.push({ file: bundle.modules[module].name, line: by.line, request: by.request, isLazy: by.isLazy });
  }
  const entry = bundle.entries.find((candidate) => candidate.module === module)!.name;
  return { entry, steps: steps.reverse(), end: bundle.modules[target].name };
}
