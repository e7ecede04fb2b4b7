// SystemJS, when `module.parser.javascript.system` asks for it.
import { deprecatedSyntax } from "../../../../../diagnostics/catalogue/syntax";
import { RuntimeGlobals } from "../../../../../render/RuntimeGlobals";
import { rewriteImport } from "../esm/dynamic-import";
import type { SyntaxFeature } from "../index";
import { alwaysPresent, standsFor, unsupported } from "../replacements";

export const addSystem: SyntaxFeature = (names, { options, sourceType }) => {
  if (!options.system || sourceType === "module") return;
  names.add("System", {
    ...alwaysPresent("object"),
    ...standsFor(RuntimeGlobals.system, RuntimeGlobals.system),
  });
  for (const name of ["System.get", "System.set", "System.register"]) {
    names.add(name, {
      ...unsupported(name),
      evaluate: () => ({ kind: "constant", constant: undefined, sideEffects: true }),
    });
  }
  names.add("System.import", {
    ...alwaysPresent("function"),
    call(analysis, node) {
      if (node.arguments.length !== 1) return false;
      analysis.report("warning", deprecatedSyntax("System.import()", "Use import() instead."), node);
      return rewriteImport(analysis, node, node.arguments[0]);
    },
  });
};
