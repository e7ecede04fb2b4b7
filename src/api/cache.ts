export { Cache } from "../cache/Cache";
export { MemoryCachePlugin } from "../cache/memory-cache";
