// Node's `global`, `__dirname` and `__filename`, as the `node` option has them.
import { nodeGlobalUsed } from "../../../../diagnostics/catalogue/syntax";
import { RuntimeGlobals } from "../../../../render/RuntimeGlobals";
import type { PathName } from "../../dependencies/place/placeholders";
import type { CodeWithPlaceholders } from "../../dependencies/place/FilledCodeDependency";
import type { Node } from "../../parse/ast";
import type { Analysis } from "../Analysis";
import type { NameHandler } from "../NameTable";
import { isOverwritten, replaceReference } from "../references";
import { walkExpression } from "../walk-expressions";
import type { SyntaxFeature } from "./index";
import { fillReference, usePlatformVariable } from "./replacements";

const MOCK_PATHS = { dirname: '"/"', filename: '"/index.js"' };

export const addNodeGlobals: SyntaxFeature = (names, { options: { node }, sourceType, definitions }) => {
  if (!node) return;
  if (node.global) names.add("global", globalObject(node.global === "warn"));
  // A definition of `global.name` also holds for a variable that is given `global`.
  if (node.global && Object.keys(definitions).some((name) => name.startsWith("global."))) {
    names.add("global", {
      alias(analysis, value) {
        walkExpression(analysis, value);
        return true;
      },
    });
  }
  if (sourceType === "module") return;
  for (const name of ["dirname", "filename"] as const) {
    if (!node[`__${name}`]) continue;
    names.add(`__${name}`, {
      place: name,
      use: (analysis, reference) =>
        isOverwritten(reference) ||
        fillReference(analysis, reference, pathCode(analysis, name, reference.node)),
    });
  }
};

function globalObject(warns: boolean): NameHandler {
  return {
    use(analysis, reference) {
      if (warns) analysis.report("warning", nodeGlobalUsed("global", "global"), reference.node);
      const needsHelper = isOverwritten(reference) || analysis.scopes.lookUp("globalThis") !== undefined;
      if (needsHelper) {
        return replaceReference(analysis, reference, RuntimeGlobals.global, RuntimeGlobals.global);
      }
      analysis.freeNames.add("globalThis");
      return fillReference(analysis, reference, [{ fill: "global-object" }]);
    },
  };
}

/** The value of `__dirname` and `import.meta.dirname`, or of their kin. */
export function pathCode(analysis: Analysis, name: PathName, at: Node): CodeWithPlaceholders {
  const { node } = analysis.settings.options;
  const variable = `__${name}` as const;
  const mode = node && node[variable];
  if (mode === true) return [{ fill: "source-path", name }];
  if (mode === "warn-mock") {
    analysis.report("warning", nodeGlobalUsed(analysis.source.slice(at.start, at.end), variable), at);
  }
  if (mode === "mock" || mode === "warn-mock") return [MOCK_PATHS[name]];
  return [{ fill: "output-path", name, hidden: usePlatformVariable(analysis, variable) }];
}
