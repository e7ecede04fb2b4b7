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
    /** Matches if all of these do. */
    and: array(nested),
    /** Matches if one of these does. */
    or: array(nested),
    /** Matches if this does not. */
    not: nested,
    /** Matches if one of these globs does. */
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
  /** The loader's package name or path. */
  loader: nonEmptyString,
  /** What the loader gets from `this.getOptions()`. */
  options: loaderOptions,
  /** A name for the options, by which a request string can refer to them. */
  ident: string,
  /** Runs the loader only on files whose text matches. */
  sourceTest: condition,
});

export type RuleSetUseItem = string | Infer<typeof loaderUse> | ((data: Foreign) => RuleSetUse);
export type RuleSetUse = RuleSetUseItem | (RuleSetUseItem | Falsy)[];

const useItem = union(loaderUse, fn<(data: Foreign) => RuleSetUse>(), nonEmptyString);

const properties = {
  /** Matches the file's absolute path, usually by its extension. */
  test: pathCondition,
  /** Matches the file's absolute path, usually by its folder. */
  include: pathCondition,
  /** Files that the rule skips, by their absolute path. */
  exclude: pathCondition,
  /** Matches the file's absolute path, like `test` and `include`. */
  resource: pathCondition,
  /** Matches the path of the file that is read, even where the request poses as another with `!=!`. */
  realResource: pathCondition,
  /** Matches the absolute path of the importing file. */
  issuer: pathCondition,
  /** Matches the query of the request, with its `?`. */
  resourceQuery: condition,
  /** Matches the fragment of the request, with its `#`. */
  resourceFragment: condition,
  /** Matches the scheme of a request that is a URL, such as "data". */
  scheme: condition,
  /** Matches the media type of a data URL. */
  mimetype: condition,
  /** Matches the kind of request, such as "esm", "commonjs" or "url". */
  dependency: condition,
  /** Matches the phase of the import, such as "defer" or "source". */
  phase: condition,
  /** Matches the layer of the importing module. */
  issuerLayer: condition,
  /** Matches the name of the compiler, which tells child compilers apart. */
  compiler: condition,
  /** Matches the file's path inside its package, such as "./lib/index.js". */
  descriptionRelativePath: condition,
  /** Matches fields of the nearest package.json. */
  descriptionData: record(condition),
  /** Matches import attributes, as in `with { type: "json" }`. */
  with: record(condition),
  /** Matches import attributes in their older `assert` form. */
  assert: record(condition),
  /** Matches the file's path against globs. */
  glob: oneOrMany(nonEmptyString),
  /** The loaders to run. The last in the list runs first. */
  use: union(array(union(falsy, useItem)), useItem),
  /** One loader to run: short for `use`. */
  loader: nonEmptyString,
  /** The options of `loader`. */
  options: loaderOptions,
  /** Runs this rule's loaders before ("pre") or after ("post") those of ordinary rules. */
  enforce: literal("pre", "post"),
  /** The module type, such as "asset/resource", "json" or "javascript/auto". */
  type: string,
  /** Puts matching modules, and what they import, in this layer. */
  layer: string,
  /**
   * Overrides `sideEffects` of package.json. `false` lets a module be dropped when its exports are unused.
   */
  sideEffects: boolean,
  /** Reads the source map that a file's `sourceMappingURL` comment names. */
  extractSourceMap: boolean,
  /** Options for reading matching modules, as under `module.parser`. */
  parser: record(anything),
  /** Options for writing matching modules, as under `module.generator`. */
  generator: record(anything),
  /** Options for resolving the requests that matching modules make. */
  resolve,
};

export interface RuleSetRule extends Infer<ReturnType<typeof object<typeof properties>>> {
  /** Nested rules, of which only the first that matches applies. */
  oneOf?: (RuleSetRule | Falsy)[];
  /** Nested rules, of which all that match apply. */
  rules?: (RuleSetRule | Falsy)[];
}

const nestedRules = array(
  union(
    falsy,
    lazy<RuleSetRule>(() => rule),
  ),
);
export const rule: Schema<RuleSetRule> = object({
  ...properties,
  /** Nested rules, of which only the first that matches applies. */
  oneOf: nestedRules,
  /** Nested rules, of which all that match apply. */
  rules: nestedRules,
});

export const rules = array(union(defaultItems, falsy, rule));
