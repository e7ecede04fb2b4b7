import type { Chunk } from "../../graph/Chunk";
import type { Module } from "../../graph/Module";
import type { Foreign } from "../../support/foreign";
import {
  type Infer,
  array,
  atLeast,
  boolean,
  each,
  fn,
  literal,
  nonEmptyString,
  number,
  object,
  off,
  record,
  regexp,
  string,
  union,
} from "../schema";
import { filenameTemplate, globCondition } from "./common";

/** Bytes, for all source types or for each. */
const sizes = union(atLeast(0), record(number));

const sizeProperties = {
  automaticNameDelimiter: nonEmptyString,
  chunks: union(literal("initial", "async", "all"), regexp, fn<(chunk: Chunk) => boolean | undefined>()),
  ...each(sizes, "minSize", "minSizeReduction", "maxSize", "maxAsyncSize", "maxInitialSize"),
};

const inheritedProperties = {
  ...sizeProperties,
  ...each(sizes, "minRemainingSize", "enforceSizeThreshold"),
  ...each(atLeast(1), "minChunks", "maxAsyncRequests", "maxInitialRequests"),
  name: union(off, string, fn<(module: Module, chunks: Chunk[], key: string) => string | undefined>()),
  filename: filenameTemplate,
  usedExports: boolean,
};

const cacheGroup = object({
  ...inheritedProperties,
  test: union(regexp, string, globCondition, fn<(module: Module, context: Foreign) => boolean>()),
  type: union(regexp, string, fn<(type: string) => boolean>()),
  layer: union(regexp, string, fn<(layer: string | null) => boolean>()),
  priority: number,
  enforce: boolean,
  reuseExistingChunk: boolean,
  idHint: string,
});
export type CacheGroupOptions = Infer<typeof cacheGroup>;

export const splitChunks = object({
  ...inheritedProperties,
  cacheGroups: record(
    union(
      off,
      regexp,
      string,
      fn<(module: Module) => CacheGroupOptions | CacheGroupOptions[] | void>(),
      cacheGroup,
    ),
  ),
  fallbackCacheGroup: object(sizeProperties),
  defaultSizeTypes: array(string),
  hidePathInfo: boolean,
  dedupDepth: atLeast(0),
});
