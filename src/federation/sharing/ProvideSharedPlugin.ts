import type { Compilation } from "../../compiler/Compilation";
import type { Compiler } from "../../compiler/Compiler";
import type { Infer } from "../../config/schema";
import { validatePluginOptions } from "../../config/validate";
import { unknownProvidedVersion } from "../../diagnostics/catalogue/federation";
import { toError } from "../../diagnostics/WebpackError";
import { DirectDependency } from "../../make/DirectDependency";
import type { CreateData } from "../../make/factory-data";
import { awaitCallback } from "../../support/callbacks";
import { DEFAULT_SCOPE, type ProvideConfig, entriesOf, provideOptions } from "../options";
import { allowsVersion, isPath, subpathAfterKey } from "./matching";
import { ProvideSharedModule } from "./ProvideSharedModule";

const NAME = "ProvideSharedPlugin";

/** Offers modules to the share scope: files always, and packages in each copy that the build uses. */
export class ProvideSharedPlugin {
  constructor(public options: Infer<typeof provideOptions>) {}

  apply(compiler: Compiler): void {
    validatePluginOptions(NAME, provideOptions, this.options);
    const provided = entriesOf<ProvideConfig, string>(this.options.provides, (shareKey) => ({ shareKey }));
    const packages = provided.filter(([key]) => !isPath(key));
    const files = provided.filter(([key]) => isPath(key));
    const offersOf = new WeakMap<Compilation, Offers>();

    compiler.hooks.thisCompilation.tap(NAME, (compilation, { normalModuleFactory }) => {
      DirectDependency.register(compilation);
      const offers = new Offers(compilation, this.options.shareScope ?? DEFAULT_SCOPE);
      offersOf.set(compilation, offers);
      for (const [key, config] of files) {
        offers.add(key, config.shareKey ?? key, config, config.version ?? false);
      }
      normalModuleFactory.hooks.module.tap(NAME, (module, createData, resolveData) => {
        for (const [key, config] of packages) {
          const remainder = subpathAfterKey(resolveData.request, key, config);
          if (remainder === undefined) continue;
          offers.addPackage(createData, (config.shareKey ?? key) + remainder, config);
          // The offer is registered here, while resolving. A rebuild that skipped this request would lose it.
          resolveData.cacheable = false;
        }
        return module;
      });
    });
    compiler.hooks.finishMake.tapPromise(NAME, async (compilation) => offersOf.get(compilation)?.include());
  }
}

class Offers {
  private readonly modules = new Map<string, ProvideSharedModule>();

  constructor(
    private readonly compilation: Compilation,
    private readonly defaultScope: string,
  ) {}

  addPackage({ resource, resourceResolveData }: CreateData, shareKey: string, config: ProvideConfig): void {
    const version =
      config.version ?? (resourceResolveData?.descriptionFileData?.version as string | undefined);
    const isNew = this.add(resource, shareKey, config, version ?? false);
    if (!isNew || version !== undefined) return;
    const file = this.compilation.requestShortener.shorten(resource);
    this.compilation.warnings.push(toError(unknownProvidedVersion(shareKey, file)));
  }

  add(resource: string, shareKey: string, config: ProvideConfig, version: string | false): boolean {
    const { shareScope = this.defaultScope, eager = false } = config;
    const module = new ProvideSharedModule({ shareScope, shareKey, version, resource, eager });
    if (!allowsVersion(version, config) || this.modules.has(module.identifier())) return false;
    this.modules.set(module.identifier(), module);
    return true;
  }

  /** Adds the provided modules to every entry. Building one can register more, which the loop picks up. */
  async include(): Promise<void> {
    const { compilation } = this;
    const { context } = compilation.compiler;
    for (const module of this.modules.values()) {
      const dependency = new DirectDependency(module);
      await awaitCallback<unknown>((done) =>
        compilation.addInclude(context, dependency, { name: undefined }, done),
      );
    }
  }
}
