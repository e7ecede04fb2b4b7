// `module`, `exports` and the top-level `this`.
import { RuntimeGlobals } from "../../../../render/RuntimeGlobals";
import type { NameHandler } from "../NameTable";
import type { SyntaxFeature } from "./index";

function needs(construct: string, helper: string): NameHandler["use"] {
  return (analysis) => {
    analysis.preventConcatenation(construct);
    analysis.require(helper);
    return true;
  };
}

export const addCommonJsVariables: SyntaxFeature = (names, { options, sourceType }, isEsm) => {
  if (options.commonjs === false || sourceType === "module") return;
  const decorator = isEsm ? RuntimeGlobals.harmonyModuleDecorator : RuntimeGlobals.nodeModuleDecorator;
  names.add("module", { typeOf: () => "object", use: needs("module", decorator) });
  names.add("module.id", { use: needs("module.id", RuntimeGlobals.moduleId) });
  names.add("module.loaded", { use: needs("module.loaded", RuntimeGlobals.moduleLoaded) });
  if (isEsm) return;
  names.add("module.exports", { use: needs("module.exports", RuntimeGlobals.module) });
  names.add("exports", { typeOf: () => "object", use: needs("exports", RuntimeGlobals.exports) });
  names.add("this", { use: needs("this", RuntimeGlobals.thisAsExports) });
};
