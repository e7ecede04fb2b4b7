import type { Compilation } from "../compiler/Compilation";
import type { Comparator } from "../support/compare";
import type { OpenRecord, Foreign } from "../support/foreign";
import { RequestShortener } from "../support/paths";
import { extractAsset } from "./json/assets";
import { extractChunk, extractChunkGroup, extractChunkOrigin } from "./json/chunks";
import { extractCompilation } from "./json/compilation";
import type { FactoryContext } from "./json/context";
import { extractIssuer, extractModule, extractReason } from "./json/modules";
import { extractProblem, extractTraceItem } from "./json/problems";
import type { NormalizedStatsOptions } from "./options";
import { ITEM_KINDS, TypeHooks, kindOf } from "./TypeHooks";

const EXTRACTORS: Record<string, ((data: never, context: FactoryContext) => OpenRecord) | undefined> = {
  compilation: extractCompilation,
  asset: extractAsset,
  chunk: extractChunk,
  chunkGroup: extractChunkGroup,
  chunkOrigin: extractChunkOrigin,
  module: extractModule,
  moduleIssuer: extractIssuer,
  moduleReason: extractReason,
  moduleTraceItem: extractTraceItem,
  error: extractProblem,
  warning: extractProblem,
  hint: extractProblem,
};

/** Turns a compilation into plain data. Plugins add to each part, and filter and sort each list. */
export class StatsFactory {
  readonly hooks = Object.freeze({
    extract: new TypeHooks(["object", "data", "context"]),
    getItemName: new TypeHooks(["item", "context"]),
    getItemFactory: new TypeHooks(["item", "context"]),
    filter: new TypeHooks(["item", "context", "index", "unfilteredIndex"]),
    sort: new TypeHooks(["comparators", "context"]),
    filterSorted: new TypeHooks(["item", "context", "index", "unfilteredIndex"]),
    sortResults: new TypeHooks(["comparators", "context"]),
    filterResults: new TypeHooks(["item", "context", "index", "unfilteredIndex"]),
    groupResults: new TypeHooks(["groupConfigs", "context"]),
    merge: new TypeHooks(["items", "context"]),
    result: new TypeHooks(["result", "context"]),
  });
  private readonly requestShortener: RequestShortener;

  constructor(private readonly options: NormalizedStatsOptions) {
    this.requestShortener = new RequestShortener(options.context);
  }

  create(type: string, data: unknown, outer: OpenRecord): Foreign {
    const { options, requestShortener } = this;
    const { compilation = data } = outer;
    const context: FactoryContext = { ...outer, compilation, type, options, requestShortener, factory: this };
    const result = Array.isArray(data) ? this.createList(data, context) : this.createObject(data, context);
    return this.hooks.result.refine(type, result, context);
  }

  private createObject(data: unknown, context: FactoryContext): OpenRecord {
    const kind = kindOf(context.type);
    context[kind] = data;
    const object = EXTRACTORS[kind]?.(data as never, context) ?? {};
    this.hooks.extract.ask(context.type, object, data, context);
    return object;
  }

  private createList(items: unknown[], context: FactoryContext): unknown {
    const { hooks } = this;
    const itemType = `${context.type}[]`;
    const sorted = sort(hooks.sort, filter(hooks.filter, items, context), context);
    const created = filter(hooks.filterSorted, sorted, context).map((item) => {
      const kind = hooks.getItemName.ask(itemType, item, context) ?? ITEM_KINDS[kindOf(context.type)];
      const type = kind ? `${itemType}.${kind}` : itemType;
      const factory: StatsFactory = hooks.getItemFactory.ask(type, item, context) ?? this;
      return factory.create(type, item, context);
    });
    const results = filter(hooks.filterResults, sort(hooks.sortResults, created, context), context);
    return hooks.merge.ask(context.type, results, context) ?? results;
  }
}

function filter(hooks: TypeHooks, items: unknown[], context: FactoryContext): unknown[] {
  let kept = 0;
  return items.filter((item, index) => {
    const isKept = hooks.ask(context.type, item, context, index, kept) ?? true;
    if (isKept) kept++;
    return isKept;
  });
}

function sort(hooks: TypeHooks, items: unknown[], context: FactoryContext): unknown[] {
  const comparators: Comparator<unknown>[] = [];
  hooks.ask(context.type, comparators, context);
  if (comparators.length === 0) return items;
  return items.toSorted((a, b) => comparators.reduce((order, compare) => order || compare(a, b), 0));
}

export function createStatsFactory(compilation: Compilation, options: NormalizedStatsOptions): StatsFactory {
  const factory = new StatsFactory(options);
  compilation.hooks.statsFactory.call(factory, options);
  return factory;
}
