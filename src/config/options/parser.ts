import type { Module } from "../../graph/Module";
import type { Foreign } from "../../support/foreign";
import {
  anything,
  array,
  boolean,
  each,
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

const pathGlobal = literal(false, true, "warn-mock", "mock", "node-module", "eval-only");

export const node = object({
  global: literal(false, true, "warn"),
  __filename: pathGlobal,
  __dirname: pathGlobal,
});
export const amd = union(off, record(anything));

/** How a request that is built from an expression becomes a context. Also accepted directly under `module`. */
export const contextProperties = {
  ...each(
    boolean,
    "exprContextCritical",
    "exprContextRecursive",
    "unknownContextCritical",
    "unknownContextRecursive",
    "wrappedContextCritical",
    "wrappedContextRecursive",
    "strictExportPresence",
    "strictThisContextOnImports",
  ),
  ...each(union(regexp, boolean), "exprContextRegExp", "unknownContextRegExp"),
  ...each(string, "exprContextRequest", "unknownContextRequest"),
  wrappedContextRegExp: regexp,
};

const urlHints = array(record(anything));

export const javascriptParser = openObject({
  ...contextProperties,
  amd,
  node: union(off, node),
  ...each(
    boolean,
    "anonymousDefaultExportName",
    "browserify",
    "commonjs",
    "commonjsMagicComments",
    "deferImport",
    "dynamicUrl",
    "esm",
    "harmony",
    "import",
    "importMetaContext",
    "requireContext",
    "requireEnsure",
    "requireInclude",
    "requireJs",
    "sourceImport",
    "specNamespaceObject",
    "system",
    "typescript",
  ),
  createRequire: union(boolean, string),
  dynamicImportMode: literal("eager", "weak", "lazy", "lazy-once"),
  dynamicImportFetchPriority: literal("low", "high", "auto", false),
  ...each(union(number, boolean), "dynamicImportPrefetch", "dynamicImportPreload", "dynamicImportCssPreload"),
  ...each(
    literal("error", "warn", "auto", false),
    "exportsPresence",
    "importExportsPresence",
    "reexportExportsPresence",
  ),
  importMeta: union(boolean, literal("preserve-unknown"), record(boolean)),
  overrideStrict: literal("strict", "non-strict"),
  strictModeViolations: literal("error", "warn", false),
  topLevelThis: literal("exports", "global"),
  pureFunctions: array(string),
  url: union(literal("relative"), boolean),
  urlHints,
  ...each(union(array(string), boolean), "worker", "worklet"),
  parse: fn<(code: string, options: Foreign) => Foreign>(),
});

export const assetParser = object({
  dataUrlCondition: union(
    object({ maxSize: number }),
    fn<(source: string | Buffer, context: { filename: string; module: Module }) => boolean>(),
  ),
});

export const jsonParser = object({
  exportsDepth: number,
  namedExports: boolean,
  parse: fn<(input: string) => unknown>(),
});

export const cssExportType = literal("link", "text", "css-style-sheet", "style");

const cssProperties = {
  ...each(
    boolean,
    "import",
    "url",
    "namedExports",
    "customMedia",
    "customSelectors",
    "fontPreload",
    "parseErrors",
  ),
  as: literal("stylesheet", "block-contents"),
  exportType: cssExportType,
  urlHints,
};

export const cssModuleParser = object({
  ...cssProperties,
  ...each(boolean, "animation", "container", "customIdents", "dashedIdents", "function", "grid", "pure"),
});

export const parserByType = openObject(
  {
    ...each(javascriptParser, "javascript", "javascript/auto", "javascript/dynamic", "javascript/esm"),
    asset: assetParser,
    ...each(object({}), "asset/bytes", "asset/inline", "asset/resource", "asset/source"),
    json: jsonParser,
    css: object(cssProperties),
    ...each(cssModuleParser, "css/auto", "css/global", "css/module"),
  },
  record(anything),
);
