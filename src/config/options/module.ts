import type { Module } from "../../graph/Module";
import { boolean, fn, nonEmptyString, object, oneOrMany, regexp, union } from "../schema";
import { generatorByType } from "./generator";
import { contextProperties, parserByType } from "./parser";
import { rules } from "./rules";

export const moduleOptions = object({
  /** Which loaders and settings apply to which files. Every rule that matches applies. */
  rules,
  /** The built-in rules, which apply before `rules`. "..." stands for the usual ones. */
  defaultRules: rules,
  /** How modules are read, for each module type. */
  parser: parserByType,
  /** What is written for modules, for each module type. */
  generator: generatorByType,
  /** Files that are bundled as they are, without a search for imports. */
  noParse: oneOrMany(union(regexp, nonEmptyString, fn<(request: string) => boolean>())),
  /**
   * Whether a rebuild in watch mode may reuse the requests that led to a module. A function decides for each module.
   */
  unsafeCache: union(boolean, fn<(module: Module) => boolean>()),
  ...contextProperties,
});
