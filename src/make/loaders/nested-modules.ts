/** `this.loadModule` and `this.importModule`: a loader asks for other modules while its own is being built. */
import { nestedModuleFailed } from "../../diagnostics/catalogue/make";
import { toError } from "../../diagnostics/WebpackError";
import type { Module } from "../../graph/Module";
import { ModuleDependency } from "../../graph/ModuleDependency";
import { settle } from "../../support/callbacks";
import type { Build } from "../build-normal-module";
import { type ModuleInputs, inputsOf } from "../module-inputs";
import type { ImportModuleOptions, LoadModuleCallback, LoaderContext } from "./LoaderContext";
import { LoaderSlots } from "./LoaderSlots";

class LoaderDependency extends ModuleDependency {
  constructor(
    request: string,
    private readonly kind: "loader" | "loaderImport",
  ) {
    super(request);
    this.loc = { name: request };
  }

  override get type(): string {
    return this.kind === "loader" ? "loader" : "loader import";
  }

  override get category(): string {
    return this.kind;
  }

  override getCondition(): false {
    return false;
  }
}

export function loadModule(
  build: Build,
  context: LoaderContext,
  request: string,
  callback: LoadModuleCallback,
): void {
  const loading = buildNested(build, context, new LoaderDependency(request, "loader")).then((module) => {
    inherit(context, inputsOf([module]));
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
  const module = await buildNested(build, context, new LoaderDependency(request, "loaderImport"), layer);
  const { executeModule } = require("../execute-module") as typeof import("../execute-module");
  const result = await executeModule(build.compilation, module, { entryOptions: { publicPath, baseUri } });
  inherit(context, result);
  const info = build.module.buildInfo!;
  for (const [name, asset] of result.assets) {
    info.assets ??= Object.create(null) as {};
    info.assets[name] = asset.source;
    (info.assetsInfo ??= new Map()).set(name, asset.info);
  }
  return result.exports;
}

async function buildNested(
  { compilation, module: originModule }: Build,
  context: LoaderContext,
  dependency: LoaderDependency,
  layer?: string,
): Promise<Module> {
  const request = {
    factory: compilation.params.normalModuleFactory,
    dependencies: [dependency],
    originModule,
    context: originModule.context ? context.context : undefined,
    contextInfo: layer === undefined ? undefined : { issuerLayer: layer },
  };
  const recursive = dependency.category === "loaderImport";
  const module = await LoaderSlots.of(compilation).lendWhile(() =>
    compilation.graphBuilder.buildForLoader(request, recursive),
  );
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
