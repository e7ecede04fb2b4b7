import type { Compilation } from "../compiler/Compilation";
import type { WebpackError } from "../diagnostics/WebpackError";
import type { Module } from "../graph/Module";
import { type Eventually, andThen, attempt, takeCallback } from "../support/callbacks";
import { NormalModule } from "./NormalModule";
import type { StalenessContext } from "./staleness";

/** The modules of a compilation: one for each identifier, built at most once. */
export class ModuleStore {
  readonly byIdentifier = new Map<string, Module>();
  /** Hears of each module just before it is built. */
  beforeBuild?: (module: Module) => void;
  private readonly builds = new Map<Module, Eventually<void>>();
  private readonly building = new Set<Module>();
  private readonly needBuildContext: StalenessContext;

  constructor(private readonly compilation: Compilation) {
    const { fileSystemInfo, valueCacheVersions } = compilation;
    this.needBuildContext = {
      compilation,
      fileSystemInfo,
      valueCacheVersions,
      changedPaths: compilation.reuse.changedPaths,
    };
  }

  /** Gives the module with `candidate`'s identifier: from this compilation, from the last one, or else `candidate`. */
  add(candidate: Module): Module {
    const identifier = candidate.identifier();
    const known = this.byIdentifier.get(identifier);
    if (known) return known;
    const earlier = this.compilation.reuse.earlierModule(identifier);
    const module = earlier?.constructor === candidate.constructor ? earlier : candidate;
    if (module !== candidate) module.updateCacheModule(candidate);
    else if (earlier && module instanceof NormalModule) {
      this.compilation.params.normalModuleFactory.adopt(module);
    }
    // An attempt at a patch asked the module before its factory had told it of any change.
    if (module !== candidate && !this.compilation.builtModules.has(module) && !this.building.has(module)) {
      this.builds.delete(module);
    }
    this.byIdentifier.set(identifier, module);
    this.compilation.modules.add(module);
    return module;
  }

  isBuilding(module: Module): boolean {
    return this.building.has(module);
  }

  /** A module that is still valid is done at once. */
  build(module: Module): Eventually<void> {
    if (!this.builds.has(module)) {
      // A tap has asked for the module from inside its own build, whose outcome is not on record yet.
      if (this.building.has(module)) return Promise.resolve().then(() => this.builds.get(module));
      const isNeeded = takeCallback<boolean>((done) => module.needBuild(this.needBuildContext, done));
      this.builds.set(module, isNeeded ? this.buildIfNeeded(module, isNeeded) : this.keep(module));
    }
    return this.builds.get(module);
  }

  rebuild(module: Module): Eventually<void> {
    module.invalidateBuild();
    this.builds.delete(module);
    this.building.delete(module);
    return this.build(module);
  }

  private keep(module: Module): void {
    this.compilation.hooks.stillValidModule.call(module);
  }

  /** Most builds never wait. A promise for each would keep thousands of them alive at once. */
  private buildIfNeeded(module: Module, isNeeded: Eventually<boolean>): Eventually<void> {
    const { hooks } = this.compilation;
    this.building.add(module);
    const succeed = (wasBuilt: boolean): void => {
      this.building.delete(module);
      if (wasBuilt) hooks.succeedModule.call(module);
      else this.keep(module);
    };
    const fail = (error: unknown): never => {
      this.building.delete(module);
      hooks.failedModule.call(module, error as WebpackError);
      throw error;
    };
    const outcome = attempt(() => andThen(isNeeded, (needed) => needed && this.runBuild(module)));
    return outcome instanceof Promise ? outcome.then(succeed, fail) : attempt(() => succeed(outcome));
  }

  private runBuild(module: Module): Eventually<boolean> {
    const { compilation } = this;
    const { hooks, options, inputFileSystem } = compilation;
    compilation.reuse.beforeBuild(module);
    this.beforeBuild?.(module);
    hooks.buildModule.call(module);
    compilation.builtModules.add(module);
    const resolver = this.resolverFor(module);
    const built = takeCallback((done) => module.build(options, compilation, resolver, inputFileSystem, done));
    return andThen(built, () => true);
  }

  /** NormalModule asks for a resolver only when a loader wants one, so plain builds never load the library. */
  private resolverFor(module: Module): unknown {
    if (module.build === NormalModule.prototype.build) return undefined;
    return this.compilation.resolverFactory.get("normal", module.resolveOptions);
  }
}
