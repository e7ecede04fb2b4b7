// `module`, `exports` and the top-level `this`.
import { RuntimeGlobals } from "../../../../render/RuntimeGlobals";
import { staticKey, type CallNode, type NodeOf } from "../../parse/ast";
import type { Analysis } from "../Analysis";
import { freeNameOf } from "../chains";
import { CommonJsExports } from "../CommonJsExports";
import { evaluateString } from "../evaluate";
import type { NameHandler } from "../NameTable";
import { replaceReference } from "../references";
import { walkExpression } from "../walk-expressions";
import type { SyntaxFeature } from "./index";
import { declareVariable } from "./replacements";

/** The spellings of the exports object, and what each needs from the runtime. */
const EXPORTS_OBJECTS = new Map<string | undefined, string>([
  ["exports", RuntimeGlobals.exports],
  ["module.exports", RuntimeGlobals.module],
  ["this", RuntimeGlobals.thisAsExports],
]);

export const addCommonJsVariables: SyntaxFeature = (names, { options, sourceType }, isEsm) => {
  if (options.commonjs === false || sourceType === "module") return;
  const decorator = isEsm ? RuntimeGlobals.harmonyModuleDecorator : RuntimeGlobals.nodeModuleDecorator;
  names.add("module", {
    typeOf: () => "object",
    use(analysis) {
      if (!isEsm) analysis.stateOf(CommonJsExports).escape();
      return useModule(analysis, "module", decorator);
    },
  });
  names.add("module.id", { use: (analysis) => useModule(analysis, "module.id", RuntimeGlobals.moduleId) });
  names.add("module.loaded", {
    use: (analysis) => useModule(analysis, "module.loaded", RuntimeGlobals.moduleLoaded),
  });
  if (isEsm) return;
  if (options.topLevelThis === "global") {
    names.add("this", {
      use: (analysis, reference) =>
        replaceReference(analysis, reference, RuntimeGlobals.global, RuntimeGlobals.global),
    });
  }
  for (const [name, helper] of EXPORTS_OBJECTS) names.add(name!, exportsObjectHandler(helper));
  names.add("exports", { typeOf: () => "object" });
  names.add("module.exports", { assign: replaceExports });
  names.add("arguments", {
    use(analysis, reference) {
      // A direct `eval` may have declared a variable of this name.
      if (analysis.thisOwner || analysis.usesEval) return;
      // Outside every function, they are those that Node passes to a module, in Node's order.
      const { moduleArgument, exportsArgument } = analysis.facts;
      const { exports, require, module } = RuntimeGlobals;
      const list = `(function () { return arguments; })(${exportsArgument}, ${require}, ${moduleArgument})`;
      analysis.stateOf(CommonJsExports).escape();
      const variable = declareVariable(analysis, "__webpack_arguments__", [list]);
      return replaceReference(analysis, reference, variable, exports, require, module);
    },
  });
  names.add("Object.defineProperty", { call: defineExport });
};

function useModule(analysis: Analysis, construct: string, helper: string): true {
  analysis.preventConcatenation(construct);
  analysis.require(helper);
  return true;
}

function exportsObjectHandler(helper: string): NameHandler {
  return {
    use(analysis, { members, memberNodes, role, parent }) {
      const exports = analysis.stateOf(CommonJsExports);
      analysis.require(helper);
      const isAssigned =
        role === "write" && parent?.type === "AssignmentExpression" && parent.operator === "=";
      if (members.length === 1 && isAssigned) exports.assign(members[0], memberNodes[0], parent);
      else if (members.length > 0) exports.read(members, memberNodes[0], role);
      else if (role !== "typeof") exports.escape();
      return true;
    },
  };
}

/** `module.exports = value`. */
function replaceExports(analysis: Analysis, node: NodeOf<"AssignmentExpression">): boolean {
  // When the assignment's own value is used, the object has another name.
  if (node.operator !== "=" || analysis.statementValue !== node) return false;
  const exports = analysis.stateOf(CommonJsExports);
  analysis.require(RuntimeGlobals.module);
  exports.replace(node.right);
  if (exports.passOn(undefined, node.right)) return true;
  const properties = node.right.type === "ObjectExpression" ? node.right.properties : undefined;
  if (!properties) exports.escape();
  for (const property of properties ?? []) {
    const name =
      property.type === "Property" && !property.computed ? staticKey(property.key, false) : undefined;
    if (name === undefined || name === "__proto__" || property.type !== "Property") exports.escape();
    else exports.addProperty(name, property, node);
  }
  walkExpression(analysis, node.right);
  return true;
}

/** `Object.defineProperty(exports, "name", descriptor)`. */
function defineExport(analysis: Analysis, node: CallNode): boolean {
  const [object, key, descriptor] = node.arguments;
  if (
    node.arguments.length !== 3 ||
    analysis.statementValue !== node ||
    descriptor.type === "SpreadElement"
  ) {
    return false;
  }
  const objectName = freeNameOf(analysis, object);
  const helper = EXPORTS_OBJECTS.get(objectName);
  const name = helper && evaluateString(analysis, key);
  if (name === undefined || (objectName === "this" && analysis.settings.options.topLevelThis === "global")) {
    return false;
  }
  analysis.require(helper!);
  analysis.freeNames.add("Object");
  analysis.stateOf(CommonJsExports).define(name, node, descriptor);
  walkExpression(analysis, key);
  walkExpression(analysis, descriptor);
  return true;
}
