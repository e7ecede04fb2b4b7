import type { Module } from "../../graph/Module";
import {
  anything,
  atLeast,
  boolean,
  fn,
  literal,
  object,
  openObject,
  record,
  string,
  union,
} from "../schema";
import { type FilenameFunction, filenameTemplate, hashFunction, publicPath } from "./common";
import { htmlGenerator } from "./html";
import { cssExportType } from "./parser";

const inlineProperties = {
  /** Reads the file as bytes. `false` reads it as text. */
  binary: boolean,
  /** How the data URL of an inlined file is written, or a function that writes it. */
  dataUrl: union(
    object({
      /** "base64", or `false` for percent-encoded text. */
      encoding: literal(false, "base64"),
      /** The media type in the URL, where the file's extension does not give the right one. */
      mimetype: string,
    }),
    fn<(source: string | Buffer, context: { filename: string; module: Module }) => string>(),
  ),
};

const resourceProperties = {
  /** Reads the file as bytes. `false` reads it as text. */
  binary: boolean,
  /** `false` gives importers the URL and writes no file, as a server build wants. */
  emit: boolean,
  /** Takes the place of `output.assetModuleFilename` for these files. */
  filename: filenameTemplate,
  /** A folder inside `output.path` to write to, which does not appear in the URL. */
  outputPath: union(literal(""), filenameTemplate),
  /** Takes the place of `output.publicPath` in the URLs of these files. */
  publicPath,
};

export const assetGenerator = object({ ...inlineProperties, ...resourceProperties });

const cssProperties = {
  /** Gives scripts the stylesheet's exports as an ES module. `false` uses CommonJS. */
  esModule: boolean,
  /** Gives scripts the class names and writes no CSS, as a server build wants. */
  exportsOnly: boolean,
};

export const cssModuleGenerator = object({
  ...cssProperties,
  /** How the stylesheet reaches the page: as a file, a string, a CSSStyleSheet or a style element. */
  exportType: cssExportType,
  /** How class names are spelled as exports: "camel-case" exports `.a-b` as `aB` too. */
  exportsConvention: union(
    literal("as-is", "camel-case", "camel-case-only", "dashes", "dashes-only"),
    fn<(name: string) => string | string[]>(),
  ),
  /** The template for scoped class names, such as `[name]__[local]`. */
  localIdentName: union(string, fn<FilenameFunction>()),
  /** The algorithm for hashes in `localIdentName`. */
  localIdentHashFunction: hashFunction,
  /** The encoding of hashes in `localIdentName`. */
  localIdentHashDigest: string,
  /** How many characters a hash in `localIdentName` has. */
  localIdentHashDigestLength: atLeast(1),
  /** Text that is mixed into hashes in `localIdentName`. */
  localIdentHashSalt: string,
});

export const generatorByType = openObject(
  {
    /** For all JavaScript modules. */
    javascript: object({}),
    /** For JavaScript that may use both ES module and CommonJS syntax. */
    "javascript/auto": object({}),
    /** For CommonJS files, such as .cjs. */
    "javascript/dynamic": object({}),
    /** For strict ES modules, such as .mjs. */
    "javascript/esm": object({}),
    /** For files that are imported as a Uint8Array. */
    "asset/bytes": object({}),
    /** For files that are imported as text. */
    "asset/source": object({}),
    /** For files that are inlined or written out by their size. */
    asset: assetGenerator,
    /** For files that are imported as a data URL. */
    "asset/inline": object(inlineProperties),
    /** For files that are written out and imported as a URL. */
    "asset/resource": object(resourceProperties),
    /** For JSON files. */
    json: object({
      /** Writes the data as a call of `JSON.parse`, which engines read faster than a large literal. */
      JSONParse: boolean,
    }),
    /** For HTML modules. */
    html: htmlGenerator,
    /** For all stylesheets. */
    css: object(cssProperties),
    /** For stylesheets that are CSS modules if named like x.module.css. */
    "css/auto": cssModuleGenerator,
    /** For CSS modules whose names are global unless marked `:local`. */
    "css/global": cssModuleGenerator,
    /** For CSS modules. */
    "css/module": cssModuleGenerator,
  },
  record(anything),
);
