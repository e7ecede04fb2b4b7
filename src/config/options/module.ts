import type { Module } from "../../graph/Module";
import { boolean, fn, nonEmptyString, object, oneOrMany, regexp, union } from "../schema";
import { generatorByType } from "./generator";
import { contextProperties, parserByType } from "./parser";
import { rules } from "./rules";

export const moduleOptions = object({
  rules,
  defaultRules: rules,
  parser: parserByType,
  generator: generatorByType,
  noParse: oneOrMany(union(regexp, nonEmptyString, fn<(request: string) => boolean>())),
  unsafeCache: union(boolean, fn<(module: Module) => boolean>()),
  ...contextProperties,
});
