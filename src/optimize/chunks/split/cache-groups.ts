/** Turns the options of `splitChunks` into cache groups with nothing left to inherit. */
import type { CacheGroupOptions, FilenameTemplate, SplitChunksOptions } from "../../../config/types";
import type { Chunk } from "../../../graph/Chunk";
import type { ChunkGraph } from "../../../graph/ChunkGraph";
import type { Module } from "../../../graph/Module";
import type { ModuleGraph } from "../../../graph/ModuleGraph";
import { compileCondition } from "../../../make/rules/conditions";
import { matchesPattern } from "../../../support/glob";
import type { Sizes } from "./sizes";

export type ChunkSelector = (chunk: Chunk) => boolean | undefined;
export type TestContext = { moduleGraph: ModuleGraph; chunkGraph: ChunkGraph };
type SizeOption = number | Sizes | undefined;
type GroupSetting = NonNullable<SplitChunksOptions["cacheGroups"]>[string];

/** What dividing a chunk by `maxSize` needs to know. */
export interface SizeLimits {
  key: string;
  minSize: Sizes;
  maxAsyncSize: Sizes;
  maxInitialSize: Sizes;
  automaticNameDelimiter: string;
}

export interface CacheGroup extends SizeLimits {
  /** Tells apart the groups that one function returns, and ranks those of equal priority. */
  index: number;
  priority: number;
  selectsChunk: ChunkSelector;
  minChunks: number;
  minSizeReduction: Sizes;
  minRemainingSize: Sizes;
  enforceSizeThreshold: Sizes;
  maxAsyncRequests: number;
  maxInitialRequests: number;
  name: CacheGroupOptions["name"];
  filename: FilenameTemplate | undefined;
  idHint: string;
  reuseExistingChunk: boolean;
  usedExports: boolean;
}

const NO_GROUPS: CacheGroup[] = [];
const CHUNK_SELECTORS: Record<string, ChunkSelector> = {
  all: () => true,
  initial: (chunk) => chunk.canBeInitial(),
  async: (chunk) => !chunk.canBeInitial(),
};

export class CacheGroups {
  /** One for each key of `cacheGroups`: gives its groups that the module belongs to. */
  readonly matchers: ((module: Module, context: TestContext) => CacheGroup[])[];

  constructor(private readonly options: SplitChunksOptions) {
    const settings = Object.entries(options.cacheGroups ?? {});
    this.matchers = settings.map(([key, setting], index) => this.createMatcher(key, setting, index));
  }

  /** The limits for chunks that no cache group with a `maxSize` made. */
  fallback(): SizeLimits & { selectsChunk: ChunkSelector } {
    const own = this.options.fallbackCacheGroup ?? {};
    return {
      ...this.sizeLimits("fallbackCacheGroup", own, this.options),
      selectsChunk: toChunkSelector(own.chunks ?? this.options.chunks),
    };
  }

  private createMatcher(key: string, setting: GroupSetting, index: number) {
    if (!setting) return () => NO_GROUPS;
    if (typeof setting === "function") {
      return (module: Module) => {
        const returned = [setting(module) || []].flat();
        return returned.map((own, at) => this.resolve(key, own, index + at / returned.length));
      };
    }
    const own = typeof setting === "string" || setting instanceof RegExp ? { test: setting } : setting;
    const groups = [this.resolve(key, own, index)];
    const passesTest = toModuleTest(own.test);
    return (module: Module, context: TestContext) => {
      const matches =
        passesTest(module, context) &&
        matchesType(own.type, module.type) &&
        matchesLayer(own.layer, module.layer);
      return matches ? groups : NO_GROUPS;
    };
  }

  private resolve(key: string, own: CacheGroupOptions, index: number): CacheGroup {
    const { options } = this;
    // `enforce` frees a group from the limits around it.
    const { automaticNameDelimiter } = options;
    const limits: SplitChunksOptions = own.enforce ? { automaticNameDelimiter } : options;
    return {
      ...this.sizeLimits(key, own, limits),
      index,
      priority: own.priority ?? 0,
      selectsChunk: toChunkSelector(own.chunks ?? options.chunks),
      minChunks: own.minChunks ?? limits.minChunks ?? 1,
      minSizeReduction: this.sizes(own.minSizeReduction, limits.minSizeReduction),
      minRemainingSize: this.sizes(
        own.minRemainingSize,
        own.minSize,
        limits.minRemainingSize,
        limits.minSize,
      ),
      enforceSizeThreshold: this.sizes(own.enforceSizeThreshold, limits.enforceSizeThreshold),
      maxAsyncRequests: own.maxAsyncRequests ?? limits.maxAsyncRequests ?? Infinity,
      maxInitialRequests: own.maxInitialRequests ?? limits.maxInitialRequests ?? Infinity,
      name: own.name ?? options.name,
      filename: own.filename ?? options.filename,
      idHint: own.idHint ?? key,
      reuseExistingChunk: own.reuseExistingChunk ?? false,
      usedExports: own.usedExports ?? options.usedExports ?? false,
    };
  }

  private sizeLimits(key: string, own: CacheGroupOptions, outer: SplitChunksOptions): SizeLimits {
    return {
      key,
      minSize: this.sizes(own.minSize, outer.minSize),
      maxAsyncSize: this.sizes(own.maxAsyncSize, own.maxSize, outer.maxAsyncSize, outer.maxSize),
      maxInitialSize: this.sizes(own.maxInitialSize, own.maxSize, outer.maxInitialSize, outer.maxSize),
      automaticNameDelimiter: own.automaticNameDelimiter ?? outer.automaticNameDelimiter ?? "~",
    };
  }

  /** For each source type, the first of the options that speaks of it. */
  private sizes(...byPrecedence: SizeOption[]): Sizes {
    const { defaultSizeTypes = ["javascript", "unknown"] } = this.options;
    const byType = (option: SizeOption) =>
      typeof option === "number"
        ? Object.fromEntries(defaultSizeTypes.map((type) => [type, option]))
        : option;
    return Object.assign({}, ...byPrecedence.reverse().map(byType));
  }
}

function toChunkSelector(option: CacheGroupOptions["chunks"] = "all"): ChunkSelector {
  if (option instanceof RegExp) return (chunk) => Boolean(chunk.name) && matchesPattern(chunk.name!, option);
  return typeof option === "function" ? option : CHUNK_SELECTORS[option];
}

function toModuleTest(test: CacheGroupOptions["test"]): (module: Module, context: TestContext) => boolean {
  if (test === undefined) return () => true;
  if (typeof test === "function") return test;
  const matches = compileCondition("splitChunks.cacheGroups.*.test", test).fn;
  return (module) => {
    const name = module.nameForCondition();
    return Boolean(name) && matches(name!);
  };
}

function matchesType(condition: CacheGroupOptions["type"], type: string): boolean {
  if (condition === undefined || typeof condition === "string") return (condition ?? type) === type;
  return typeof condition === "function" ? condition(type) : matchesPattern(type, condition);
}

function matchesLayer(condition: CacheGroupOptions["layer"], layer: string | null): boolean {
  if (condition === undefined) return true;
  if (typeof condition === "function") return condition(layer);
  if (condition instanceof RegExp) return matchesPattern(layer ?? "", condition);
  return condition === "" ? !layer : Boolean(layer?.startsWith(condition));
}
