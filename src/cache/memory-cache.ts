import type { Compiler } from "../compiler/Compiler";
import { Cache, type Etag } from "./Cache";

const TAP = { name: "MemoryCache", stage: Cache.STAGE_MEMORY };

interface Entry {
  etag: Etag | null;
  data: unknown;
  lastUsedIn: number;
}

/** Keeps plugins' cache entries until they have gone unused for `maxGenerations` builds. */
export function applyMemoryCache(compiler: Compiler, maxGenerations: number): void {
  const entries = new Map<string, Entry>();
  const { hooks } = compiler.cache;
  let generation = 0;
  const remember = (identifier: string, etag: Etag | null, data: unknown): void => {
    entries.set(identifier, { etag, data, lastUsedIn: generation });
  };

  hooks.store.tap(TAP, remember);
  hooks.get.tap(TAP, (identifier, etag, gotHandlers) => {
    const entry = entries.get(identifier);
    if (entry && (entry.etag === etag || String(entry.etag) === String(etag))) {
      entry.lastUsedIn = generation;
      return entry.data;
    }
    gotHandlers.push((result, callback) => {
      if (result !== undefined) remember(identifier, etag, result);
      callback();
    });
    return undefined;
  });
  hooks.shutdown.tap(TAP, () => entries.clear());

  if (maxGenerations === Infinity) return;
  compiler.hooks.afterDone.tap(TAP.name, () => {
    for (const [identifier, entry] of entries) {
      if (generation - entry.lastUsedIn >= maxGenerations) entries.delete(identifier);
    }
    generation++;
  });
}

export class MemoryCachePlugin {
  apply(compiler: Compiler): void {
    applyMemoryCache(compiler, Infinity);
  }
}
