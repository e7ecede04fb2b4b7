import {
  AsyncSeriesBailHook,
  AsyncSeriesHook,
  HookMap,
  SyncBailHook,
  SyncHook,
  SyncWaterfallHook,
} from "tapable";
import type { Compiler } from "../compiler/Compiler";
import { emptyRequest, hookReturnedValue, unknownModuleType } from "../diagnostics/catalogue/make";
import { toError } from "../diagnostics/WebpackError";
import type { Module } from "../graph/Module";
import type { ModuleDependency } from "../graph/ModuleDependency";
import type { Generator } from "../languages/Generator";
import { BUILT_IN_TYPES } from "../languages/module-types";
import type { Parser } from "../languages/Parser";
import { type Eventually, andThen, takeCallback } from "../support/callbacks";
import type { InputFileSystem } from "../support/file-system";
import type { OpenRecord, Foreign } from "../support/foreign";
import { LazySet } from "../support/LazySet";
import { describeModule } from "./describe-module";
import type { CreateData, ResolveData, ResourceData } from "./factory-data";
import { createIgnoredModule } from "./ignored-module";
import { locateResource, withDependencyType } from "./locate-resource";
import { ModuleFactory, type ModuleFactoryCallback, type ModuleFactoryCreateData } from "./ModuleFactory";
import { NormalModule } from "./NormalModule";
import { noteOutcome, RepeatedRequests } from "./RepeatedRequests";
import { type ParsedRequest, getScheme, literalReadingsOf, parseRequest } from "./request";
import { Resolutions } from "./resolve/Resolutions";
import type { ResolverFactory, ResolverOptions, ResolverWithOptions } from "./resolve/ResolverFactory";
import { type RuleSet, RuleSetCompiler } from "./rules/RuleSetCompiler";
import { hasDeclaredSideEffects } from "./side-effects";
import { InstancesByType } from "./InstancesByType";

const schemeHook = () =>
  new AsyncSeriesBailHook<[ResourceData, ResolveData], true | void>(["resourceData", "resolveData"]);

/** Makes the modules that stand for files and URLs. There is one for each compilation. */
export class NormalModuleFactory extends ModuleFactory {
  readonly hooks = Object.freeze({
    beforeResolve: new AsyncSeriesBailHook<[ResolveData], false | void>(["resolveData"]),
    factorize: new AsyncSeriesBailHook<[ResolveData], Module | void>(["resolveData"]),
    resolve: new AsyncSeriesBailHook<[ResolveData], Module | false | void>(["resolveData"]),
    resolveForScheme: new HookMap(schemeHook),
    resolveInScheme: new HookMap(schemeHook),
    prepareModuleType: new HookMap(() => new AsyncSeriesHook<[]>([] as never)),
    afterResolve: new AsyncSeriesBailHook<[ResolveData], false | void>(["resolveData"]),
    createModule: new AsyncSeriesBailHook<[CreateData, ResolveData], Module | void>([
      "createData",
      "resolveData",
    ]),
    createModuleClass: new HookMap(
      () => new SyncBailHook<[CreateData, ResolveData], Module | void>(["createData", "resolveData"]),
    ),
    module: new SyncWaterfallHook<[Module, CreateData, ResolveData]>(["module", "createData", "resolveData"]),
    createParser: new HookMap(() => new SyncBailHook<[OpenRecord], Parser | void>(["parserOptions"])),
    parser: new HookMap(() => new SyncHook<[Foreign, OpenRecord]>(["parser", "parserOptions"])),
    createGenerator: new HookMap(
      () => new SyncBailHook<[OpenRecord], Generator | void>(["generatorOptions"]),
    ),
    generator: new HookMap(() => new SyncHook<[Foreign, OpenRecord]>(["generator", "generatorOptions"])),
  });

  readonly context: string;
  readonly fs: InputFileSystem;
  readonly resolverFactory: ResolverFactory;
  readonly resolutions: Resolutions;
  readonly ruleSet: RuleSet;
  private readonly parsers: InstancesByType<Parser>;
  private readonly generators: InstancesByType<Generator>;
  /** By kind of import, then by resource. Used only while no rule or plugin looks at the importer. */
  private readonly sharedModules = new Map<string, Map<string, Eventually<Module | undefined>>>();
  private readonly repeated = new RepeatedRequests();

  constructor(private readonly compiler: Compiler) {
    super();
    const { rules, defaultRules, parser, generator } = compiler.options.module;
    this.context = compiler.options.context;
    this.fs = compiler.inputFileSystem!;
    this.resolverFactory = compiler.resolverFactory;
    this.resolutions = new Resolutions(compiler.resolverFactory);
    this.ruleSet = new RuleSetCompiler().compile([{ rules: defaultRules as [] }, { rules: rules as [] }]);
    this.parsers = new InstancesByType(parser, (type, options) => this.makeParser(type, options));
    this.generators = new InstancesByType(generator, (type, options) => this.makeGenerator(type, options));
  }

  create(request: ModuleFactoryCreateData, callback: ModuleFactoryCallback): void {
    const [dependency] = request.dependencies as ModuleDependency[];
    const options = withDependencyType(request.resolveOptions, dependency.category ?? "");
    const isShared =
      this.isSameForAllImporters(request, dependency) && this.resolutions.ignoresImporters(options);
    if (!isShared) return void this.createAfresh(request, callback);
    const outcomes = this.repeated.from(request.context || this.context, options);
    const known = outcomes.get(dependency.request);
    if (!known) return noteOutcome(outcomes, dependency.request, this.createAfresh(request, callback));
    void andThen(known, (module) => {
      if (module) callback(null, { module });
      else void this.createAfresh(request, callback);
    });
  }

  private isSameForAllImporters(request: ModuleFactoryCreateData, dependency: ModuleDependency): boolean {
    // `externals` may name the file of a context by the request that its importer computes.
    if (request.contextInfo.issuerLayer || "originalRequest" in dependency) return false;
    if (dependency.attributes || dependency.phase || this.seesImporters()) return false;
    const { beforeResolve, factorize, resolve } = this.hooks;
    if (resolve.isUsed() || !goesByRequestAlone(beforeResolve) || !goesByRequestAlone(factorize))
      return false;
    return !getScheme(dependency.request) && !getScheme(request.context ?? "");
  }

  private createAfresh(
    request: ModuleFactoryCreateData,
    callback: ModuleFactoryCallback,
  ): Eventually<Module | undefined> {
    const dependencies = request.dependencies as ModuleDependency[];
    const data: ResolveData = {
      contextInfo: request.contextInfo,
      resolveOptions: request.resolveOptions,
      context: request.context || this.context,
      request: dependencies[0].request,
      phase: dependencies[0].phase,
      attributes: dependencies[0].attributes,
      dependencies,
      dependencyType: dependencies[0].category ?? "",
      createData: {},
      fileDependencies: new LazySet(),
      missingDependencies: new LazySet(),
      contextDependencies: new LazySet(),
      cacheable: true,
    };
    const finish = (error: Error | null, module?: Module) => {
      const { fileDependencies, missingDependencies, contextDependencies, cacheable } = data;
      callback(error, { module, fileDependencies, missingDependencies, contextDependencies, cacheable });
    };
    let module: Eventually<Module | undefined>;
    try {
      module = this.factorize(data);
      if (data.phase === "defer") module = andThen(module, defer);
    } catch (error) {
      return void finish(error as Error);
    }
    if (module instanceof Promise) module.then((made) => finish(null, made), finish);
    else finish(null, module);
    return module;
  }

  /** Plugins may veto the request, or supply its module, at three points before it is resolved. */
  private factorize(data: ResolveData): Eventually<Module | undefined> {
    const { beforeResolve, factorize, resolve } = this.hooks;
    return andThen(consult(beforeResolve, data), (verdict) => {
      if (isVeto(verdict, beforeResolve, "beforeResolve")) return data.ignoredModule;
      return andThen(consult(factorize, data), (supplied) => {
        if (supplied) return supplied;
        return andThen(consult(resolve, data), (resolved) =>
          resolved === undefined ? this.resolveModule(data) : resolved || undefined,
        );
      });
    });
  }

  private resolveModule(data: ResolveData): Eventually<Module | undefined> {
    if (!data.request) throw toError(emptyRequest());
    const module = this.resolveParsed(data, parseRequest(data.request, this.context));
    const readings = module instanceof Promise ? literalReadingsOf(data.request) : [];
    return readings.length > 0
      ? this.orLiterally(module as Promise<Module | undefined>, data, readings)
      : module;
  }

  /** A `!` or `?` that leads nowhere may belong to the name of a file. */
  private async orLiterally(
    module: Promise<Module | undefined>,
    data: ResolveData,
    readings: ParsedRequest[],
  ) {
    try {
      return await module;
    } catch (error) {
      for (const reading of readings) {
        const found = await Promise.resolve(locateResource(this, data, reading.resource)).catch(() => false);
        if (found) return this.resolveParsed(data, reading);
      }
      throw error;
    }
  }

  private resolveParsed(data: ResolveData, request: ParsedRequest): Eventually<Module | undefined> {
    return andThen(locateResource(this, data, request.resource), (resource) => {
      if (!resource) return createIgnoredModule(data.dependencies[0], data.context);
      const isPlain = request.resource === data.request && !data.attributes && !data.phase;
      if (!isPlain || this.seesImporters()) return this.makeModule(data, request, resource);

      const { issuerLayer } = data.contextInfo;
      const kind = issuerLayer ? `${data.dependencyType}|${issuerLayer}` : data.dependencyType;
      const shared = this.sharedModules.get(kind) ?? this.sharedModules.set(kind, new Map()).get(kind)!;
      let module = shared.get(resource.resource);
      if (!module) {
        const making = this.makeModule(data, request, resource);
        module = andThen(making, (made) => (shared.set(resource.resource, made), made));
        shared.set(resource.resource, module);
      }
      return module;
    });
  }

  private makeModule(
    data: ResolveData,
    request: ParsedRequest,
    resource: ResourceData,
  ): Eventually<Module | undefined> {
    return andThen(describeModule(this, data, request, resource), (createData) => {
      const { afterResolve, createModule } = this.hooks;
      data.createData = createData;
      const isObserved = afterResolve.isUsed() || createModule.isUsed();
      return isObserved ? this.offerToPlugins(createData, data) : this.completeModule(undefined, data);
    });
  }

  private async offerToPlugins(createData: CreateData, data: ResolveData): Promise<Module | undefined> {
    const { afterResolve, createModule } = this.hooks;
    if (isVeto(await afterResolve.promise(data), afterResolve, "afterResolve")) return undefined;
    return this.completeModule((await createModule.promise(createData, data)) || undefined, data);
  }

  private seesImporters(): boolean {
    const { afterResolve, createModule, module } = this.hooks;
    return this.ruleSet.readsIssuer || afterResolve.isUsed() || createModule.isUsed() || module.isUsed();
  }

  private completeModule(created: Module | undefined, data: ResolveData): Module {
    const createData = data.createData as CreateData;
    const ofClass = created ?? this.hooks.createModuleClass.get(createData.type)?.call(createData, data);
    const module = ofClass || new NormalModule(createData);
    if (this.compiler.options.optimization.sideEffects) {
      const { descriptionFileData, relativePath = "" } = createData.resourceResolveData ?? {};
      const sideEffects =
        createData.settings.sideEffects ??
        hasDeclaredSideEffects(descriptionFileData?.sideEffects, relativePath);
      if (sideEffects !== undefined) {
        module.factoryMeta = { ...module.factoryMeta, sideEffectFree: !sideEffects };
      }
    }
    return this.hooks.module.call(module, createData, data);
  }

  getParser(type: string, options?: OpenRecord): Parser {
    return this.parsers.get(type, options);
  }

  createParser(type: string, options?: OpenRecord): Parser {
    return this.parsers.create(type, options);
  }

  getGenerator(type: string, options?: OpenRecord): Generator {
    return this.generators.get(type, options);
  }

  createGenerator(type: string, options?: OpenRecord): Generator {
    return this.generators.create(type, options);
  }

  getResolver(type: string, options?: ResolverOptions): ResolverWithOptions {
    return this.resolverFactory.get(type, options);
  }

  /** Gives a module of an earlier compilation the parser and generator that this one's plugins have tapped. */
  adopt(module: NormalModule): void {
    module.parser = this.parsers.renew(module.parser);
    module.generator = this.generators.renew(module.generator);
  }

  private makeParser(type: string, options: OpenRecord): Parser {
    const parser =
      this.hooks.createParser.get(type)?.call(options) ??
      BUILT_IN_TYPES[type]?.parser(options, this.compiler);
    if (!parser) throw toError(unknownModuleType(type));
    this.hooks.parser.get(type)?.call(parser, options);
    return parser;
  }

  private makeGenerator(type: string, options: OpenRecord): Generator {
    const generator =
      this.hooks.createGenerator.get(type)?.call(options) ??
      BUILT_IN_TYPES[type]?.generator(options, this.compiler);
    if (!generator) throw toError(unknownModuleType(type));
    this.hooks.generator.get(type)?.call(generator, options);
    return generator;
  }
}

type RequestHook<Result> = AsyncSeriesBailHook<[ResolveData], Result>;

function consult<Result>(hook: RequestHook<Result>, data: ResolveData): Eventually<Result | undefined> {
  return hook.isUsed() ? takeCallback<Result>((done) => hook.callAsync(data, done)) : undefined;
}

/** Whether each tap says that it looks only at the request and its folder, as IgnorePlugin's does. */
function goesByRequestAlone(hook: { taps: object[]; interceptors: object[] }): boolean {
  return hook.interceptors.length === 0 && hook.taps.every((tap) => "goesByRequestAlone" in tap);
}

function isVeto(verdict: unknown, hook: RequestHook<false | void>, name: string): boolean {
  if (verdict && typeof verdict === "object") {
    const plugins = hook.taps.map((tap) => tap.name);
    throw toError(hookReturnedValue(name, plugins));
  }
  return verdict === false;
}

function defer(target: Module | undefined): Module | undefined {
  const { DeferredModule } = require("./DeferredModule") as typeof import("./DeferredModule");
  return target && DeferredModule.around(target);
}
