import { rangeOf } from "../../parse/ast";
import { evaluateString } from "../evaluate";
import type { SyntaxFeature } from "./index";

export const addRequire: SyntaxFeature = (names, { options, sourceType }) => {
  if (options.commonjs === false || sourceType === "module") return;
  names.add("require", {
    typeOf: () => "function",
    call(analysis, node) {
      const request = evaluateString(analysis, node.arguments[0]);
      if (request === undefined) return false;
      analysis.addDependency({ kind: "require", request, range: rangeOf(node), optional: analysis.inTry });
      return true;
    },
  });
};
