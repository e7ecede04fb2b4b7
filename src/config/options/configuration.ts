import type { Compilation } from "../../compiler/Compilation";
import {
  absolutePath,
  anything,
  array,
  atLeast,
  boolean,
  described,
  each,
  falsy,
  fn,
  literal,
  matching,
  nonEmptyArray,
  nonEmptyString,
  number,
  object,
  off,
  oneOrMany,
  record,
  regexp,
  string,
  union,
} from "../schema";
import { cache, snapshot } from "./cache";
import { plugin } from "./common";
import { entry } from "./entry";
import { experiments } from "./experiments";
import { externals, externalsPresets, externalsType } from "./externals";
import { moduleOptions } from "./module";
import { optimization } from "./optimization";
import { output } from "./output";
import { amd, node } from "./parser";
import { performance } from "./performance";
import { resolve } from "./resolve";
import { infrastructureLogging, stats } from "./stats";

export type WarningFilter = (warning: Error, compilation: Compilation) => boolean;

export const watchOptions = object({
  aggregateTimeout: number,
  followSymlinks: boolean,
  ignored: union(array(nonEmptyString), regexp, nonEmptyString),
  poll: union(number, boolean),
  stdin: boolean,
});

/** Settings that webpack does not have. */
export const ownSettings = object({
  parser: literal("auto", "oxc", "babel"),
  threads: union(boolean, atLeast(0)),
  diskCache: boolean,
  native: boolean,
});

const devtool = union(
  off,
  matching(
    /^(eval|(inline-|hidden-|eval-)?(nosources-)?(cheap-(module-)?)?source-map(-debugids)?)$/,
    '"eval" or "[inline-|hidden-|eval-][nosources-][cheap-[module-]]source-map[-debugids]"',
  ),
);

export const dotenvOptions = object({
  dir: union(off, absolutePath),
  prefix: oneOrMany(nonEmptyString),
  template: array(nonEmptyString),
});

export const configuration = object({
  name: string,
  mode: described(
    "Chooses the defaults: for debugging, or for small output",
    literal("development", "production", "none"),
  ),
  context: absolutePath,
  entry: described("Adds a file to start from", entry),
  target: described(
    "Where the bundle runs, such as web, node or es5",
    union(nonEmptyArray(nonEmptyString), off, nonEmptyString),
  ),
  output,
  module: moduleOptions,
  resolve,
  resolveLoader: resolve,
  plugins: array(union(falsy, plugin)),
  optimization,
  devtool: described(
    "The kind of source map, such as source-map or eval",
    union(
      devtool,
      array(object({ type: literal("all", "javascript", "css"), use: devtool }, ["type", "use"])),
    ),
  ),
  externals,
  externalsType,
  externalsPresets,
  node: union(off, node),
  amd,
  loader: record(anything),
  dotenv: union(boolean, dotenvOptions),
  experiments,

  cache,
  snapshot,
  watch: described("Builds again when a file changes", boolean),
  watchOptions,
  devServer: union(off, record(anything)),
  ...each(union(off, absolutePath), "recordsPath", "recordsInputPath", "recordsOutputPath"),

  stats: described("How much to print, such as errors-only or verbose", stats),
  infrastructureLogging,
  performance: union(off, performance),
  ignoreWarnings: array(
    union(
      regexp,
      object({ file: union(regexp, string), message: regexp, module: regexp }),
      fn<WarningFilter>(),
    ),
  ),
  bail: boolean,
  profile: described("Times the build, and reports where the time went", boolean),
  validate: boolean,
  parallelism: atLeast(1),
  dependencies: array(string),
  extends: oneOrMany(string),
  mypack: ownSettings,
});
