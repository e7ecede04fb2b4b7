import type { Compilation } from "../../compiler/Compilation";
import type { Compiler } from "../../compiler/Compiler";
import { validatePluginOptions } from "../../config/validate";
import { dllDynamicEntry } from "../../diagnostics/catalogue/dll";
import { toError } from "../../diagnostics/WebpackError";
import { mergeRuntime, getEntryRuntime, type RuntimeSpec } from "../../graph/runtime";
import { DirectDependency } from "../../make/DirectDependency";
import { EntryDependency } from "../../make/EntryDependency";
import { type SyntheticContext, SyntheticModule } from "../../make/SyntheticModule";
import { RuntimeGlobals } from "../../render/RuntimeGlobals";
import { type LibManifestOptions, LibManifestPlugin, libManifestOptions } from "./LibManifestPlugin";

const NAME = "DllPlugin";

/** Holds the entry's modules without running them, and exports the function that does. */
class DllModule extends SyntheticModule {
  constructor(
    context: string,
    readonly name: string,
    private readonly requests: string[],
  ) {
    super({ identifier: `dll ${name}`, context });
  }

  protected populate(): void {
    this.requests.forEach((request, index) => {
      this.addDependency(Object.assign(new EntryDependency(request), { loc: { name: this.name, index } }));
    });
  }

  protected generate(_type: string, { runtimeRequirements }: SyntheticContext): string {
    runtimeRequirements.add(RuntimeGlobals.module).add(RuntimeGlobals.require);
    return `${this.moduleArgument}.exports = ${RuntimeGlobals.require};`;
  }
}

/** Turns each entry into a library of modules for other builds, and writes a manifest of them. */
export class DllPlugin {
  options: LibManifestOptions;

  constructor(options: LibManifestOptions) {
    this.options = { ...options, entryOnly: options?.entryOnly !== false };
  }

  apply(compiler: Compiler): void {
    validatePluginOptions(NAME, libManifestOptions, this.options);
    compiler.hooks.entryOption.tap(NAME, (context, entry) => {
      if (typeof entry === "function") throw toError(dllDynamicEntry());
      for (const [name, { import: requests = [], ...options }] of Object.entries(entry)) {
        compiler.hooks.make.tapAsync(NAME, (compilation, callback) => {
          DirectDependency.register(compilation);
          const dependency = new DirectDependency(new DllModule(context, name, requests));
          compilation.addEntry(context, dependency, { ...options, name }, (error) => callback(error));
        });
      }
      return true;
    });
    new LibManifestPlugin(this.options).apply(compiler);
    if (this.options.entryOnly) return;
    compiler.hooks.thisCompilation.tap(NAME, (compilation, { normalModuleFactory }) => {
      // Mark every module as having side effects. Otherwise one that only other builds use would be dropped.
      normalModuleFactory.hooks.module.tap(NAME, (module) => {
        module.factoryMeta = { ...module.factoryMeta, sideEffectFree: false };
        return module;
      });
      compilation.hooks.optimizeDependencies.tap({ name: NAME, stage: -10 }, () =>
        keepEverything(compilation),
      );
    });
  }
}

/** Another build may ask for any export of any module, so nothing can be shaken out, renamed or hoisted. */
function keepEverything(compilation: Compilation): void {
  const { moduleGraph } = compilation;
  let runtime: RuntimeSpec;
  for (const name of compilation.entries.keys()) {
    runtime = mergeRuntime(runtime, getEntryRuntime(compilation, name));
  }
  for (const module of compilation.modules) {
    moduleGraph.getExportsInfo(module).setUsedInUnknownWay(runtime);
    moduleGraph.addExtraReason(module, NAME);
  }
}
