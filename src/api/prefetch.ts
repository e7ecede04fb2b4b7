export { AutomaticPrefetchPlugin, PrefetchPlugin } from "../plugins/PrefetchPlugin";
export { ChunkPrefetchPreloadPlugin } from "../compat/built-in-plugins";
