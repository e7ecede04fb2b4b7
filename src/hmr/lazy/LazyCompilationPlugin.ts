import type { Compiler } from "../../compiler/Compiler";
import type { LazyCompilationOptions } from "../../config/types";
import type { Dependency } from "../../graph/Dependency";
import type { Module } from "../../graph/Module";
import type { ModuleDependency } from "../../graph/ModuleDependency";
import type { ModuleFactory } from "../../make/ModuleFactory";
import { compileCondition } from "../../make/rules/conditions";
import { awaitCallback } from "../../support/callbacks";
import { type Backend, type BackendOptions, CLIENTS_FOLDER, startBackend } from "./backend";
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
        const originOf = (dependency: Dependency) => compilation.moduleGraph.getParentModule(dependency);
        const isLazy = dependencies.every((dependency) =>
          this.isDeferrable(dependency, originOf(dependency)),
        );
        if (!isLazy || !this.selects(module)) return module;
        // The original must come from the factory of the compilation that builds it.
        resolveData.cacheable = false;
        return new LazyProxyModule(module, request, backend!);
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

  private isDeferrable(dependency: ModuleDependency, origin: Module | null | undefined): boolean {
    const { entries = true, imports = true } = this.options;
    if (dependency.type === "entry") return entries;
    if (!dependency.type.includes("hot.")) return imports && isDynamicImport(dependency);
    // `hot.accept("./route")` must name the same module as the `import("./route")` beside it.
    const imported = origin?.blocks.flatMap((block) => block.dependencies) ?? [];
    return (
      imports &&
      imported.some(
        (other) => isDynamicImport(other) && (other as ModuleDependency).request === dependency.request,
      )
    );
  }

  private selects(module: Module): boolean {
    const { test } = this.options;
    const name = module.nameForCondition() ?? "";
    if (name.startsWith(CLIENTS_FOLDER) || UPDATE_CLIENT.test(name)) return false;
    if (typeof test === "function") return test(module);
    return test === undefined || compileCondition("experiments.lazyCompilation.test", test).fn(name);
  }
}

function isDynamicImport({ type }: Dependency): boolean {
  return type === "import()" || type === "import() context element";
}
