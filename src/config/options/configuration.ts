import type { Compilation } from "../../compiler/Compilation";
import {
  absolutePath,
  anything,
  array,
  atLeast,
  boolean,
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
  /** How many milliseconds to wait for more changes before a rebuild starts. */
  aggregateTimeout: number,
  /** Also watches the symbolic links that lead to a file. */
  followSymlinks: boolean,
  /** Files whose changes start no rebuild, as globs or a regular expression. */
  ignored: union(array(nonEmptyString), regexp, nonEmptyString),
  /**
   * Checks files at this interval in milliseconds, for disks that send no events, such as network shares.
   */
  poll: union(number, boolean),
  /** Stops watching when standard input closes. */
  stdin: boolean,
});

/** Settings that webpack does not have. */
export const ownSettings = object({
  /** Forces the native parser or the portable one. "auto" takes the native one wherever it can run. */
  parser: literal("auto", "oxc", "babel"),
  /** The most worker threads to start. `false` or 0 does all work on the main thread. */
  threads: union(boolean, atLeast(0)),
  /** Keeps analyses and minified code on disk between builds. On by default. */
  diskCache: boolean,
  /** Does the work of Babel, ts-loader and Terser with native libraries, as `--native` does. */
  native: boolean,
  /** Moves the exports that only one lazy chunk uses into that chunk. On by default wherever modules are concatenated. */
  lazyExports: boolean,
});

const devtool = union(
  off,
  matching(
    /^(eval|(inline-|hidden-|eval-)?(nosources-)?(cheap-(module-)?)?source-map(-debugids)?)$/,
    '"eval" or "[inline-|hidden-|eval-][nosources-][cheap-[module-]]source-map[-debugids]"',
  ),
);

export const dotenvOptions = object({
  /** The folder that holds the .env files. `false` reads none. */
  dir: union(off, absolutePath),
  /** Only variables whose names start with this get into the bundle. */
  prefix: oneOrMany(nonEmptyString),
  /** The names of the files to read, where a later one wins. `[mode]` stands for the mode. */
  template: array(nonEmptyString),
});

export const configuration = object({
  /** Names this configuration in the output, for `--config-name` and for `dependencies`. */
  name: string,
  /** Chooses the defaults: "development" for debugging, "production" for small output. */
  mode: literal("development", "production", "none"),
  /** The folder that entries and loaders are resolved from, by default the working directory. */
  context: absolutePath,
  /** The files to start from. Each name in an object gives a bundle of its own. */
  entry: entry,
  /** Where the bundle runs, such as web, node, es5 or browserslist. */
  target: union(nonEmptyArray(nonEmptyString), off, nonEmptyString),
  /** Where the bundle is written, what its files are called and what format they have. */
  output,
  /** How each kind of file becomes a module: loaders, parsers and generators. */
  module: moduleOptions,
  /** How the request of an import leads to a file. */
  resolve,
  /** How the name of a loader leads to a file. */
  resolveLoader: resolve,
  /** The plugins to apply, in order. Falsy items are skipped. */
  plugins: array(union(falsy, plugin)),
  /** Tree shaking, code splitting, ids and minifying. */
  optimization,
  /** The kind of source map, such as source-map or eval. A list sets it for each kind of file. */
  devtool: union(
    devtool,
    array(
      object(
        {
          /** The kind of file that this item is for. */
          type: literal("all", "javascript", "css"),
          /** The kind of source map for those files. */
          use: devtool,
        },
        ["type", "use"],
      ),
    ),
  ),
  /** Requests that stay out of the bundle, and where the bundle gets each of them when it runs. */
  externals,
  /** How the bundle gets an external that names no type, such as "commonjs" for a `require` call. */
  externalsType,
  /** Ready-made lists of externals, such as Node's built-in modules. `target` chooses the defaults. */
  externalsPresets,
  /** What becomes of Node's `global`, `__filename` and `__dirname`. `false` leaves them as written. */
  node: union(off, node),
  /** The value that modules see as `define.amd` and `require.amd`. `false` turns AMD syntax off. */
  amd,
  /** Extra properties for the `this` of every loader. */
  loader: record(anything),
  /**
   * Reads .env files and puts their variables in place of `process.env.NAME` and `import.meta.env.NAME`.
   */
  dotenv: union(boolean, dotenvOptions),
  /** Features that webpack 5 has only on request. */
  experiments,
  /** Reuses the work of earlier builds. `false` turns every cache off. */
  cache,
  /** How the caches decide whether a file has changed. */
  snapshot,
  /** Builds again when a file changes. */
  watch: boolean,
  /** How changes are noticed, and how soon they are built. */
  watchOptions,
  /** The options of webpack-dev-server, for `mypack serve`. `false` leaves this configuration unserved. */
  devServer: union(off, record(anything)),
  /** A JSON file that keeps module and chunk ids the same from build to build. */
  recordsPath: union(off, absolutePath),
  /** The records file to read, if it is not `recordsPath`. */
  recordsInputPath: union(off, absolutePath),
  /** The records file to write, if it is not `recordsPath`. */
  recordsOutputPath: union(off, absolutePath),
  /** How much to print after a build, such as errors-only or verbose. */
  stats: stats,
  /** Messages that belong to no single build, such as those of the dev server. */
  infrastructureLogging,
  /** Warnings about output that is too large or slow to load. `false` turns them off. */
  performance: union(off, performance),
  /** Hides each warning that one of these matches. A regular expression is tested on the message. */
  ignoreWarnings: array(
    union(
      regexp,
      object({
        /** Matches the file that the warning names. */
        file: union(regexp, string),
        /** Matches the text of the warning. */
        message: regexp,
        /** Matches the name of the module that the warning is about. */
        module: regexp,
      }),
      fn<WarningFilter>(),
    ),
  ),
  /** Stops at the first error, where a build would go on to find the others. */
  bail: boolean,
  /** Times the build, and reports where the time went. */
  profile: boolean,
  /** `false` skips checking the options of loaders and plugins against their schemas. */
  validate: boolean,
  /** The most modules to build at one time. */
  parallelism: atLeast(1),
  /** The names of other configurations in the array that must be built before this one. */
  dependencies: array(string),
  /** Configuration files that this one is merged on top of. */
  extends: oneOrMany(string),
  /** Settings that webpack does not have. */
  mypack: ownSettings,
});
