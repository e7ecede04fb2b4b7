/** The built-in module types. Each loads its code on first use. A plugin's `createParser` tap comes first. */
import type { Compiler } from "../compiler/Compiler";
import type { CreateData } from "../make/factory-data";
import type { NormalModuleFactory } from "../make/NormalModuleFactory";
import type { OpenRecord } from "../support/foreign";
import { parseResource } from "../support/paths";
import type { Generator } from "./Generator";
import type { Parser } from "./Parser";

export interface ModuleType {
  parser(options: OpenRecord, compiler: Compiler): Parser;
  generator(options: OpenRecord, compiler: Compiler): Generator;
}

function javascript(sourceType: "auto" | "module" | "script"): ModuleType {
  return {
    parser(options) {
      const { JavascriptParser } =
        require("./javascript/JavascriptParser") as typeof import("./javascript/JavascriptParser");
      return new JavascriptParser(sourceType, options);
    },
    generator() {
      const { JavascriptGenerator } =
        require("./javascript/JavascriptGenerator") as typeof import("./javascript/JavascriptGenerator");
      return new JavascriptGenerator();
    },
  };
}

const json: ModuleType = {
  parser: (options) =>
    new (require("./json/JsonParser") as typeof import("./json/JsonParser")).JsonParser(options),
  generator: (options) =>
    new (require("./json/JsonGenerator") as typeof import("./json/JsonGenerator")).JsonGenerator(options),
};

const assets = () => require("./asset/index") as typeof import("./asset/index");

/** `inlines` is left open for the type "asset", which decides by `dataUrlCondition`. */
function urlAsset(inlines?: boolean): ModuleType {
  return {
    parser: (options) => new (assets().AssetParser)(inlines ?? options.dataUrlCondition ?? {}),
    generator: (options) => new (assets().AssetGenerator)(options),
  };
}

function contentAsset(form: "text" | "bytes"): ModuleType {
  return {
    parser: () => new (assets().AssetParser)(true),
    generator: () => new (assets().AssetContentGenerator)(form),
  };
}

function webAssembly(isAsync: boolean): ModuleType {
  return {
    parser() {
      const { WebAssemblyParser } =
        require("./wasm/WebAssemblyParser") as typeof import("./wasm/WebAssemblyParser");
      return new WebAssemblyParser(isAsync);
    },
    generator() {
      const { WebAssemblyGenerator } =
        require("./wasm/WebAssemblyGenerator") as typeof import("./wasm/WebAssemblyGenerator");
      return new WebAssemblyGenerator(isAsync);
    },
  };
}

const wasmSource = () => require("./wasm/source-phase") as typeof import("./wasm/source-phase");

const webAssemblySource: ModuleType = {
  parser: () => new (wasmSource().SourcePhaseParser)(),
  generator: () => new (wasmSource().SourcePhaseGenerator)(),
};

const css: ModuleType = {
  parser: (options) =>
    new (require("./css/CssParser") as typeof import("./css/CssParser")).CssParser(options),
  generator: (options) =>
    new (require("./css/CssGenerator") as typeof import("./css/CssGenerator")).CssGenerator(options),
};

const html: ModuleType = {
  parser: (options) =>
    new (require("./html/HtmlParser") as typeof import("./html/HtmlParser")).HtmlParser(options),
  generator: (options) =>
    new (require("./html/HtmlGenerator") as typeof import("./html/HtmlGenerator")).HtmlGenerator(options),
};

const webManifests = () => require("./asset/web-manifest") as typeof import("./asset/web-manifest");

const webManifest: ModuleType = {
  parser: () => new (webManifests().WebManifestParser)(),
  generator: (options) => new (webManifests().WebManifestGenerator)(options),
};

export const BUILT_IN_TYPES: Partial<Record<string, ModuleType>> = {
  "javascript/auto": javascript("auto"),
  "javascript/esm": javascript("module"),
  "javascript/dynamic": javascript("script"),
  json,
  css,
  "css/auto": css,
  "css/module": css,
  "css/global": css,
  html,
  asset: urlAsset(),
  "asset/inline": urlAsset(true),
  "asset/resource": urlAsset(false),
  "asset/source": contentAsset("text"),
  "asset/bytes": contentAsset("bytes"),
  "asset/webmanifest": webManifest,
  "webassembly/async": webAssembly(true),
  "webassembly/source": webAssemblySource,
  "webassembly/sync": webAssembly(false),
};

/**
 * Whether a file of a language that is built in by "auto" has loaders from its request or from a plugin, as in
 * `raw-loader!./a.css`. Their result is JavaScript.
 */
export function isLeftToLoaders(data: CreateData, extension: RegExp): boolean {
  const { loaders, enforcedLoaders = 0, matchResource, resource } = data;
  return loaders.length > enforcedLoaders && !matchResource && extension.test(parseResource(resource).path);
}

export function makeJavascript(createData: CreateData, factory: NormalModuleFactory): void {
  const type = "javascript/auto";
  const tools = { parser: factory.getParser(type), generator: factory.getGenerator(type) };
  Object.assign(createData, { type, resolveOptions: undefined }, tools);
}
