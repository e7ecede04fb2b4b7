import type { Compiler } from "../../compiler/Compiler";
import type { ExternalItemFunction, ExternalItemValue, Externals, ResolveOptions } from "../../config/types";
import type { ModuleDependency } from "../../graph/ModuleDependency";
import type { ResolveData } from "../../make/factory-data";
import type { NormalModuleFactory } from "../../make/NormalModuleFactory";
import { andThen } from "../../support/callbacks";
import { ExternalModule, type ExternalRequest } from "./ExternalModule";

/** `false` says that the request is not external, whatever later items would say. */
type Match = { value: ExternalItemValue; type?: string } | undefined;
/** A function may answer undefined, to have the request bundled after all. */
type DefaultType = string | ((dependency: ModuleDependency) => string | undefined);

type Target = Pick<ExternalModule, "interop" | "sideEffects"> & { target: ExternalRequest | boolean };

const URL_TYPES = ["asset", "asset-url", "css-url"];
const TYPE_PREFIX = /^([a-z0-9-]+) (.*)$/s;

/** Leaves matching requests out of the bundle, to be found at run time. */
export class ExternalsPlugin {
  constructor(
    public type: DefaultType,
    public externals: Externals,
  ) {}

  apply(compiler: Compiler): void {
    compiler.hooks.compile.tap("ExternalsPlugin", ({ normalModuleFactory }) => {
      normalModuleFactory.hooks.factorize.tapAsync("ExternalsPlugin", (data, callback) => {
        const dependency = data.dependencies[0] as ModuleDependency;
        const finish = (match: Match) =>
          callback(null, this.createModule(match, dependency, compiler.options.output.module));
        const match = new Matcher(data, normalModuleFactory).match(this.externals);
        // Every request passes through here, so the common case spends no promise.
        if (match instanceof Promise) match.then((settled) => process.nextTick(finish, settled), callback);
        else finish(match);
      });
    });
  }

  private createModule(
    match: Match,
    dependency: ModuleDependency,
    isModuleOutput: boolean,
  ): ExternalModule | undefined {
    if (!match) return undefined;
    const { target, interop, sideEffects } = splitOptions(match.value);
    if (target === false) return undefined;
    let request = target === true ? dependency.request : target;
    let { type } = match;
    const first = Array.isArray(request) ? request[0] : request;
    const prefixed = type === undefined && typeof first === "string" && TYPE_PREFIX.exec(first);
    if (prefixed) {
      type = prefixed[1];
      request = Array.isArray(request) ? [prefixed[2], ...request.slice(1)] : prefixed[2];
    }
    type ??= typeof this.type === "function" ? this.type(dependency) : this.type;
    if (type === undefined) return undefined;
    // A stylesheet takes the URL itself, where JavaScript needs a module that exports it.
    if (URL_TYPES.includes(type)) type = dependency.type.startsWith("css") ? "asset-url" : "asset";
    // A script has no import statements, but it can await an import().
    if (!isModuleOutput && (type === "module" || type === "module-import")) type = "import";
    const externalType = dependency.type.startsWith("import()") ? "import" : "module";
    const use = { attributes: dependency.attributes, externalType } as const;
    return new ExternalModule(request, type, dependency.request, use, interop, sideEffects);
  }
}

/** A value may carry options: as `{ external, sideEffects }`, or as `interop` among its module systems. */
function splitOptions(value: ExternalItemValue): Target {
  if (typeof value !== "object" || Array.isArray(value)) return { target: value };
  const { interop, ...rest } = value as Record<string, never>;
  const isWrapper =
    "external" in rest && Object.keys(rest).every((key) => key === "external" || key === "sideEffects");
  if (!isWrapper) return { target: rest, interop };
  return { interop, ...splitOptions(rest.external), sideEffects: rest.sideEffects };
}

/** Holds one request against the items of `externals`. */
class Matcher {
  private request: string;

  constructor(
    private data: ResolveData,
    private factory: NormalModuleFactory,
  ) {
    this.request = (data.dependencies[0] as ModuleDependency).request;
  }

  match(item: Externals | undefined): Match | Promise<Match> {
    if (!item) return undefined;
    if (typeof item === "string") return item === this.request ? { value: true } : undefined;
    if (item instanceof RegExp) return this.request.search(item) >= 0 ? { value: true } : undefined;
    if (Array.isArray(item)) return this.matchFirst(item, 0);
    if (typeof item === "function") return this.ask(item);
    const forLayer = item.byLayer ? this.match(this.itemForLayer(item.byLayer) as Externals) : undefined;
    return andThen(forLayer, (match) => match ?? this.matchKey(item));
  }

  private matchKey(item: Record<string, unknown>): Match {
    const isListed = this.request !== "byLayer" && Object.hasOwn(item, this.request);
    return isListed ? { value: item[this.request] as ExternalItemValue } : undefined;
  }

  private matchFirst(items: unknown[], start: number): Match | Promise<Match> {
    for (let index = start; index < items.length; index++) {
      const match = this.match(items[index] as Externals);
      if (match instanceof Promise)
        return match.then((settled) => settled ?? this.matchFirst(items, index + 1));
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
      if (decide.length === 3) {
        (decide as (...parameters: unknown[]) => void)(context, this.request, answer);
        return;
      }
      const getResolve = (options?: ResolveOptions) => this.getResolve(options);
      const returned = decide(
        { context, contextInfo, dependencyType, request: this.request, getResolve },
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
