import type { Resolver, ResolveOptions as LibraryOptions } from "enhanced-resolve";
import { HookMap, SyncHook, SyncWaterfallHook } from "tapable";
import { cachedCleverMerge, removeOperations, resolveByProperty } from "../../config/merge";
import type { ResolveOptions } from "../../config/types";
import { makeStepsDeletable } from "./deletable-steps";
import { withPlainTsconfigs } from "./plain-tsconfigs";

export interface ResolverOptions extends ResolveOptions {
  /** Picks the variant of `byDependency`. */
  dependencyType?: string;
  resolveToContext?: boolean;
}

export interface ResolverWithOptions extends Resolver {
  withOptions(options: ResolverOptions): ResolverWithOptions;
}

/** One set of options. Its resolver is made on first use, since plain requests do without it. */
export class ResolverSetup {
  private created?: ResolverWithOptions;
  private ownTapCount = 0;

  constructor(
    readonly options: ResolverOptions,
    private readonly create: () => ResolverWithOptions,
  ) {}

  get resolver(): ResolverWithOptions {
    if (!this.created) {
      this.created = this.create();
      this.ownTapCount = countTaps(this.created);
    }
    return this.created;
  }

  /** Whether a plugin has tapped the resolver since it was made. */
  get wasTapped(): boolean {
    return this.created !== undefined && countTaps(this.created) !== this.ownTapCount;
  }
}

const NO_OPTIONS: ResolverOptions = {};

/** Makes and keeps the resolvers of the types "normal", "context" and "loader". */
export class ResolverFactory {
  readonly hooks = Object.freeze({
    resolveOptions: new HookMap(() => new SyncWaterfallHook<[ResolverOptions]>(["resolveOptions"])),
    resolver: new HookMap(
      () =>
        new SyncHook<[Resolver, ResolverOptions, ResolverOptions]>([
          "resolver",
          "resolveOptions",
          "userResolveOptions",
        ]),
    ),
  });

  private readonly byIdentity = new WeakMap<ResolverOptions, Map<string, ResolverSetup>>();
  private readonly bySpelling = new Map<string, ResolverSetup>();
  private readonly instanceNumbers = new WeakMap<object, number>();
  private instanceCount = 0;

  get(type: string, options: ResolverOptions = NO_OPTIONS): ResolverWithOptions {
    return this.getSetup(type, options).resolver;
  }

  getSetup(type: string, options: ResolverOptions = NO_OPTIONS): ResolverSetup {
    let byType = this.byIdentity.get(options);
    if (!byType) this.byIdentity.set(options, (byType = new Map()));
    let setup = byType.get(type);
    if (!setup) {
      const spelling = type + this.spell(options);
      setup = this.bySpelling.get(spelling) ?? this.createSetup(type, options);
      this.bySpelling.set(spelling, setup);
      byType.set(type, setup);
    }
    return setup;
  }

  /** Like JSON, but two functions, plugins or patterns are never mistaken for each other. */
  private spell(options: ResolverOptions): string {
    return JSON.stringify(options, (key, value) => {
      if (value instanceof RegExp) return String(value);
      if (key === "plugins" && Array.isArray(value)) return value.map((plugin) => this.numberOf(plugin));
      return typeof value === "function" || key === "fileSystem" ? this.numberOf(value) : value;
    });
  }

  private numberOf(instance: object): unknown {
    if (Object(instance) !== instance) return instance;
    if (!this.instanceNumbers.has(instance)) this.instanceNumbers.set(instance, ++this.instanceCount);
    return this.instanceNumbers.get(instance);
  }

  private createSetup(type: string, requested: ResolverOptions): ResolverSetup {
    const options = forEnhancedResolve(this.hooks.resolveOptions.for(type).call({ ...requested }));
    return new ResolverSetup(options, () => {
      const { ResolverFactory: library } = require("enhanced-resolve") as typeof import("enhanced-resolve");
      const resolver = Object.assign(library.createResolver(options as LibraryOptions), {
        withOptions: (more: ResolverOptions) => this.get(type, cachedCleverMerge(requested, more)),
      });
      if (options.plugins?.length) makeStepsDeletable(resolver);
      if (options.tsconfig) resolver.fileSystem = withPlainTsconfigs(resolver.fileSystem);
      this.hooks.resolver.for(type).call(resolver, options, requested);
      return resolver;
    });
  }
}

function forEnhancedResolve({ dependencyType, ...options }: ResolverOptions): ResolverOptions {
  const chosen = resolveByProperty(options, "byDependency", dependencyType);
  const plain = removeOperations(chosen, ["fileSystem", "resolver", "unsafeCache", "plugins", "pnpApi"]);
  return { ...plain, plugins: plain.plugins?.filter((plugin) => plugin && plugin !== "...") };
}

function countTaps(resolver: Resolver): number {
  return Object.values(resolver.hooks).reduce((count, hook) => count + hook.taps.length, 0);
}
