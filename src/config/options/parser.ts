import type { Module } from "../../graph/Module";
import type { Foreign } from "../../support/foreign";
import {
  anything,
  array,
  boolean,
  fn,
  literal,
  number,
  object,
  off,
  openObject,
  record,
  regexp,
  string,
  union,
} from "../schema";
import { htmlParser, urlHints } from "./html";

const pathGlobal = literal(false, true, "warn-mock", "mock", "node-module", "eval-only");

export const node = object({
  /** Whether `global` is made to work outside Node. "warn" also reports each use. */
  global: literal(false, true, "warn"),
  /**
   * `true` gives the source's relative path, "mock" gives "/index.js", and `false` leaves it as written.
   */
  __filename: pathGlobal,
  /** `true` gives the source's relative folder, "mock" gives "/", and `false` leaves it as written. */
  __dirname: pathGlobal,
});
export const amd = union(off, record(anything));

/** How a request that is built from an expression becomes a context. Also accepted directly under `module`. */
export const contextProperties = {
  /** Warns of a request that is wholly computed, as in `require(name)`. */
  exprContextCritical: boolean,
  /** Whether `require(name)` can reach files in subfolders. */
  exprContextRecursive: boolean,
  /** Warns where `require` is used as a value, as in `const load = require`. */
  unknownContextCritical: boolean,
  /** Whether a `require` that is used as a value can reach files in subfolders. */
  unknownContextRecursive: boolean,
  /** Warns of a request that is partly computed, as in `require("./pages/" + name)`. */
  wrappedContextCritical: boolean,
  /** Whether the computed part of `require("./pages/" + name)` can reach into subfolders. */
  wrappedContextRecursive: boolean,
  /** The older form of `exportsPresence: "error"`. */
  strictExportPresence: boolean,
  /** Keeps the namespace as `this` in `namespace.method()`, at the price of less tree shaking. */
  strictThisContextOnImports: boolean,
  /** Which files are bundled for `require(name)`. `false` means none. */
  exprContextRegExp: union(regexp, boolean),
  /** Which files are bundled for a `require` that is used as a value. `false` means none. */
  unknownContextRegExp: union(regexp, boolean),
  /** The folder whose files are bundled for `require(name)`. */
  exprContextRequest: string,
  /** The folder whose files are bundled for a `require` that is used as a value. */
  unknownContextRequest: string,
  /** What the computed part of `require("./pages/" + name)` may match. */
  wrappedContextRegExp: regexp,
};

export const javascriptParser = openObject({
  ...contextProperties,
  /** Takes the place of the top-level `amd` for these modules. */
  amd,
  /** Takes the place of the top-level `node` for these modules. */
  node: union(off, node),
  /** Gives a nameless function or class in `export default` the name "default", as the language does. */
  anonymousDefaultExportName: boolean,
  /** Recognizes the wrapper of a file that Browserify has bundled, and leaves its `require` alone. */
  browserify: boolean,
  /** Whether `require`, `module` and `exports` are understood. */
  commonjs: boolean,
  /** Obeys `webpackIgnore` comments in `require()`. */
  commonjsMagicComments: boolean,
  /** Whether `import defer` is understood. */
  deferImport: boolean,
  /** Whether `new URL(path, import.meta.url)` with a computed path bundles the files that it may mean. */
  dynamicUrl: boolean,
  /** Whether `import` and `export` statements are understood. */
  esm: boolean,
  /** The older name of `esm`. */
  harmony: boolean,
  /** Whether `import()` is bundled. `false` leaves it as written. */
  import: boolean,
  /** Whether `import.meta.webpackContext` is understood. */
  importMetaContext: boolean,
  /** Whether `require.context` is understood. */
  requireContext: boolean,
  /** Whether `require.ensure` is understood. */
  requireEnsure: boolean,
  /** Whether `require.include` is understood. */
  requireInclude: boolean,
  /** Whether the members of RequireJS, such as `require.config`, are understood. */
  requireJs: boolean,
  /** Whether `import source` is understood. */
  sourceImport: boolean,
  /**
   * Makes the object of `import * as name` behave exactly as the language says, with sorted, read-only
   * keys.
   */
  specNamespaceObject: boolean,
  /** Whether `System.import` is understood, as an older form of `import()`. */
  system: boolean,
  /** Reads the module as TypeScript. */
  typescript: boolean,
  /**
   * Bundles what is loaded through Node's `createRequire`. A string such as "make from tools" names
   * another source.
   */
  createRequire: union(boolean, string),
  /** The `webpackMode` of each `import()` that has no such comment. */
  dynamicImportMode: literal("eager", "weak", "lazy", "lazy-once"),
  /** The `webpackFetchPriority` of each `import()` that has no such comment. */
  dynamicImportFetchPriority: literal("low", "high", "auto", false),
  /** The `webpackPrefetch` of each `import()` that has no such comment. */
  dynamicImportPrefetch: union(number, boolean),
  /** The `webpackPreload` of each `import()` that has no such comment. */
  dynamicImportPreload: union(number, boolean),
  /** Preloads the stylesheet of each `import()`, without its script. A number sets the order. */
  dynamicImportCssPreload: union(number, boolean),
  /** How to report a name that its module does not export. "auto" is an error only in strict ES modules. */
  exportsPresence: literal("error", "warn", "auto", false),
  /** Takes the place of `exportsPresence` for `import` statements. */
  importExportsPresence: literal("error", "warn", "auto", false),
  /** Takes the place of `exportsPresence` for `export ... from` statements. */
  reexportExportsPresence: literal("error", "warn", "auto", false),
  /**
   * Whether `import.meta` is replaced. "preserve-unknown" keeps members that mypack does not know; an
   * object decides for each.
   */
  importMeta: union(boolean, literal("preserve-unknown"), record(boolean)),
  /** Forces strict mode on or off, whatever the module says. */
  overrideStrict: literal("strict", "non-strict"),
  /** How to report code that cannot run in strict mode when the output is an ES module. */
  strictModeViolations: literal("error", "warn", false),
  /** What `this` means outside functions in a script: its exports, or the global object. */
  topLevelThis: literal("exports", "global"),
  /** The module's top-level functions that have no side effects, so that unused calls can be dropped. */
  pureFunctions: array(string),
  /**
   * Whether `new URL("./file", import.meta.url)` bundles the file. "relative" gives a URL without an
   * origin.
   */
  url: union(literal("relative"), boolean),
  /** Rules that give the files of `new URL()` preload or prefetch links. */
  urlHints,
  /** The calls that start a worker, such as "Worker". "..." stands for the usual ones. */
  worker: union(array(string), boolean),
  /** The calls that load a worklet. "..." stands for the usual ones. */
  worklet: union(array(string), boolean),
  /** Replaces the parser: gets the code, and returns an ESTree syntax tree with its comments. */
  parse: fn<(code: string, options: Foreign) => Foreign>(),
});

export const assetParser = object({
  /** Decides whether a file is inlined as a data URL or written out. */
  dataUrlCondition: union(
    object({
      /** Files of up to this many bytes are inlined. */
      maxSize: number,
    }),
    fn<(source: string | Buffer, context: { filename: string; module: Module }) => boolean>(),
  ),
});

export const jsonParser = object({
  /** How many levels of nested keys are tree shaken. */
  exportsDepth: number,
  /** Allows `import { key } from "./data.json"`. */
  namedExports: boolean,
  /** Replaces `JSON.parse`, for formats such as TOML or JSON5. */
  parse: fn<(input: string) => unknown>(),
});

export const cssExportType = literal("link", "text", "css-style-sheet", "style");

const cssProperties = {
  /** Whether `@import` is bundled. `false` leaves it as written. */
  import: boolean,
  /** Whether the files of `url()` are bundled. `false` leaves them as written. */
  url: boolean,
  /** Exports class names one by one. `false` exports one object as the default. */
  namedExports: boolean,
  /** Puts the definitions of `@custom-media` where they are used. */
  customMedia: boolean,
  /** Puts the definitions of `@custom-selector` where they are used. */
  customSelectors: boolean,
  /** Preloads the first source of each `@font-face`. */
  fontPreload: boolean,
  /** Whether syntax errors in the CSS are reported. Without it they are skipped, as a browser skips them. */
  parseErrors: boolean,
  /** Whether the source is a whole stylesheet, or declarations as in a `style` attribute. */
  as: literal("stylesheet", "block-contents"),
  /** How the stylesheet reaches the page: as a file, a string, a CSSStyleSheet or a style element. */
  exportType: cssExportType,
  /** Rules that give the files of `url()` preload or prefetch links. */
  urlHints,
};

export const cssModuleParser = object({
  ...cssProperties,
  /** Scopes the names of `@keyframes` to the file. */
  animation: boolean,
  /** Scopes the names of containers to the file. */
  container: boolean,
  /** Scopes other names that authors choose, such as those of counters, to the file. */
  customIdents: boolean,
  /** Scopes names that start with two dashes, such as custom properties, to the file. */
  dashedIdents: boolean,
  /** Scopes the names of `@function` to the file. */
  function: boolean,
  /** Scopes the names of grid lines and areas to the file. */
  grid: boolean,
  /** Demands a local class or id in every selector. */
  pure: boolean,
});

export const parserByType = openObject(
  {
    /** For all JavaScript modules. */
    javascript: javascriptParser,
    /** For JavaScript that may use both ES module and CommonJS syntax. */
    "javascript/auto": javascriptParser,
    /** For CommonJS files, such as .cjs. */
    "javascript/dynamic": javascriptParser,
    /** For strict ES modules, such as .mjs. */
    "javascript/esm": javascriptParser,
    /** For files that are inlined or written out by their size. */
    asset: assetParser,
    /** For files that are imported as a Uint8Array. */
    "asset/bytes": object({}),
    /** For files that are imported as a data URL. */
    "asset/inline": object({}),
    /** For files that are written out and imported as a URL. */
    "asset/resource": object({}),
    /** For files that are imported as text. */
    "asset/source": object({}),
    /** For JSON files. */
    json: jsonParser,
    /** For HTML modules. */
    html: htmlParser,
    /** For all stylesheets. */
    css: object(cssProperties),
    /** For stylesheets that are CSS modules if named like x.module.css. */
    "css/auto": cssModuleParser,
    /** For CSS modules whose names are global unless marked `:local`. */
    "css/global": cssModuleParser,
    /** For CSS modules. */
    "css/module": cssModuleParser,
  },
  record(anything),
);
