export * from "./api/index.js";
export type {
  Configuration,
  MultiConfiguration,
  ResolveOptions,
  RuleSetRule,
  StatsOptions,
  WebpackPluginInstance,
} from "./config/types.js";
export { default } from "./index.js";
