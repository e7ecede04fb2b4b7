import { isDeepStrictEqual } from "node:util";
import { AsyncSeriesBailHook, AsyncSeriesHook, AsyncSeriesWaterfallHook, HookMap, SyncHook } from "tapable";
import { RawSource, type Source } from "webpack-sources";
import type { WebpackError } from "../diagnostics/WebpackError";
import {
  type CodeGenerationContext,
  type CodeGenerationResult,
  type ConcatenationBailoutContext,
  Module,
  type NeedBuildContext,
  type UpdateHashContext,
} from "../graph/Module";
import type { GenerateContext, Generator } from "../languages/Generator";
import type { Parser } from "../languages/Parser";
import type { Callback } from "../support/callbacks";
import { extend } from "../support/engine-hints";
import type { OpenRecord } from "../support/foreign";
import type { Hash } from "../support/hash";
import type { LazySet } from "../support/LazySet";
import { contextify, parseResource, type RequestShortener } from "../support/paths";
import { hooksPerCompilation } from "../support/per-compilation";
import { buildNormalModule } from "./build-normal-module";
import { contextOf } from "./describe-module";
import type { NormalModuleData, ResourceResolveData } from "./factory-data";
import type { LoaderContext, LoaderResult } from "./loaders/LoaderContext";
import { type SourceMap, createModuleSource, hashSourceMap } from "./module-source";
import type { LoaderItem } from "./rules/use";
import { addInputsTo, isStale } from "./staleness";

function createHooks() {
  type Content = string | Buffer | null | undefined;
  return {
    loader: new SyncHook<[LoaderContext, NormalModule]>(["loaderContext", "module"]),
    beforeLoaders: new SyncHook<[LoaderItem[], NormalModule, LoaderContext]>([
      "loaders",
      "module",
      "loaderContext",
    ]),
    readResource: new HookMap(() => new AsyncSeriesBailHook<[LoaderContext], Content>(["loaderContext"])),
    readResourceForScheme: new HookMap(
      () => new AsyncSeriesBailHook<[string, NormalModule], Content>(["resource", "module"]),
    ),
    processResult: new AsyncSeriesWaterfallHook<[LoaderResult, NormalModule]>(["result", "module"]),
    beforeParse: new AsyncSeriesHook<[NormalModule]>(["module"]),
    beforeSnapshot: new SyncHook<[NormalModule]>(["module"]),
    needBuild: new AsyncSeriesBailHook<[NormalModule, NeedBuildContext], boolean | void>([
      "module",
      "context",
    ]),
  };
}

export type NormalModuleHooks = ReturnType<typeof createHooks>;

/** A file or URL, after its loaders. */
export class NormalModule extends Module {
  request: string;
  userRequest: string;
  rawRequest: string;
  resource: string;
  resourceResolveData?: ResourceResolveData;
  matchResource?: string;
  loaders: LoaderItem[];
  enforcedLoaders: number;
  parser: Parser;
  parserOptions?: OpenRecord;
  generator: Generator;
  generatorOptions?: OpenRecord;
  extractSourceMap: boolean;
  /** Whether the parser takes bytes and not text. */
  binary: boolean;
  /** Why the last build failed. */
  error: WebpackError | null = null;
  /** What the loaders gave. Plugins read and replace it under this name. */
  _source: Source | null = null;
  /** Maps what the loaders gave back to the file, whether or not the output has source maps. */
  loaderSourceMap?: SourceMap;
  /** Set by `invalidateBuild`, until the next build. */
  isInvalidated = false;
  /** Set whenever `size` is called, which tells a rebuild whether chunks were cut by it. */
  wasMeasured = false;
  private knownIdentifier?: { request: string; identifier: string };
  private knownName?: { userRequest: string; context: string; name: string };

  static getCompilationHooks = hooksPerCompilation("NormalModule", createHooks);

  constructor(data: NormalModuleData) {
    super(data.type, data.context ?? contextOf(data.resource), data.layer);
    this.request = data.request;
    this.userRequest = data.userRequest;
    this.rawRequest = data.rawRequest;
    this.resource = data.resource;
    this.resourceResolveData = data.resourceResolveData;
    this.matchResource = data.matchResource;
    this.loaders = data.loaders;
    this.enforcedLoaders = data.enforcedLoaders ?? 0;
    this.parser = data.parser;
    this.parserOptions = data.parserOptions;
    this.generator = data.generator;
    this.generatorOptions = data.generatorOptions;
    this.resolveOptions = data.resolveOptions;
    this.extractSourceMap = data.extractSourceMap ?? false;
    this.binary = data.generatorOptions?.binary ?? /^(?:asset|webassembly)\b/.test(data.type);
  }

  override identifier(): string {
    const { request, type, layer } = this;
    if (this.knownIdentifier?.request !== request) {
      const typed = type === "javascript/auto" && layer === null ? request : `${type}|${request}`;
      this.knownIdentifier = { request, identifier: layer === null ? typed : `${typed}|${layer}` };
    }
    return this.knownIdentifier.identifier;
  }

  override readableIdentifier(requestShortener: RequestShortener): string {
    return requestShortener.shorten(this.userRequest);
  }

  override libIdent({ context }: { context: string }): string {
    const { userRequest } = this;
    if (this.knownName?.userRequest !== userRequest || this.knownName.context !== context) {
      this.knownName = { userRequest, context, name: contextify(context, userRequest) };
    }
    const { name } = this.knownName;
    return this.layer ? `(${this.layer})/${name}` : name;
  }

  override nameForCondition(): string {
    return parseResource(this.getResource()).path;
  }

  getResource(): string {
    return this.matchResource ?? this.resource;
  }

  override updateCacheModule(module: Module): void {
    super.updateCacheModule(module);
    const { request, userRequest, rawRequest, resource, resourceResolveData, matchResource, loaders } =
      module as NormalModule;
    const { parser, parserOptions, generator, generatorOptions, extractSourceMap, binary } =
      module as NormalModule;
    // Loaders and parsers read these, but the identifier does not hold them.
    const isAlike =
      matchResource === this.matchResource &&
      isDeepStrictEqual(parserOptions, this.parserOptions) &&
      isDeepStrictEqual(generatorOptions, this.generatorOptions);
    if (!isAlike) this.invalidateBuild();
    Object.assign(this, {
      request,
      userRequest,
      rawRequest,
      resource,
      resourceResolveData,
      matchResource,
      loaders,
    });
    Object.assign(this, { parser, parserOptions, generator, generatorOptions, extractSourceMap, binary });
  }

  override invalidateBuild(): void {
    this.isInvalidated = true;
  }

  override needBuild(context: NeedBuildContext, callback: Callback<boolean>): void {
    const hook = NormalModule.getCompilationHooks(context.compilation).needBuild;
    const decide = (stale: boolean) => {
      if (stale || !hook.isUsed()) callback(null, stale);
      else hook.callAsync(this, context, (error, isNeeded) => callback(error, Boolean(isNeeded)));
    };
    const stale = this.isInvalidated || this.error !== null || isStale(this, context);
    if (stale instanceof Promise) stale.then(decide, callback);
    else decide(stale);
  }

  override build(...[options, compilation, , fs, callback]: Parameters<Module["build"]>): void {
    this.isInvalidated = false;
    const hooks = NormalModule.getCompilationHooks(compilation);
    const building = buildNormalModule({ module: this, options, compilation, fs, hooks });
    if (building instanceof Promise) building.then(() => callback(), callback);
    else callback();
  }

  markModuleAsErrored(error: WebpackError): void {
    this.error = error;
    this.addError(error);
  }

  createSource(context: string, content: string | Buffer, sourceMap?: SourceMap | string | null): Source {
    return createModuleSource(this, context, this.identifier(), content, sourceMap);
  }

  createSourceForAsset(
    context: string,
    name: string,
    content: string | Buffer,
    map?: SourceMap | string,
  ): Source {
    return map ? createModuleSource(this, context, name, content, map) : new RawSource(content);
  }

  getCurrentLoader(loaderContext: LoaderContext, index = loaderContext.loaderIndex): LoaderItem | null {
    return this.loaders[index] ?? null;
  }

  override originalSource(): Source | null {
    return this._source;
  }

  override addCacheDependencies(
    ...sets: [LazySet<string>, LazySet<string>, LazySet<string>, LazySet<string>]
  ): void {
    addInputsTo(this, ...sets);
  }

  override getSourceTypes(): ReadonlySet<string> {
    return this.generator.getTypes(this);
  }

  override size(type?: string): number {
    this.wasMeasured = true;
    return Math.max(1, this.generator.getSize(this, type));
  }

  override getConcatenationBailoutReason(context: ConcatenationBailoutContext): string | undefined {
    return this.error
      ? "The module failed to build"
      : this.generator.getConcatenationBailoutReason(this, context);
  }

  override codeGeneration(context: CodeGenerationContext): CodeGenerationResult {
    const result: CodeGenerationResult = { sources: new Map(), runtimeRequirements: null };
    const runtimeRequirements = new Set<string>();
    if (this.buildInfo?.parsed === false) {
      // Nobody has looked at what the code uses.
      runtimeRequirements.add("module").add("__webpack_exports__").add("top-level-this-exports");
    }
    const getData = () => (result.data ??= new Map());
    for (const type of context.sourceTypes ?? context.chunkGraph.getModuleSourceTypes(this)) {
      const generateContext = extend(context, { type, runtimeRequirements, getData });
      const source = this.error
        ? this.generateFailure(this.error, generateContext)
        : this.generator.generate(this, generateContext);
      if (source) result.sources.set(type, source);
    }
    result.runtimeRequirements = runtimeRequirements;
    return result;
  }

  private generateFailure(error: Error, context: GenerateContext): Source | null {
    if (this.generator.generateError) return this.generator.generateError(error, this, context);
    const message = error.message.replaceAll(context.runtimeTemplate.compilation.options.context, ".");
    const kind = error.name === "ModuleParseError" ? "SyntaxError" : "Error";
    return new RawSource(
      context.type === "javascript" ? `throw new ${kind}(${JSON.stringify(message)});` : message,
    );
  }

  override updateHash(hash: Hash, context: UpdateHashContext): void {
    hashSourceMap(this, hash);
    this.generator.updateHash(hash, extend(context, { module: this }));
    super.updateHash(hash, context);
  }
}
