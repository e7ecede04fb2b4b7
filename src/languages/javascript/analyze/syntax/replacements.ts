// Ways to write generated code in the place of a name, which several features share.
import { unsupportedSyntax } from "../../../../diagnostics/catalogue/syntax";
import { RuntimeGlobals } from "../../../../render/RuntimeGlobals";
import type { Placeholder } from "../../dependencies/place/placeholders";
import type { CodeWithPlaceholders } from "../../dependencies/place/FilledCodeDependency";
import { rangeOf, type Node } from "../../parse/ast";
import type { Analysis } from "../Analysis";
import { CommonJsExports } from "../CommonJsExports";
import { TRUTHY } from "../evaluate";
import type { NameHandler, Reference } from "../NameTable";
import { replaceReference } from "../references";

class Prologue {
  readonly declared = new Set<string>();
}

/** Declares a variable at the top of the module, once. */
export function declareVariable(analysis: Analysis, name: string, value?: CodeWithPlaceholders): string {
  const { declared } = analysis.stateOf(Prologue);
  if (declared.has(name)) return name;
  declared.add(name);
  analysis.preventHoisting(name);
  const code = value ? [`var ${name} = `, ...value, ";"] : [`var ${name};`];
  analysis.facts.dependencies.push({ kind: "filled-code", code });
  return name;
}

/** A name for the module's own `module` or `exports` that no declaration in scope hides. */
export function ownVariable(analysis: Analysis, which: "module" | "exports"): string {
  const parameter = analysis.facts[`${which}Argument`];
  analysis.require(RuntimeGlobals[which]);
  analysis.preventHoisting(which);
  if (!analysis.facts.isEsm) analysis.stateOf(CommonJsExports).escape();
  if (!analysis.scopes.lookUp(parameter)) return parameter;
  return declareVariable(analysis, `__webpack_own_${which}__`, [parameter]);
}

/** Notes that generated code uses a variable of the platform. Returns whether the module hides it here. */
export function usePlatformVariable(analysis: Analysis, name: string): boolean {
  const isHidden =
    analysis.scopes.lookUp(name) !== undefined || analysis.stateOf(Prologue).declared.has(name);
  if (isHidden) analysis.facts.inlineBailout ??= `its own ${name}`;
  analysis.freeNames.add(name);
  return isHidden;
}

export function nativeRequire(analysis: Analysis): Placeholder & { hidden: boolean } {
  return { fill: "native-require", hidden: usePlatformVariable(analysis, "require") };
}

/** Like `replaceReference`, for code with placeholders. */
export function fillReference(
  analysis: Analysis,
  { node, shorthand }: Reference,
  code: CodeWithPlaceholders,
): true {
  const key = shorthand ? [`${analysis.source.slice(node.start, node.end)}: `] : [];
  if (typeof code[0] === "string" && code[0].startsWith("(")) guardStatement(analysis, node);
  analysis.addDependency({ kind: "filled-code", code: [...key, ...code], range: rangeOf(node) });
  return true;
}

/** To be called before `node` is replaced by code that starts with "(". */
export function guardStatement(analysis: Analysis, node: Node): void {
  if (analysis.needsGuard(node)) analysis.edit(node.start, node.start, ";");
}

/** For a name whose value is always an object or a function. */
export function alwaysPresent(type: "function" | "object"): NameHandler {
  return {
    typeOf: () => type,
    evaluate: (_analysis, members) => (members.length === 0 ? TRUTHY : undefined),
  };
}

/** For a handler's `call` or `alias`: the whole expression becomes `code`. */
export function replacedBy(code: string, ...helpers: string[]): (analysis: Analysis, node: Node) => true {
  return (analysis, node) => {
    analysis.replace(node, code, ...helpers);
    return true;
  };
}

export function standsFor(code: string, ...helpers: string[]): NameHandler {
  return { use: (analysis, reference) => replaceReference(analysis, reference, code, ...helpers) };
}

/** For a part of another loader's API. It gives undefined, also when it is called. */
export function unsupported(name: string, fix?: string): NameHandler {
  const replace = (analysis: Analysis, node: Node, code: string): true => {
    analysis.report("warning", unsupportedSyntax(name, fix), node);
    analysis.replace(node, code);
    return true;
  };
  return {
    call: (analysis, node) => replace(analysis, node, "undefined"),
    use(analysis, { node, role, members }) {
      // The left side of an assignment must stay one.
      return replace(analysis, node, role === "write" && members.length === 0 ? "({}).ignored" : "undefined");
    },
  };
}
