export { AutomaticPrefetchPlugin, PrefetchPlugin } from "../plugins/PrefetchPlugin";
