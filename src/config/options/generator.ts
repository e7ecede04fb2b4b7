import type { Module } from "../../graph/Module";
import {
  anything,
  atLeast,
  boolean,
  each,
  fn,
  literal,
  object,
  openObject,
  record,
  string,
  union,
} from "../schema";
import { type FilenameFunction, filenameTemplate, hashFunction, publicPath } from "./common";
import { cssExportType } from "./parser";

const inlineProperties = {
  binary: boolean,
  dataUrl: union(
    object({ encoding: literal(false, "base64"), mimetype: string }),
    fn<(source: string | Buffer, context: { filename: string; module: Module }) => string>(),
  ),
};

const resourceProperties = {
  binary: boolean,
  emit: boolean,
  filename: filenameTemplate,
  outputPath: union(literal(""), filenameTemplate),
  publicPath,
};

export const assetGenerator = object({ ...inlineProperties, ...resourceProperties });

const cssProperties = each(boolean, "esModule", "exportsOnly");

export const cssModuleGenerator = object({
  ...cssProperties,
  exportType: cssExportType,
  exportsConvention: union(
    literal("as-is", "camel-case", "camel-case-only", "dashes", "dashes-only"),
    fn<(name: string) => string | string[]>(),
  ),
  localIdentName: union(string, fn<FilenameFunction>()),
  localIdentHashFunction: hashFunction,
  localIdentHashDigest: string,
  localIdentHashDigestLength: atLeast(1),
  localIdentHashSalt: string,
});

export const generatorByType = openObject(
  {
    ...each(
      object({}),
      "javascript",
      "javascript/auto",
      "javascript/dynamic",
      "javascript/esm",
      "asset/bytes",
      "asset/source",
    ),
    asset: assetGenerator,
    "asset/inline": object(inlineProperties),
    "asset/resource": object(resourceProperties),
    json: object({ JSONParse: boolean }),
    css: object(cssProperties),
    ...each(cssModuleGenerator, "css/auto", "css/global", "css/module"),
  },
  record(anything),
);
