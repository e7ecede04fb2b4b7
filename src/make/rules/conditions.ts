import type { RuleSetCondition } from "../../config/types";
import { invalidRule } from "../../diagnostics/catalogue/make";
import { toError } from "../../diagnostics/WebpackError";
import type { Foreign } from "../../support/foreign";
import { globToRegExp } from "../../support/glob";
import { isAbsolutePath } from "../../support/paths";

export interface Condition {
  /** The verdict when the data has no such property. */
  matchWhenEmpty: boolean;
  fn(value: Foreign): boolean;
}

export function compileCondition(path: string, condition: RuleSetCondition): Condition {
  const fn = toPredicate(path, condition);
  return { fn, matchWhenEmpty: verdictOnEmpty(path, fn) };
}

function verdictOnEmpty(path: string, fn: Condition["fn"]): boolean {
  try {
    return Boolean(fn(""));
  } catch (error) {
    throw toError(invalidRule(path, `its function threw: ${(error as Error).message}`));
  }
}

function toPredicate(path: string, condition: RuleSetCondition | undefined): Condition["fn"] {
  if (condition === "") return (value) => value === "";
  if (!condition) throw toError(invalidRule(path, `${condition} is not a condition`));
  if (typeof condition === "string") {
    return (value) => typeof value === "string" && value.startsWith(condition);
  }
  if (typeof condition === "function") return condition;
  if (Array.isArray(condition)) {
    const alternatives = toPredicates(path, condition);
    return (value) => alternatives.some((matches) => matches(value));
  }
  if (isRegExp(condition)) return fromRegExp(condition);

  const parts = Object.entries(condition)
    .filter(([, operand]) => operand !== undefined)
    .map(([operator, operand]) => fromOperator(`${path}.${operator}`, operator, operand));
  if (parts.length === 0) throw toError(invalidRule(path, "the condition is empty"));
  return (value) => parts.every((matches) => matches(value));
}

/** Also true of a regular expression made in another realm. */
function isRegExp(value: object): value is RegExp {
  return typeof (value as RegExp).test === "function";
}

function fromRegExp(pattern: RegExp): Condition["fn"] {
  // `test` on a global expression would go on from its last match.
  if (pattern.global) return (value) => typeof value === "string" && value.search(pattern) >= 0;
  return (value) => typeof value === "string" && pattern.test(value);
}

function toPredicates(path: string, conditions: RuleSetCondition[]): Condition["fn"][] {
  return conditions.map((condition, index) => toPredicate(`${path}[${index}]`, condition));
}

function fromOperator(path: string, operator: string, operand: unknown): Condition["fn"] {
  switch (operator) {
    case "or":
      return toPredicate(path, operand as RuleSetCondition);
    case "and": {
      const parts = toPredicates(path, operand as RuleSetCondition[]);
      return (value) => parts.every((matches) => matches(value));
    }
    case "not": {
      const matches = toPredicate(path, operand as RuleSetCondition);
      return (value) => !matches(value);
    }
    case "glob":
      return fromGlobs([operand as string | string[]].flat());
    default:
      throw toError(invalidRule(path, 'a condition may only have "and", "or", "not" and "glob"'));
  }
}

export function fromGlobs(globs: string[]): Condition["fn"] {
  const compile = (glob: string) => {
    if (isAbsolutePath(glob)) return globToRegExp(glob.startsWith("/") ? glob : glob.replaceAll("\\", "/"));
    return globToRegExp(`**/${glob.replace(/^\.\//, "")}`);
  };
  const included = globs.filter((glob) => !glob.startsWith("!")).map(compile);
  const excluded = globs.filter((glob) => glob.startsWith("!")).map((glob) => compile(glob.slice(1)));
  return (value) => {
    if (typeof value !== "string" || value === "") return false;
    const matches = (pattern: RegExp) => pattern.test(value.replaceAll("\\", "/"));
    return (included.length === 0 || included.some(matches)) && !excluded.some(matches);
  };
}
