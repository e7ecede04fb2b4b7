import { settle } from "../../support/callbacks";
import { createHash } from "../../support/hash";
import { absolutify, contextify } from "../../support/paths";
import type { Build } from "../build-normal-module";
import { createResolve } from "./create-resolve";
import type { BundlerContext, LoaderContext } from "./LoaderContext";
import { readOptions } from "./read-options";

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
    getResolve(more) {
      const resolver = compilation.resolverFactory.get("normal", module.resolveOptions);
      return createResolve(more ? resolver.withOptions(more) : resolver, context);
    },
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
