import type { ResolveRequest } from "enhanced-resolve";
import type { Compilation } from "../../compiler/Compilation";
import type { Compiler } from "../../compiler/Compiler";
import type { Infer } from "../../config/schema";
import { validatePluginOptions } from "../../config/validate";
import { sharedModuleNotFound, unknownRequiredVersion } from "../../diagnostics/catalogue/federation";
import { toError } from "../../diagnostics/WebpackError";
import type { Module } from "../../graph/Module";
import type { ResolveData } from "../../make/factory-data";
import { readJson } from "../../support/file-system";
import { joinPath, foldersUpFrom } from "../../support/paths";
import { FederationDependency } from "../dependencies";
import { type ConsumeConfig, DEFAULT_SCOPE, consumeOptions, entriesOf } from "../options";
import { CONSUME_SHARED, ConsumesRuntimeModule, addRuntimeFor } from "../runtime";
import { rangeOfDependency } from "../version-range";
import { ConsumeSharedModule } from "./ConsumeSharedModule";
import { allowsVersion, expandShorthand, isPath, subpathAfterKey } from "./matching";

type Consumed = [key: string, config: ConsumeConfig];

const NAME = "ConsumeSharedPlugin";
const RESOLVE_OPTIONS = { dependencyType: "esm" };

/** Answers matching requests from the share scope, at run time. */
export class ConsumeSharedPlugin {
  constructor(public options: Infer<typeof consumeOptions>) {}

  apply(compiler: Compiler): void {
    validatePluginOptions(NAME, consumeOptions, this.options);
    const consumed = entriesOf<ConsumeConfig, string>(this.options.consumes, expandShorthand);
    // An exact key goes before a prefix, and a longer prefix before a shorter.
    const packages = consumed.filter(([key]) => !isPath(key)).sort(([a], [b]) => b.length - a.length);
    const files = consumed.filter(([key]) => isPath(key));

    compiler.hooks.thisCompilation.tap(NAME, (compilation, { normalModuleFactory: { hooks } }) => {
      addRuntimeFor(compilation, CONSUME_SHARED, () => new ConsumesRuntimeModule());
      const consumer = new Consumer(compilation, this.options.shareScope ?? DEFAULT_SCOPE);
      hooks.factorize.tapPromise(NAME, async (data) => {
        if (wantsRealModule(data)) return undefined;
        for (const [key, config] of packages) {
          const remainder = subpathAfterKey(data.request, key, config);
          if (remainder !== undefined) return consumer.createModule(data, [key, config], remainder);
        }
        return undefined;
      });
      if (files.length === 0) return;
      let byFile: Promise<Map<string, Consumed>> | undefined;
      hooks.createModule.tapPromise(NAME, async ({ resource }, data) => {
        const match = (await (byFile ??= consumer.locate(files))).get(resource);
        return match && !wantsRealModule(data) ? consumer.createModule(data, match, "") : undefined;
      });
    });
  }
}

function wantsRealModule({ dependencies: [dependency] }: ResolveData): boolean {
  return dependency instanceof FederationDependency && dependency.bypassesSharing;
}

class Consumer {
  private readonly modules = new Map<string, Promise<Module | undefined>>();

  constructor(
    private readonly compilation: Compilation,
    private readonly defaultScope: string,
  ) {}

  async locate(files: Consumed[]): Promise<Map<string, Consumed>> {
    const { context } = this.compilation.compiler;
    const found = await Promise.all(files.map(([key]) => this.resolve(context, key)));
    return new Map(found.flatMap((result, index) => (result ? [[resourceOf(result), files[index]]] : [])));
  }

  /** Undefined when the local copy's version is one that is not to be shared. */
  createModule(data: ResolveData, consumed: Consumed, remainder: string): Promise<Module | undefined> {
    // The answer depends on package.json files that the factory does not know of.
    data.cacheable = false;
    const cacheKey = `${data.context}\n${consumed[0]}\n${remainder}`;
    if (!this.modules.has(cacheKey)) {
      this.modules.set(cacheKey, this.describe(data.context, consumed, remainder));
    }
    return this.modules.get(cacheKey)!;
  }

  private async describe(directory: string, [key, config]: Consumed, remainder: string) {
    const request = config.import === false ? undefined : (config.import ?? key) + remainder;
    // A path in the options is relative to the project, and a package is the importer's own copy.
    const context = request && isPath(request) ? this.compilation.compiler.context : directory;
    const local = request ? await this.resolve(context, request) : undefined;
    if (!allowsVersion(local?.descriptionFileData?.version, config)) return undefined;
    const requiredVersion = await this.requiredVersion(directory, key + remainder, config);
    return new ConsumeSharedModule(context, {
      shareScope: config.shareScope ?? this.defaultScope,
      shareKey: (config.shareKey ?? key) + remainder,
      requiredVersion: requiredVersion === false ? undefined : requiredVersion,
      strictVersion: config.strictVersion ?? (config.import !== false && !config.singleton),
      singleton: config.singleton ?? false,
      eager: config.eager ?? false,
      import: local && request,
      importResolved: local && resourceOf(local),
    });
  }

  private async requiredVersion(directory: string, request: string, config: ConsumeConfig) {
    if (config.requiredVersion !== undefined && config.requiredVersion !== "auto") {
      return config.requiredVersion;
    }
    const packageName = config.packageName ?? (isPath(request) ? undefined : packageNameOf(request));
    if (!packageName) return undefined;
    const range = await findRequiredVersion(this.compilation, directory, packageName);
    if (range === undefined && config.requiredVersion === undefined) {
      const folder = this.compilation.requestShortener.shorten(directory);
      this.compilation.warnings.push(toError(unknownRequiredVersion(request, packageName, folder)));
    }
    return range;
  }

  private resolve(context: string, request: string): Promise<ResolveRequest | undefined> {
    const { resolverFactory, errors, fileDependencies, contextDependencies, missingDependencies } =
      this.compilation;
    const watched = { fileDependencies, contextDependencies, missingDependencies } as object;
    return new Promise((resolve) => {
      resolverFactory
        .get("normal", RESOLVE_OPTIONS)
        .resolve({}, context, request, watched, (error, _path, result) => {
          if (error) errors.push(toError(sharedModuleNotFound(request, error.message), { error }));
          resolve(result?.path ? result : undefined);
        });
    });
  }
}

function resourceOf({ path, query = "", fragment = "" }: ResolveRequest): string {
  return path + query + fragment;
}

const DEPENDENCY_FIELDS = [
  "optionalDependencies",
  "dependencies",
  "peerDependencies",
  "devDependencies",
] as const;

function packageNameOf(request: string): string | undefined {
  return /^(@[^\\/]+[\\/])?[^\\/]+/.exec(request)?.[0];
}

/**
 * The range of `packageName` in the nearest package.json, from `directory` up, that lists it.
 * `false` when any version will do, as when the package imports itself. Undefined when none lists it,
 * or it is a git branch or commit, which says nothing of its version.
 */
async function findRequiredVersion(
  compilation: Compilation,
  directory: string,
  packageName: string,
): Promise<string | false | undefined> {
  for (const folder of foldersUpFrom(directory)) {
    const description = await readDescription(compilation, joinPath(folder, "package.json"));
    if (description?.name === packageName) return false;
    const listed = DEPENDENCY_FIELDS.map((field) => description?.[field]?.[packageName]);
    const specifier = listed.find((value) => typeof value === "string");
    if (specifier === undefined) continue;
    return rangeOfDependency(specifier) || (specifier.includes("#") ? undefined : false);
  }
  return undefined;
}

/** A damaged file counts as none: resolving reports it. */
async function readDescription(compilation: Compilation, file: string) {
  try {
    const description = await readJson(compilation.inputFileSystem, file);
    compilation.fileDependencies.add(file);
    return description;
  } catch {
    compilation.missingDependencies.add(file);
    return undefined;
  }
}
