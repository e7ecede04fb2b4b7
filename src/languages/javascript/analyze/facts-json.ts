/** Facts as JSON. The uses of one import statement share its description, which plain JSON would repeat for each. */
import type { ImportSource } from "../dependencies/EsmDependency";
import type { ModuleFacts } from "./facts";

/** In the JSON, a number stands for the source of the dependency at that index. */
type WithSource = { kind: string; source?: ImportSource | number };

const HAS_IMPORT_SOURCE = new Set(["import-statement", "import-binding", "reexport", "star-export"]);

export function stringifyFacts(facts: ModuleFacts): string {
  const firstUses = new Map<unknown, number>();
  const dependencies = (facts.dependencies as WithSource[]).map((fact, index) => {
    if (!HAS_IMPORT_SOURCE.has(fact.kind)) return fact;
    const first = firstUses.get(fact.source);
    if (first === undefined) firstUses.set(fact.source, index);
    return first === undefined ? fact : { ...fact, source: first };
  });
  return JSON.stringify({ ...facts, dependencies });
}

export function parseFacts(json: string): ModuleFacts {
  const facts = JSON.parse(json) as ModuleFacts;
  const dependencies = facts.dependencies as WithSource[];
  for (const fact of dependencies) {
    if (HAS_IMPORT_SOURCE.has(fact.kind) && typeof fact.source === "number") {
      fact.source = dependencies[fact.source].source;
    }
  }
  return facts;
}
