import { constant } from "../evaluate";
import { replaceReference } from "../references";
import { ThisUses } from "../ThisUses";
import type { SyntaxFeature } from "./index";

export const addLanguageGlobals: SyntaxFeature = (names, _settings, isEsm) => {
  names.add("undefined", {
    evaluate: (_analysis, members) => (members.length === 0 ? constant(undefined) : undefined),
  });
  names.add("eval", {
    // A direct `eval` can reach every name in scope, so none may be cut or renamed.
    call(analysis) {
      analysis.usesEval = true;
      analysis.stateOf(ThisUses).note();
      analysis.evalOwners.add(analysis.owner);
      analysis.preventConcatenation("eval()");
      analysis.facts.inlineBailout ??= "eval()";
    },
  });
  if (isEsm) {
    names.add("this", { use: (analysis, reference) => replaceReference(analysis, reference, "undefined") });
  }
};
