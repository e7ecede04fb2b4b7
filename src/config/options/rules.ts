import type { Foreign } from "../../support/foreign";
import {
  type Falsy,
  type Infer,
  type Schema,
  absolutePath,
  anything,
  array,
  boolean,
  defaultItems,
  each,
  falsy,
  fn,
  lazy,
  literal,
  nonEmptyString,
  object,
  oneOrMany,
  record,
  regexp,
  string,
  union,
} from "../schema";
import { resolve } from "./resolve";

export type RuleSetCondition =
  | string
  | RegExp
  | ((value: string) => boolean)
  | { and?: RuleSetCondition[]; or?: RuleSetCondition[]; not?: RuleSetCondition; glob?: string | string[] }
  | RuleSetCondition[];

function conditionOver(text: Schema<string>): Schema<RuleSetCondition> {
  const nested = lazy<RuleSetCondition>(() => whole);
  const logical = object({
    and: array(nested),
    or: array(nested),
    not: nested,
    glob: oneOrMany(nonEmptyString),
  });
  const whole: Schema<RuleSetCondition> = union(
    regexp,
    text,
    fn<(value: string) => boolean>(),
    logical,
    array(nested),
  );
  return whole;
}

export const condition = conditionOver(string);
const pathCondition = conditionOver(absolutePath);

const loaderOptions = union(string, record(anything));
const loaderUse = object({
  loader: nonEmptyString,
  options: loaderOptions,
  ident: string,
  sourceTest: condition,
});

export type RuleSetUseItem = string | Infer<typeof loaderUse> | ((data: Foreign) => RuleSetUse);
export type RuleSetUse = RuleSetUseItem | (RuleSetUseItem | Falsy)[];

const useItem = union(loaderUse, fn<(data: Foreign) => RuleSetUse>(), nonEmptyString);

const properties = {
  ...each(pathCondition, "test", "include", "exclude", "resource", "realResource", "issuer"),
  ...each(
    condition,
    "resourceQuery",
    "resourceFragment",
    "scheme",
    "mimetype",
    "dependency",
    "phase",
    "issuerLayer",
    "compiler",
    "descriptionRelativePath",
  ),
  ...each(record(condition), "descriptionData", "with", "assert"),
  glob: oneOrMany(nonEmptyString),

  use: union(array(union(falsy, useItem)), useItem),
  loader: nonEmptyString,
  options: loaderOptions,
  enforce: literal("pre", "post"),
  type: string,
  layer: string,
  sideEffects: boolean,
  extractSourceMap: boolean,
  parser: record(anything),
  generator: record(anything),
  resolve,
};

export interface RuleSetRule extends Infer<ReturnType<typeof object<typeof properties>>> {
  oneOf?: (RuleSetRule | Falsy)[];
  rules?: (RuleSetRule | Falsy)[];
}

const nestedRules = array(
  union(
    falsy,
    lazy<RuleSetRule>(() => rule),
  ),
);
export const rule: Schema<RuleSetRule> = object({ ...properties, oneOf: nestedRules, rules: nestedRules });

export const rules = array(union(defaultItems, falsy, rule));
