import type { Compiler } from "../../compiler/Compiler";
import { Cache, type Etag } from "../Cache";
import { describeValue } from "./describe-value";
import { type Conditions, FileCache } from "./FileCache";
import { fromStorable, toStorable } from "./storable";

const KIND = "entries of plugins";
const TAP = { name: "FileCache", stage: Cache.STAGE_DISK };

/** Keeps on disk what plugins store through `getCache`, as far as it is plain data or Sources. */
export function storePluginEntries(compiler: Compiler): void {
  // Described now, before a build leaves state on the plugins.
  compiler.cache.configDescription = describeValue({
    ...compiler.options,
    cache: undefined,
    profile: undefined,
    stats: undefined,
    infrastructureLogging: undefined,
  });
  // Plugins leave their own options out of their etags.
  const conditionsOf = (cache: FileCache, etag: Etag | null): Conditions => ({
    "the config": cache.configHash,
    "the input": String(etag),
  });
  compiler.cache.hooks.get.tap(TAP, (identifier, etag) => {
    const cache = FileCache.of(compiler);
    if (!cache) return undefined;
    const found = cache.find(identifier, conditionsOf(cache, etag));
    if ("reason" in found) return void cache.report.miss(KIND, found.reason, identifier);
    cache.report.hit(KIND);
    return fromStorable(found.data);
  });
  compiler.cache.hooks.store.tap(TAP, (identifier, etag, data) => {
    const cache = FileCache.of(compiler);
    const storable = cache && toStorable(data);
    if (cache && storable !== undefined) cache.add(identifier, conditionsOf(cache, etag), storable);
  });
}
