import type { ExternalItemFunction, ExternalItemValue, Externals, ResolveOptions } from "../../config/types";
import type { ContextElementDependency } from "../../make/context/ContextElementDependency";
import type { ResolveData } from "../../make/factory-data";
import type { NormalModuleFactory } from "../../make/NormalModuleFactory";
import { andThen } from "../../support/callbacks";
import { matchesPattern } from "../../support/glob";

/** A `value` of false says that the request is not external, whatever later items would say. */
export type Match = { value: ExternalItemValue; type?: string } | undefined;

/** Finds the item of `externals` that matches one request. */
export class ExternalsMatcher {
  private request: string;
  /** For a file of a context, such as `./de.js`, the request as its importer computes it: `moment/locale/de.js`. */
  private originalRequest: string;

  constructor(
    private data: ResolveData,
    private factory: NormalModuleFactory,
  ) {
    const dependency = data.dependencies[0] as ContextElementDependency;
    this.request = dependency.request;
    this.originalRequest = dependency.originalRequest ?? dependency.request;
  }

  match(item: Externals | undefined): Match | Promise<Match> {
    if (!item) return undefined;
    if (typeof item === "string") return this.matchRequest((request) => request === item);
    if (item instanceof RegExp) return this.matchRequest((request) => matchesPattern(request, item));
    if (Array.isArray(item)) return this.matchFirst(item, 0);
    if (typeof item === "function") return this.ask(item);
    const forLayer = item.byLayer ? this.match(this.itemForLayer(item.byLayer) as Externals) : undefined;
    return andThen(forLayer, (match) => match ?? this.matchKey(item));
  }

  private matchRequest(matches: (request: string) => boolean): Match {
    if (matches(this.request)) return { value: true };
    const { originalRequest } = this;
    return originalRequest !== this.request && matches(originalRequest)
      ? { value: originalRequest }
      : undefined;
  }

  private matchKey(item: Record<string, unknown>): Match {
    const key = Object.hasOwn(item, this.request) ? this.request : this.originalRequest;
    if (key === "byLayer" || !Object.hasOwn(item, key)) return undefined;
    return { value: item[key] === true && key !== this.request ? key : (item[key] as ExternalItemValue) };
  }

  private matchFirst(items: unknown[], start: number): Match | Promise<Match> {
    for (let index = start; index < items.length; index++) {
      const match = this.match(items[index] as Externals);
      if (match instanceof Promise) {
        return match.then((settled) => settled ?? this.matchFirst(items, index + 1));
      }
      if (match) return match;
    }
    return undefined;
  }

  private itemForLayer(byLayer: unknown): unknown {
    const layer = this.data.contextInfo.issuerLayer ?? null;
    if (typeof byLayer === "function") return byLayer(layer);
    const items = byLayer as Record<string, unknown>;
    return layer !== null && Object.hasOwn(items, layer) ? items[layer] : items.default;
  }

  private ask(decide: ExternalItemFunction): Promise<Match> {
    const { context, contextInfo, dependencyType } = this.data;
    return new Promise((resolve, reject) => {
      const answer = (error?: Error | null, value?: ExternalItemValue | void, type?: string) => {
        if (error) reject(error);
        else resolve(value == null ? undefined : { value, type });
      };
      // Before webpack 5, the function took the context and the request as two arguments.
      if (decide.length === 3) {
        (decide as (...parameters: unknown[]) => void)(context, this.request, answer);
        return;
      }
      const getResolve = (options?: ResolveOptions) => this.getResolve(options);
      const returned = decide(
        {
          context,
          contextInfo,
          dependencyType,
          request: this.request,
          originalRequest: this.originalRequest,
          getResolve,
        },
        answer,
      );
      if (returned instanceof Promise) returned.then((value) => answer(null, value), reject);
      else if (decide.length < 2) answer(null, returned);
    });
  }

  private getResolve(options?: ResolveOptions) {
    const { resolveOptions, dependencyType, fileDependencies, missingDependencies, contextDependencies } =
      this.data;
    const base = this.factory.getResolver("normal", { ...resolveOptions, dependencyType });
    const resolver = options ? base.withOptions(options) : base;
    const watched = { fileDependencies, missingDependencies, contextDependencies };
    return (
      context: string,
      request: string,
      callback?: (error: Error | null, result?: string | false) => void,
    ) => {
      if (callback) return resolver.resolve({}, context, request, watched, callback);
      return new Promise((resolve, reject) => {
        resolver.resolve({}, context, request, watched, (error, result) =>
          error ? reject(error) : resolve(result),
        );
      });
    };
  }
}
