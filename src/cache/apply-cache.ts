import type { Compiler } from "../compiler/Compiler";
import { applyMemoryCache } from "./memory-cache";

/** Connects the stores that `options.cache` asks for. */
export function applyCache(compiler: Compiler): void {
  const { cache, snapshot } = compiler.options;
  for (const kind of ["managedPaths", "unmanagedPaths", "immutablePaths"] as const) {
    for (const pattern of snapshot[kind]) compiler[kind].add(pattern);
  }
  if (!cache) return;
  const generations = cache.type === "memory" ? cache.maxGenerations : cache.maxMemoryGenerations;
  if (generations !== 0) applyMemoryCache(compiler, generations ?? Infinity);
  if (cache.type !== "filesystem") return;
  const { storePluginEntries } =
    require("./filesystem/plugin-entries") as typeof import("./filesystem/plugin-entries");
  storePluginEntries(compiler);
}
