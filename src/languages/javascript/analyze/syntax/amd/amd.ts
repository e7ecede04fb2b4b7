// AMD: `define`, and the form of `require` that takes a list.
import { RuntimeGlobals } from "../../../../../render/RuntimeGlobals";
import { rangeOf, type CallNode } from "../../../parse/ast";
import type { Analysis } from "../../Analysis";
import { evaluateString } from "../../evaluate";
import { isOverwritten, replaceReference } from "../../references";
import { endPromise } from "../commonjs/split-points";
import type { SyntaxFeature } from "../index";
import { alwaysPresent, declareVariable, ownVariable, standsFor, replacedBy } from "../replacements";
import { findCallback, walkCallback } from "../requests/callbacks";
import { LocalModules, type NamedDefinition } from "./LocalModules";
import { isRequestList, rewriteRequestList, specialValue } from "./request-lists";

const { amdDefine, amdOptions, runAmdFactory, uncaughtErrorHandler } = RuntimeGlobals;
const VALUES = "__webpack_amd_values__";

export const addAmd: SyntaxFeature = (names, { options, sourceType }, isEsm) => {
  if (options.amd === false || sourceType === "module") return;
  const amdFlag = { ...alwaysPresent("object"), ...standsFor(amdOptions, amdOptions) };
  names.add("require", { call: rewriteRequire });
  names.add("require.amd", amdFlag);
  names.add("__webpack_amd_options__", amdFlag);
  if (options.requireJs) addRequireJs(names);
  if (isEsm) return;
  names.add("define.amd", amdFlag);
  names.add("define", {
    ...alwaysPresent("function"),
    call: rewriteDefine,
    alias: replacedBy(amdDefine, amdDefine),
    use(analysis, reference) {
      if (!isOverwritten(reference)) return replaceReference(analysis, reference, amdDefine, amdDefine);
      if (!analysis.scopes.lookUp("define")) declareVariable(analysis, "define");
      return true;
    },
  });
};

/** The parts of the require.js API that configure a loader, of which a bundle has none. */
function addRequireJs(names: Parameters<SyntaxFeature>[0]): void {
  for (const name of ["require.config", "requirejs.config"]) {
    names.add(name, { call: replacedBy("undefined") });
  }
  names.add("require.version", standsFor('"0.0.0"'));
  names.add("requirejs.onError", standsFor(uncaughtErrorHandler, uncaughtErrorHandler));
}

/** `define(name?, requests?, factory)` becomes a call of a helper with a module object, the exports and the factory. */
function rewriteDefine(analysis: Analysis, node: CallNode): boolean {
  const operands = [...node.arguments];
  const factory = operands.pop();
  const name = evaluateString(analysis, operands[0]);
  // UMD wrappers pass a variable as the name. No request can then refer to the definition, so it is an anonymous one.
  const isNamed = name !== undefined || (operands.length === 2 && operands[0].type === "Identifier");
  const [list, ...others] = isNamed ? operands.slice(1) : operands;
  if (!factory || factory.type === "SpreadElement" || others.length > 0) return false;
  if (list && !isRequestList(analysis, list)) return false;

  const ownModule = ownVariable(analysis, "module");
  let head = "";
  const write = (module: string) =>
    analysis.edit(node.start, (list ?? factory).start, `${runAmdFactory}(${module}, ${head}`);
  const locals = analysis.stateOf(LocalModules);
  let definition: NamedDefinition | undefined;
  if (name !== undefined) {
    definition = { name, variable: locals.nextVariable(), ownModule, write, isRequested: false };
    locals.add(definition);
  }

  let requireAt = 0;
  if (list) {
    requireAt = rewriteRequestList(analysis, list, definition);
    analysis.edit(list.end, factory.start, ", (");
  } else {
    const requests = factory.type === "ObjectExpression" ? [] : ["require", "exports", "module"];
    head = `[${requests.map((request) => specialValue(analysis, request, definition)).join(", ")}], (`;
  }
  walkCallback(analysis, factory, requireAt);
  analysis.edit(factory.end, node.end, "))");
  analysis.require(runAmdFactory);
  if (definition) locals.publish(definition);
  else write(ownModule);
  return true;
}

/** `require(requests, callback?, onError?)` is a split point. */
function rewriteRequire(analysis: Analysis, node: CallNode): boolean {
  const [list, callback, onError, ...others] = node.arguments;
  if (!list || others.length > 0 || !isRequestList(analysis, list)) return false;
  const isFunction = callback !== undefined && findCallback(callback) !== undefined;
  let requireAt = -1;
  analysis.addBlock({ options: {}, range: rangeOf(node) }, () => {
    const suffix = `.then(function () { var ${VALUES} = `;
    analysis.addDependency({
      kind: "split-point",
      type: "AMD require",
      range: [node.start, list.start],
      suffix,
    });
    requireAt = rewriteRequestList(analysis, list);
    if (isFunction) walkCallback(analysis, callback, requireAt);
  });
  if (callback && !isFunction) walkCallback(analysis, callback, requireAt);
  if (callback) analysis.edit(list.end, callback.start, "; (");
  const call = callback ? `).apply(null, ${VALUES})` : "";
  const usesThis = /\bthis\b/.test(analysis.source.slice(list.start, (callback ?? list).end));
  endPromise(analysis, node, callback ?? list, `${call}; }${usesThis ? ".bind(this)" : ""})`, onError);
  return true;
}
