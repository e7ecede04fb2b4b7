/** `this.loadModule` and `this.importModule`: a loader asks for other modules while its own is being built. */
import { nestedModuleFailed } from "../../diagnostics/catalogue/make";
import { toError } from "../../diagnostics/WebpackError";
import type { Module } from "../../graph/Module";
import { settle } from "../../support/callbacks";
import type { Build } from "../build-normal-module";
import { type ModuleInputs, inputsOf } from "../staleness";
import { type NestedRequest, requestsOf, toNestedRequest } from "../nested-requests";
import { LoaderDependency, LoaderImportDependency } from "./dependencies";
import type { ImportModuleOptions, LoadModuleCallback, LoaderContext } from "./LoaderContext";
import { LoaderSlots } from "./LoaderSlots";

export function loadModule(
  build: Build,
  context: LoaderContext,
  request: string,
  callback: LoadModuleCallback,
): void {
  const loading = buildNested(build, context, new LoaderDependency(request)).then((module) => {
    inherit(context, inputsOf([module]));
    inheritOutcomes(build, module);
    const source = module.originalSource();
    if (!source || module.getNumberOfErrors() > 0) throw toError(nestedModuleFailed(request));
    return { module, ...source.sourceAndMap() };
  });
  settle(loading, (error, loaded) => callback(error ?? null, loaded?.source, loaded?.map, loaded?.module));
}

export async function importModule(
  build: Build,
  context: LoaderContext,
  request: string,
  { layer, publicPath, baseUri }: ImportModuleOptions,
): Promise<unknown> {
  const module = await buildNested(build, context, new LoaderImportDependency(request), layer);
  const { executeModule } = require("../execute-module") as typeof import("../execute-module");
  const running = executeModule(build.compilation, module, { entryOptions: { publicPath, baseUri } });
  const result = await uncachedOnFailure(context, running);
  inherit(context, result);
  for (const executed of result.modules) {
    inheritOutcomes(build, executed);
    if (mayBeReused(build)) noteRequests(build, requestsOf(build.compilation, executed));
  }
  const info = build.module.buildInfo!;
  for (const [name, asset] of result.assets) {
    info.assets ??= Object.create(null) as {};
    info.assets[name] = asset.source;
    (info.assetsInfo ??= new Map()).set(name, asset.info);
  }
  return result.exports;
}

async function buildNested(
  build: Build,
  context: LoaderContext,
  dependency: LoaderDependency | LoaderImportDependency,
  layer?: string,
): Promise<Module> {
  const { compilation, module: originModule } = build;
  const request = {
    factory: compilation.params.normalModuleFactory,
    dependencies: [dependency],
    originModule,
    context: originModule.context ? context.context : undefined,
    contextInfo: layer === undefined ? undefined : { issuerLayer: layer },
  };
  const recursive = dependency.category === "loaderImport";
  const building = LoaderSlots.of(compilation).lendWhile(() =>
    compilation.graphBuilder.buildForLoader(request, recursive),
  );
  const module = await uncachedOnFailure(context, building);
  const made = toNestedRequest(compilation, originModule, dependency, layer);
  noteRequests(build, [{ ...made, context: request.context ?? made.context }]);
  if (!module) throw toError(nestedModuleFailed(dependency.request));
  return module;
}

/** The loader's result depends on all that the nested modules depend on. */
function inherit(context: LoaderContext, inputs: ModuleInputs): void {
  for (const path of inputs.fileDependencies) context.addDependency(path);
  for (const path of inputs.contextDependencies) context.addContextDependency(path);
  for (const path of inputs.missingDependencies) context.addMissingDependency(path);
  for (const path of inputs.buildDependencies) context.addBuildDependency(path);
  if (!inputs.cacheable) context.cacheable(false);
}

/** It also depends on the values that they took from DefinePlugin, and on modules nested in them in turn. */
function inheritOutcomes(build: Build, module: Module): void {
  const { buildInfo = {} } = module;
  // The nested module's errors and warnings would be lost if the outer module came from the disk cache.
  const hasProblems = module.getNumberOfErrors() + module.getNumberOfWarnings() > 0;
  if (hasProblems || buildInfo.isTypeChecked || buildInfo.mustRunLoaders) {
    build.module.buildInfo!.mustRunLoaders = true;
  }
  for (const [name, version] of buildInfo.valueDependencies ?? []) {
    (build.module.buildInfo!.valueDependencies ??= new Map()).set(name, version);
  }
  noteRequests(build, buildInfo.nestedRequests ?? []);
}

function noteRequests({ module }: Build, requests: Iterable<NestedRequest>): void {
  const noted = (module.buildInfo!.nestedRequests ??= new Set());
  for (const request of requests) noted.add(request);
}

function mayBeReused({ options, compilation }: Build): boolean {
  return (
    options.cache !== false && (options.cache.type === "filesystem" || !compilation.compiler.root.runsOnce)
  );
}

/** The loader may catch the error and give a result, which then depends on whatever would mend the failure. */
function uncachedOnFailure<Result>(context: LoaderContext, work: Promise<Result>): Promise<Result> {
  return work.catch((error: unknown) => {
    context.cacheable(false);
    throw error;
  });
}
