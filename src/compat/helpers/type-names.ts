/** webpack's constants for the types of modules and of their sources. */
const prefixed = (prefix: string, values: Record<string, string>) =>
  Object.fromEntries(Object.entries(values).map(([name, value]) => [prefix + name, value]));

const JAVASCRIPT = { AUTO: "javascript/auto", DYNAMIC: "javascript/dynamic", ESM: "javascript/esm" };
const CSS = { GLOBAL: "css/global", MODULE: "css/module", AUTO: "css/auto" };
const WEBASSEMBLY = { ASYNC: "webassembly/async", SYNC: "webassembly/sync" };

export const ModuleTypeConstants = {
  ASSET_MODULE_TYPE: "asset",
  CSS_MODULE_TYPE: "css",
  HTML_MODULE_TYPE: "html",
  JSON_MODULE_TYPE: "json",
  CSS_MODULES: ["css", ...Object.values(CSS)],
  JAVASCRIPT_MODULES: Object.values(JAVASCRIPT),
  WEBASSEMBLY_MODULES: Object.values(WEBASSEMBLY),
  ...prefixed("CSS_MODULE_TYPE_", CSS),
  ...prefixed("JAVASCRIPT_MODULE_TYPE_", JAVASCRIPT),
  ...prefixed("WEBASSEMBLY_MODULE_TYPE_", WEBASSEMBLY),
  ...prefixed("ASSET_MODULE_TYPE_", {
    BYTES: "asset/bytes",
    INLINE: "asset/inline",
    RAW_DATA_URL: "asset/raw-data-url",
    RESOURCE: "asset/resource",
    SOURCE: "asset/source",
  }),
  ...prefixed("WEBPACK_MODULE_TYPE_", {
    CONSUME_SHARED_MODULE: "consume-shared-module",
    FALLBACK: "fallback-module",
    LAZY_COMPILATION_PROXY: "lazy-compilation-proxy",
    PROVIDE: "provide-module",
    REMOTE: "remote-module",
    RUNTIME: "runtime",
  }),
};
