// Analysis does not know where a module is. What depends on that is left as a formula, and worked out here.
import { pathToFileURL } from "node:url";
import type { Module } from "../../../../graph/Module";
import { dirnameOf, parseResource } from "../../../../support/paths";
import { BINARY_OPERATORS, STRING_METHODS, UNARY_OPERATORS, type Constant } from "../../analyze/operators";

export type PlaceName = "dirname" | "filename" | "url" | "query" | "fragment" | "layer";
export type Pattern = [source: string, flags: string];

export type Formula =
  | string
  | number
  | boolean
  | null
  | { place: PlaceName }
  | { pattern: Pattern }
  | { unary: string; operand: Formula }
  | { binary: string; left: Formula; right: Formula }
  | { method: string; operands: Formula[] };

export function placeOf(module: Module, name: PlaceName): string | null {
  if (name === "layer") return module.layer ?? null;
  const { path, query, fragment } = parseResource((module as { resource?: string }).resource ?? "");
  if (name === "query") return query;
  if (name === "fragment") return fragment;
  if (name === "dirname") return module.context ?? dirnameOf(path);
  return name === "filename" ? path : pathToFileURL(path).href;
}

export function compute(formula: Formula, module: Module): Constant {
  if (typeof formula !== "object" || formula === null) return formula;
  if ("place" in formula) return placeOf(module, formula.place);
  if ("pattern" in formula) return new RegExp(...formula.pattern);
  if ("unary" in formula) {
    const operand = compute(formula.operand, module);
    return formula.unary === "!" ? !operand : UNARY_OPERATORS[formula.unary]!(operand);
  }
  if ("binary" in formula) {
    return BINARY_OPERATORS[formula.binary]!(compute(formula.left, module), compute(formula.right, module));
  }
  const [text, ...operands] = formula.operands.map((operand) => compute(operand, module));
  return Reflect.apply(STRING_METHODS.get(formula.method)!, String(text), operands);
}
