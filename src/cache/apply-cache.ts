import type { Compiler } from "../compiler/Compiler";
import { applyMemoryCache } from "./memory-cache";

/** Connects the stores that `options.cache` asks for. */
export function applyCache(compiler: Compiler): void {
  const { cache } = compiler.options;
  if (!cache) return;
  const generations = cache.type === "memory" ? cache.maxGenerations : cache.maxMemoryGenerations;
  if (generations !== 0) applyMemoryCache(compiler, generations ?? Infinity);
}
