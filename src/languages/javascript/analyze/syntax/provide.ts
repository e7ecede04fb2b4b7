// ProvidePlugin's names: free variables that stand for modules.
import type { ProvidedFact } from "../../dependencies/ProvidedDependency";
import { rangeOf } from "../../parse/ast";
import type { Analysis } from "../Analysis";
import { replaceReference } from "../references";
import type { SyntaxFeature } from "./index";

export const addProvisions: SyntaxFeature = (names, { provisions }) => {
  for (const [name, { request, path }] of Object.entries(provisions)) {
    const variable = name.includes(".") ? `__webpack_provided_${name.replaceAll(".", "_dot_")}` : name;
    names.add(name, {
      use(analysis, reference) {
        declareOnce(analysis, { kind: "provided", request, path, variable, range: rangeOf(reference.node) });
        return variable === name || replaceReference(analysis, reference, variable);
      },
    });
  }
};

function declareOnce(analysis: Analysis, fact: ProvidedFact): void {
  const declared = (analysis.facts.providedNames ??= []);
  if (declared.includes(fact.variable)) return;
  declared.push(fact.variable);
  // The variable is declared at the top of the module, so the module is needed there and not behind a split point.
  analysis.facts.dependencies.push(fact);
}
