import { CLIENTS_FOLDER } from "../../compat/redirect/locations";
import type { Compiler } from "../../compiler/Compiler";
import { isPlainObject } from "../../config/merge";
import type { LazyCompilationOptions, ResolvedOptions } from "../../config/types";
import type { Dependency } from "../../graph/Dependency";
import type { Module } from "../../graph/Module";
import { HotDependency } from "../../languages/javascript/dependencies/HotDependency";
import type { ModuleFactory } from "../../make/ModuleFactory";
import { compileCondition } from "../../make/rules/conditions";
import { awaitCallback } from "../../support/callbacks";
import type { OpenRecord } from "../../support/foreign";
import { type Backend, type BackendOptions, startBackend } from "./backend";
import { LazyOriginalDependency, LazyProxyModule } from "./LazyProxyModule";

const NAME = "LazyCompilationPlugin";

/** The entries that receive updates cannot themselves wait for one. */
const UPDATE_CLIENT = /[\\/]webpack-(dev-server|hot-middleware|dev-middleware)[\\/]client/;

const ORIGINAL_FACTORY: ModuleFactory = {
  create: ({ dependencies }, callback) =>
    callback(null, { module: (dependencies[0] as LazyOriginalDependency).proxy.original, cacheable: false }),
};

/** `experiments.lazyCompilation`: entries and the targets of `import()` are built when they are first run. */
export class LazyCompilationPlugin {
  constructor(private readonly options: LazyCompilationOptions) {}

  apply(compiler: Compiler): void {
    let backend: Backend | undefined;
    compiler.hooks.beforeCompile.tapPromise(NAME, async () => {
      backend ??= await this.createBackend(compiler);
    });
    compiler.hooks.thisCompilation.tap(NAME, (compilation, { normalModuleFactory }) => {
      compilation.dependencyFactories.set(LazyOriginalDependency, ORIGINAL_FACTORY);
      normalModuleFactory.hooks.module.tap(NAME, (module, _createData, resolveData) => {
        const { dependencies, request } = resolveData;
        const isLazy = dependencies.every((dependency) => this.isDeferrable(dependency));
        // A page must be written before any browser can ask for it.
        const isPage = module.type === "html" && dependencies[0].type === "entry";
        if (!isLazy || isPage || !this.selects(module)) return module;
        // The original must come from the factory of the compilation that builds it.
        resolveData.cacheable = false;
        return new LazyProxyModule(
          module,
          request,
          backend!,
          wrapperExternals(compiler.options, module.layer),
        );
      });
    });
    compiler.hooks.shutdown.tapAsync(NAME, (done) => {
      const running = backend;
      backend = undefined;
      if (running) running.dispose((error) => done(error));
      else done();
    });
  }

  private createBackend(compiler: Compiler): Promise<Backend> {
    const { backend } = this.options;
    if (typeof backend !== "function") return startBackend(compiler, backend as BackendOptions);
    return awaitCallback((done) => backend(compiler, done)?.then?.((api: Backend) => done(null, api), done));
  }

  private isDeferrable(dependency: Dependency): boolean {
    const { entries = true, imports = true } = this.options;
    if (dependency.type === "entry") return entries;
    // `hot.accept("./route")` must name the same module as the `import("./route")` beside it.
    const syntax = dependency instanceof HotDependency ? dependency.fact.importedBy?.syntax : dependency.type;
    return imports && (syntax === "import()" || syntax === "import() context element");
  }

  private selects(module: Module): boolean {
    const { test } = this.options;
    const name = module.nameForCondition() ?? "";
    if (name.startsWith(CLIENTS_FOLDER) || UPDATE_CLIENT.test(name)) return false;
    if (typeof test === "function") return test(module);
    return test === undefined || compileCondition("experiments.lazyCompilation.test", test).fn(name);
  }
}

/** The externals that are named in the options and that the library's wrapper would have to load. */
function wrapperExternals({ externals, externalsType }: ResolvedOptions, layer: string | null): string[] {
  if (!/^(umd|amd|system)/.test(externalsType)) return [];
  return [externals].flat().flatMap((item) => {
    if (typeof item === "string") return [item];
    if (!isPlainObject(item)) return [];
    const { byLayer, ...table } = item as OpenRecord;
    const ofLayer =
      typeof byLayer === "function" ? byLayer(layer) : (byLayer?.[layer ?? ""] ?? byLayer?.default);
    return Object.entries({ ...table, ...ofLayer }).flatMap(([request, value]) => (value ? [request] : []));
  });
}
