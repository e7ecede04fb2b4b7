import { invalidLoaderQuery } from "../../diagnostics/catalogue/make";
import { toError } from "../../diagnostics/WebpackError";
import { awaitCallback, settle } from "../../support/callbacks";
import { createHash } from "../../support/hash";
import { absolutify, contextify } from "../../support/paths";
import type { Build } from "../build-normal-module";
import type { ResolverOptions } from "../resolve/ResolverFactory";
import type { BundlerContext, LoaderContext, ResolveCallback } from "./LoaderContext";

const nested = () => require("./nested-modules") as typeof import("./nested-modules");

/** The bundler's half of a loader's `this`. Loaders pass its methods around, so none of them reads `this`. */
export function createLoaderContext(build: Build): LoaderContext {
  const { module, options, compilation, fs } = build;
  const { hashFunction, hashDigest, hashDigestLength, hashSalt, environment } = compilation.outputOptions;
  const info = module.buildInfo!;
  const currentLoader = () => module.getCurrentLoader(context);
  const report = (kind: "error" | "warning", problem: unknown) => {
    const { toLoaderError } = require("../build-errors") as typeof import("../build-errors");
    return toLoaderError(build, kind, currentLoader()?.loader ?? "a plugin", problem);
  };

  const members: BundlerContext = {
    version: 2,
    webpack: true,
    mode: options.mode || "production",
    target: "web",
    sourceMap: module.useSourceMap,
    hot: module.hot || undefined,
    rootContext: options.context,
    fs,
    environment,
    hashFunction,
    hashDigest,
    hashDigestLength,
    hashSalt,
    utils: { absolutify, contextify, createHash: (algorithm) => createHash(algorithm ?? hashFunction) },
    getOptions: (schema) => readOptions(currentLoader()?.options, schema, options.validate !== false),
    getLogger: (name) =>
      compilation.getLogger(() =>
        [currentLoader()?.loader, name, module.identifier()].filter(Boolean).join("|"),
      ),
    emitWarning: (warning) => module.addWarning(report("warning", warning)),
    emitError: (error) => module.addError(report("error", error)),
    emitFile(name, content, sourceMap, assetInfo) {
      info.assets ??= Object.create(null) as {};
      info.assets[name] = module.createSourceForAsset(options.context, name, content, sourceMap);
      (info.assetsInfo ??= new Map()).set(name, assetInfo);
    },
    addBuildDependency: (file) => void (info.buildDependencies ??= new Set()).add(file),
    resolve: (folder, request, callback) => void members.getResolve()(folder, request, callback),
    getResolve: (resolveOptions) => createResolve(build, context, resolveOptions),
    loadModule: (request, callback) => nested().loadModule(build, context, request, callback),
    importModule(request, importOptions, callback) {
      const exports = nested().importModule(build, context, request, importOptions ?? {});
      return callback ? void settle(exports, callback) : exports;
    },
    _module: module,
    _compilation: compilation,
    _compiler: compilation.compiler,
  };
  const context = Object.assign(members, options.loader) as LoaderContext;
  return context;
}

function createResolve({ module, compilation }: Build, context: LoaderContext, options?: ResolverOptions) {
  const ofModule = compilation.resolverFactory.get("normal", module.resolveOptions);
  const resolver = options ? ofModule.withOptions(options) : ofModule;
  const resolve = (folder: string, request: string, callback: ResolveCallback) => {
    const sinks = {
      fileDependencies: { add: (path: string) => context.addDependency(path) },
      contextDependencies: { add: (path: string) => context.addContextDependency(path) },
      missingDependencies: { add: (path: string) => context.addMissingDependency(path) },
    };
    resolver.resolve({}, folder, request, sinks, callback);
  };
  return (folder: string, request: string, callback?: ResolveCallback) => {
    if (callback) return void resolve(folder, request, callback);
    return awaitCallback<string | false>((done) => resolve(folder, request, done));
  };
}

/** Options objects that a schema has accepted: a rule's options are checked once, not for every module. */
const accepted = new WeakMap<object, object>();

function readOptions(given: string | object | null | undefined, schema: any, validates: boolean): object {
  const options = typeof given === "string" ? parseQuery(given) : (given ?? {});
  if (!schema || !validates || accepted.get(options) === schema) return options;
  // With no options, only a schema that demands some can fail; loading the validator takes a tenth of a second.
  if (Object.keys(options).length === 0 && Object.keys(schema).every((key) => LENIENT_KEYWORDS.has(key))) {
    return options;
  }
  const [, name = "Loader", baseDataPath = "options"] = /^(.+) (.+)$/.exec(schema.title ?? "") ?? [];
  const { validate } = require("schema-utils") as typeof import("schema-utils");
  validate(schema, options, { name, baseDataPath });
  accepted.set(options, schema);
  return options;
}

const LENIENT_KEYWORDS = new Set([
  "title",
  "description",
  "type",
  "properties",
  "additionalProperties",
  "definitions",
]);

function parseQuery(query: string): object {
  if (!query.startsWith("{") || !query.endsWith("}")) {
    const querystring = require("node:querystring") as typeof import("node:querystring");
    return querystring.parse(query, "&", "=", { maxKeys: 0 });
  }
  try {
    return JSON.parse(query);
  } catch (error) {
    throw toError(invalidLoaderQuery((error as Error).message));
  }
}
