// The `groupAssetsBy...`, `groupModulesBy...` and `groupReasonsByOrigin` options, and the `groupResults` hook.
import type { NormalizedStatsOptions } from "../options";
import type { StatsAsset, StatsGroup, StatsModule, StatsModuleReason } from "../types";
import type { FactoryContext } from "./context";

/** One way to group a list. Plugins add their own in `statsFactory.hooks.groupResults`. */
export interface GroupConfig<Item> {
  getKeys(item: Item): string[] | undefined;
  /** `force` makes a group of a single item too. With `groupChildren: false` there are no groups inside it. */
  getOptions?(key: string, items: Item[]): { force?: boolean; groupChildren?: boolean };
  createGroup(key: string, children: (Item | StatsGroup)[], items: Item[]): StatsGroup;
}

interface Candidate<Item> {
  config: GroupConfig<Item>;
  key: string;
  items: Item[];
}

type Options = NormalizedStatsOptions;

function groupBy<Item extends { size?: number; sizes?: Record<string, number> }>(
  getKeys: GroupConfig<Item>["getKeys"],
  describe: (key: string) => StatsGroup,
): GroupConfig<Item> {
  return {
    getKeys,
    createGroup(key, children, items) {
      const group = { ...describe(key), children, size: items.reduce((sum, { size = 0 }) => sum + size, 0) };
      const sizes: Record<string, number> = {};
      for (const [type, size] of items.flatMap((item) => Object.entries(item.sizes ?? {}))) {
        sizes[type] = (sizes[type] ?? 0) + size;
      }
      return items[0].sizes ? { ...group, sizes } : group;
    },
  };
}

/** "a/b/c.js" belongs to "a/" and "a/b/" by path, to "*.js" by extension, and with both to "a/*.js" and so on. */
function pathKeys(name: string, byPath: unknown, byExtension: unknown): string[] {
  const path = name.slice(name.lastIndexOf("!") + 1).replace(/(\?| \+ \d+ modules?$).*/, "");
  const extension = (byExtension && /\.[^./]+$/.exec(path)?.[0]) || "";
  const folders = byPath ? [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index + 1)) : [];
  return [...folders, ...(extension && ["", ...folders].map((folder) => `${folder}*${extension}`))];
}

export function assetGroupings(options: Options): GroupConfig<StatsAsset>[] {
  const { groupAssetsByPath: byPath, groupAssetsByExtension: byExtension } = options;
  const byFlags = (flags: string[]) =>
    groupBy<StatsAsset>(
      (asset) => flags.filter((flag) => asset[flag]),
      (flag) => ({ type: "assets by status", [flag]: true }),
    );
  const byInfo = groupBy<StatsAsset>(
    ({ info }) => ["immutable", "development", "hotModuleReplacement"].filter((flag) => info[flag]),
    (flag) => ({ type: "assets by info", info: { [flag]: true } }),
  );
  const byChunk = (field: string) =>
    groupBy<StatsAsset>(
      (asset) => asset[field],
      (name) => ({ type: "assets by chunk", [field]: [name] }),
    );
  const byName = groupBy<StatsAsset>(
    ({ name }) => pathKeys(name, byPath, byExtension),
    (name) => ({ type: byPath ? "assets by path" : "assets by extension", name }),
  );
  const chunkFields = ["chunkNames", "auxiliaryChunkNames", "chunkIdHints", "auxiliaryChunkIdHints"];
  return [
    ...(options.groupAssetsByEmitStatus ? [byFlags(["emitted", "comparedForEmit", "cached"])] : []),
    ...(byPath || byExtension ? [byName] : []),
    ...(options.groupAssetsByInfo ? [byInfo] : []),
    ...(options.groupAssetsByChunk ? chunkFields.map(byChunk) : []),
  ];
}

export function moduleGroupings(options: Options): GroupConfig<StatsModule>[] {
  const { groupModulesByPath: byPath, groupModulesByExtension: byExtension } = options;
  const byFlags = (flags: string[], nameOf: (flag: string) => string) =>
    groupBy<StatsModule>(
      (module) => flags.filter((flag) => (Array.isArray(module[flag]) ? module[flag].length : module[flag])),
      (flag) => ({ type: nameOf(flag), [flag]: true }),
    );
  const status = (flag: string) => `${flag} modules`;
  const byType = groupBy<StatsModule>(
    ({ moduleType }) => [moduleType.split("/")[0]],
    (moduleType) => ({ type: `${moduleType} modules`, moduleType }),
  );
  const byLayer = groupBy<StatsModule>(
    ({ layer }) => (layer ? [layer] : undefined),
    (layer) => ({ type: "modules by layer", layer }),
  );
  const byName = groupBy<StatsModule>(
    ({ name }) => pathKeys(name, byPath, byExtension),
    (name) => ({ type: byPath ? "modules by path" : "modules by extension", name }),
  );
  const attributes = [
    byFlags(["errors", "warnings", "assets"], (flag) => `modules with ${flag}`),
    byFlags(["optional", "orphan", "dependent"], status),
  ];
  return [
    ...(options.groupModulesByAttributes ? attributes : []),
    ...(options.groupModulesByCacheStatus ? [byFlags(["cacheable", "built", "cached"], status)] : []),
    ...(options.groupModulesByType ? [byType] : []),
    ...(options.groupModulesByLayer ? [byLayer] : []),
    ...(byPath || byExtension ? [byName] : []),
  ];
}

export function reasonGroupings(options: Options): GroupConfig<StatsModuleReason>[] {
  const byOrigin: GroupConfig<StatsModuleReason> = {
    getKeys: ({ moduleName }) => (moduleName ? [moduleName] : undefined),
    createGroup: (module, children, items) => {
      return { type: "from origin", module, children, active: items.some(({ active }) => active) };
    },
  };
  return options.groupReasonsByOrigin ? [byOrigin] : [];
}

/**
 * Groups the list `member` and cuts it to `space` lines. `count` is how many of the items are shown or summed up in
 * a group. A group has the type of an item, as in webpack's types.
 */
export function groupAndCut<Item extends object>(
  context: FactoryContext,
  member: string,
  items: Item[],
  builtIn: GroupConfig<Item>[],
  space = Infinity,
): { shown: Item[]; count: number } {
  const configs = [...builtIn];
  const type = `${context.type}.${member}`;
  context.factory.hooks.groupResults.ask(type, configs, { ...context, type });
  const shown = cut(configs.length > 0 ? group(items, configs, []) : items, space);
  return { shown: shown as Item[], count: countItems(shown) };
}

/** Makes the group that takes the most items, then the next from the rest. `enclosing` are not made again inside. */
function group<Item>(
  items: Item[],
  configs: GroupConfig<Item>[],
  enclosing: Candidate<Item>[],
): (Item | StatsGroup)[] {
  const rest = new Set(items);
  const groups: StatsGroup[] = [];
  for (const candidate of candidatesOf(items, configs)) {
    const { config, key } = candidate;
    if (enclosing.some((outer) => outer.config === config && outer.key === key)) continue;
    const members = candidate.items.filter((item) => rest.has(item));
    const { force, groupChildren = true } = (members.length > 0 && config.getOptions?.(key, members)) || {};
    // A group of everything says nothing.
    if (!force && (members.length < 2 || members.length === items.length)) continue;
    for (const member of members) rest.delete(member);
    const children = groupChildren ? group(members, configs, [...enclosing, candidate]) : members;
    groups.push(config.createGroup(key, children, members));
  }
  return [...groups, ...rest];
}

/** The largest first. Of two with the same items the longer key wins, as the more exact. */
function candidatesOf<Item>(items: Item[], configs: GroupConfig<Item>[]): Candidate<Item>[] {
  const candidates = configs.flatMap((config) => {
    const byKey = new Map<string, Candidate<Item>>();
    for (const item of items) {
      for (const key of config.getKeys(item) ?? []) {
        if (!byKey.has(key)) byKey.set(key, { config, key, items: [] });
        byKey.get(key)!.items.push(item);
      }
    }
    return [...byKey.values()].sort((a, b) => b.key.length - a.key.length);
  });
  return candidates.sort((a, b) => b.items.length - a.items.length);
}

export function isGroup(item: unknown): item is StatsGroup {
  const { type, children, filteredChildren } = Object(item) as Partial<StatsGroup>;
  return typeof type === "string" && (Array.isArray(children) || filteredChildren !== undefined);
}

function countItems(list: unknown[]): number {
  const count = (item: unknown) =>
    isGroup(item) ? countItems(item.children ?? []) + (item.filteredChildren ?? 0) : 1;
  return list.reduce<number>((sum, item) => sum + count(item), 0);
}

/** Each entry takes a line, and the groups share the lines that are left. */
function cut(list: unknown[], space: number): unknown[] {
  if (space === Infinity) return list;
  const shown = list.slice(0, space);
  const share = Math.floor((space - shown.length) / (shown.filter(isGroup).length || 1));
  return shown.map((item) => {
    if (!isGroup(item) || !item.children) return item;
    const children = cut(item.children, share);
    const filteredChildren = countItems(item.children) - countItems(children) || undefined;
    return { ...item, children: children.length > 0 ? children : undefined, filteredChildren };
  });
}
