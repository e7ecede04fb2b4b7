import {
  anything,
  array,
  boolean,
  defaultItems,
  falsy,
  fn,
  literal,
  object,
  off,
  record,
  string,
  union,
} from "../schema";
import { plugin } from "./common";
import { splitChunks } from "./split-chunks";

export const minimizeOptions = object({
  /** The options of the script minifier. `false` leaves scripts unminified. */
  javascript: union(off, record(anything)),
  /** The options of the stylesheet minifier. `false` leaves stylesheets unminified. */
  css: union(off, record(anything)),
  /** The options for minifying HTML. `false` leaves it unminified. */
  html: union(off, record(anything)),
  /** The options for minifying XML, such as SVG. `false` leaves it unminified. */
  xml: union(off, record(anything)),
  /** Whether to minify JSON files that are written out. */
  json: boolean,
});

export const optimization = object({
  /** Leaves out the function around an entry's code where its names allow that. */
  avoidEntryIife: boolean,
  /** Checks at build time that the imports of synchronous WebAssembly have matching types. */
  checkWasmTypes: boolean,
  /** Writes the files of a build that has errors. The faulty modules throw when they run. */
  emitOnErrors: boolean,
  /** Skips loading a chunk when another that holds all its modules has been loaded. */
  flagIncludedChunks: boolean,
  /** Puts the values of small exported constants where they are used. */
  inlineExports: boolean,
  /** Follows uses inside a module, so that an import that only unused code needs counts as unused. */
  innerGraph: boolean,
  /** Shortens the import names inside WebAssembly binaries. */
  mangleWasmImports: boolean,
  /** Makes one chunk of those that hold the same modules. */
  mergeDuplicateChunks: boolean,
  /** The older opposite of `emitOnErrors`. */
  noEmitOnErrors: boolean,
  /** Writes relative paths in the records file, so that it works in another checkout. */
  portableRecords: boolean,
  /** Works out the names that each module exports, which tree shaking needs. */
  providedExports: boolean,
  /** Makes `[contenthash]` a hash of the file's final bytes, after minifying. */
  realContentHash: boolean,
  /** Takes modules out of a chunk when all its parents already hold them. */
  removeAvailableModules: boolean,
  /** Drops chunks that hold no module. */
  removeEmptyChunks: boolean,
  /**
   * How modules get ids: "named" is readable, "deterministic" is short and stable. `false` leaves it to a
   * plugin.
   */
  moduleIds: literal("natural", "named", "hashed", "deterministic", "size", false),
  /**
   * How chunks get ids: "named" is readable, "deterministic" is short and stable. `false` leaves it to a
   * plugin.
   */
  chunkIds: literal("natural", "named", "deterministic", "size", "total-size", false),
  /** Scope hoisting: puts modules into one function, which makes the bundle smaller and faster. */
  concatenateModules: union(
    boolean,
    object({
      /** Whether CommonJS modules take part too. */
      commonjs: boolean,
    }),
  ),
  /**
   * Shortens export names: "size" as far as possible, "deterministic" in a way that is stable between
   * builds.
   */
  mangleExports: union(literal("size", "deterministic"), boolean),
  /**
   * Skips unused modules that have no side effects. "flag" goes by package.json and rules only, not by the
   * code.
   */
  sideEffects: union(literal("flag"), boolean),
  /**
   * Tree shaking: drops exports that nothing imports. "global" decides once for all entries, not for each.
   */
  usedExports: union(literal("global"), boolean),
  /** The text that replaces `process.env.NODE_ENV`, by default the mode. `false` leaves it as written. */
  nodeEnv: union(off, string),
  /** Minifies the output. An object is short for `minimizeOptions`. */
  minimize: union(boolean, minimizeOptions),
  /** The settings of the built-in minifiers, for each language. */
  minimizeOptions,
  /** The plugins that minify. "..." stands for the built-in ones. */
  minimizer: array(union(defaultItems, falsy, plugin)),
  /** Moves the runtime out of the entries: "single" into one shared file, "multiple" into one for each. */
  runtimeChunk: union(
    literal("single", "multiple"),
    boolean,
    object({
      /** The name of the runtime's chunk, or a function that gives it for each entry. */
      name: union(string, fn<(entrypoint: { name: string }) => string>()),
    }),
  ),
  /** Moves shared code and packages into chunks of their own. `false` turns that off. */
  splitChunks: union(off, splitChunks),
});
