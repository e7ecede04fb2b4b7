import type { Chunk } from "../../graph/Chunk";
import type { Module } from "../../graph/Module";
import type { Foreign } from "../../support/foreign";
import {
  type Infer,
  array,
  atLeast,
  boolean,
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
  /** The text between the parts of a generated chunk name. */
  automaticNameDelimiter: nonEmptyString,
  /** The chunks to take modules from: "async" for those of `import()`, "initial" for entries, or "all". */
  chunks: union(literal("initial", "async", "all"), regexp, fn<(chunk: Chunk) => boolean | undefined>()),
  /** The fewest bytes of source that a new chunk may have. */
  minSize: sizes,
  /** The fewest bytes that a split must take out of the original chunks, all together. */
  minSizeReduction: sizes,
  /** Cuts a chunk with more bytes of source than this into parts, as far as `minSize` allows. */
  maxSize: sizes,
  /** Like `maxSize`, only for chunks that are loaded on demand. */
  maxAsyncSize: sizes,
  /** Like `maxSize`, only for chunks that an entry loads at once. */
  maxInitialSize: sizes,
};

const inheritedProperties = {
  ...sizeProperties,
  /** The fewest bytes that a split may leave behind in a chunk, unless it leaves none. */
  minRemainingSize: sizes,
  /** From this many bytes on, a split ignores `minRemainingSize` and the limits on requests. */
  enforceSizeThreshold: sizes,
  /** How many chunks must share a module before it is moved. */
  minChunks: atLeast(1),
  /** The most files that one `import()` may load after splitting. */
  maxAsyncRequests: atLeast(1),
  /** The most files that one entry may load after splitting. */
  maxInitialRequests: atLeast(1),
  /** The name of the new chunk. Modules that get the same name go into one chunk. */
  name: union(off, string, fn<(module: Module, chunks: Chunk[], key: string) => string | undefined>()),
  /** Takes the place of `output.filename` for the new chunks. */
  filename: filenameTemplate,
  /** Shares a module only among chunks that use the same exports of it. */
  usedExports: boolean,
};

const cacheGroup = object({
  ...inheritedProperties,
  /** The modules of this group. A string or a regular expression is matched against the path. */
  test: union(regexp, string, globCondition, fn<(module: Module, context: Foreign) => boolean>()),
  /** Matches the module type, such as "css/mini-extract". */
  type: union(regexp, string, fn<(type: string) => boolean>()),
  /** Matches the layer of the module. */
  layer: union(regexp, string, fn<(layer: string | null) => boolean>()),
  /** A module that fits several groups goes to the one with the highest. */
  priority: number,
  /** Makes the chunk whatever the inherited limits on size, sharing and requests say. */
  enforce: boolean,
  /** Keeps a chunk that already holds exactly these modules, instead of making a new one. */
  reuseExistingChunk: boolean,
  /** A word for the generated chunk id, by default the group's key. */
  idHint: string,
});
export type CacheGroupOptions = Infer<typeof cacheGroup>;

export const splitChunks = object({
  ...inheritedProperties,
  /** Named groups of modules, each with its own limits. `false` turns off "default" or "defaultVendors". */
  cacheGroups: record(
    union(
      off,
      regexp,
      string,
      fn<(module: Module) => CacheGroupOptions | CacheGroupOptions[] | void>(),
      cacheGroup,
    ),
  ),
  /** The size limits for chunks that no cache group made. */
  fallbackCacheGroup: object(sizeProperties),
  /** The source types that a plain number in a size limit applies to. */
  defaultSizeTypes: array(string),
  /** Puts a hash in place of the path in the names of parts that `maxSize` makes. */
  hidePathInfo: boolean,
  /** How many rounds to spend looking for smaller sets of chunks that share modules. */
  dedupDepth: atLeast(0),
});
