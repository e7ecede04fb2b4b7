import type { ResolveRequest } from "enhanced-resolve";
import { AsyncSeriesWaterfallHook, SyncWaterfallHook } from "tapable";
import type { ResolveOptions } from "../../config/types";
import type { Module } from "../../graph/Module";
import { awaitCallback, settle } from "../../support/callbacks";
import type { Foreign } from "../../support/foreign";
import { LazySet } from "../../support/LazySet";
import { withDependencyType } from "../locate-resource";
import { ModuleFactory, type ModuleFactoryCallback, type ModuleFactoryCreateData } from "../ModuleFactory";
import { parseRequest, stringifyLoader } from "../request";
import type { ResolverFactory } from "../resolve/ResolverFactory";
import type { ContextDependency } from "./ContextDependency";
import type { ContextModuleOptions, ContextOptions, ElementFinder } from "./options";

export interface ContextResolveData extends ContextOptions {
  context: string;
  request: string;
  resolveOptions?: ResolveOptions;
  dependencies: ContextDependency[];
  fileDependencies: LazySet<string>;
  missingDependencies: LazySet<string>;
  contextDependencies: LazySet<string>;
}

export type ResolvedContextData = ContextResolveData &
  ContextModuleOptions & { resolveDependencies: ElementFinder };

export interface Alternative {
  context: string;
  request: string;
}

/** Makes the modules that stand for folders. */
export class ContextModuleFactory extends ModuleFactory {
  readonly hooks = Object.freeze({
    // A tap may return false, to ignore the request.
    beforeResolve: new AsyncSeriesWaterfallHook<[ContextResolveData], Foreign>(["data"]),
    afterResolve: new AsyncSeriesWaterfallHook<[ResolvedContextData], Foreign>(["data"]),
    contextModuleFiles: new SyncWaterfallHook<[string[]]>(["files"]),
    alternativeRequests: new AsyncSeriesWaterfallHook<[Alternative[], ContextModuleOptions]>([
      "modules",
      "options",
    ]),
    get alternatives() {
      return this.alternativeRequests;
    },
  });

  constructor(readonly resolverFactory: ResolverFactory) {
    super();
  }

  create(request: ModuleFactoryCreateData, callback: ModuleFactoryCallback): void {
    const dependencies = request.dependencies as ContextDependency[];
    const paths = {
      fileDependencies: new LazySet<string>(),
      missingDependencies: new LazySet<string>(),
      contextDependencies: new LazySet<string>(),
    };
    const { context, resolveOptions, contextInfo } = request;
    const { options, category } = dependencies[0];
    const data = {
      context,
      dependencies,
      resolveOptions,
      layer: contextInfo.issuerLayer,
      ...paths,
      ...options,
      category,
    };
    settle(this.factorize(data), (error, module) => callback(error, { module, ...paths }));
  }

  readonly resolveDependencies: ElementFinder = (fs, options, callback) => {
    if (options.glob) {
      const { findGlobElements } = require("./find-glob-elements") as typeof import("./find-glob-elements");
      return settle(findGlobElements(fs, options), callback);
    }
    const { findElements } = require("./find-elements") as typeof import("./find-elements");
    settle(findElements(this, fs, options), callback);
  };

  private async factorize(requested: ContextResolveData): Promise<Module | undefined> {
    const data: ContextResolveData | false = await this.hooks.beforeResolve.promise(requested);
    if (!data) return undefined;
    const { prefix, loaders, resource } = parseRequest(data.request, data.context);
    const folders = await this.resolveFolders(data, resource);
    let addon: string = prefix;
    for (const item of loaders) {
      const resolver = this.resolverFactory.get("loader");
      const loader = await awaitCallback<string | false>((done) =>
        resolver.resolve({}, data.context, item.loader, data, done),
      );
      addon += `${stringifyLoader({ ...item, loader: loader as string })}!`;
    }

    const paths = folders.flatMap(({ path }) => path || []);
    const resolved: ResolvedContextData | false = await this.hooks.afterResolve.promise({
      ...data,
      addon,
      resource: paths.length > 1 ? paths : (paths[0] ?? false),
      resourceQuery: folders[0]?.query,
      resourceFragment: folders[0]?.fragment,
      resolveDependencies: this.resolveDependencies,
    });
    if (!resolved) return undefined;
    const { ContextModule } = require("./ContextModule") as typeof import("./ContextModule");
    return new ContextModule(resolved.resolveDependencies, resolved);
  }

  private async resolveFolders(data: ContextResolveData, request: string): Promise<ResolveRequest[]> {
    const resolver = this.resolverFactory.get(
      "context",
      withDependencyType(data.resolveOptions, data.category ?? ""),
    );
    const { fileDependencies, missingDependencies, contextDependencies } = data;
    const found = new Map<unknown, ResolveRequest>();
    const collect = (result: ResolveRequest) => void found.set(result.path, result);
    const sinks = { fileDependencies, missingDependencies, contextDependencies, yield: collect };
    await awaitCallback<unknown>((done) => resolver.resolve({}, data.context, request, sinks, done));
    return [...found.values()];
  }
}
