/** The rules that give a module its type before the user's rules are asked. A later match wins. */
import type { ResolvedOptions, RuleSetRule } from "../types";
import { TYPESCRIPT_RESOLVING, resolvesAllAsTypescript } from "./resolve";

const ES_MODULE = { type: "javascript/esm", resolve: { byDependency: { esm: { fullySpecified: true } } } };
const COMMONJS = { type: "javascript/dynamic" };

export function defaultRules(options: ResolvedOptions): RuleSetRule[] {
  const { experiments } = options;
  const wasmType = experiments.asyncWebAssembly
    ? "webassembly/async"
    : experiments.syncWebAssembly && "webassembly/sync";
  return [
    { mimetype: "application/node", type: "javascript/auto" },
    { test: /\.json$/i, type: "json" },
    { mimetype: "application/json", type: "json" },
    ...javascriptRules(),
    ...(wasmType ? wasmRules(wasmType) : []),
    ...(experiments.css ? cssRules() : []),
    ...(experiments.html ? htmlRules() : []),
    ...(experiments.typescript ? typescriptRules(options) : []),
    { dependency: "url", oneOf: [{ scheme: /^data$/, type: "asset/inline" }, { type: "asset/resource" }] },
    ...(experiments.html === true
      ? [{ dependency: "url", test: /\.webmanifest$/i, type: "asset/webmanifest" }]
      : []),
    ...(experiments.html || options.output.html
      ? [{ with: { type: "webmanifest" }, type: "asset/webmanifest" }]
      : []),
    ...attributeRules("json", { type: "json", parser: { namedExports: false } }),
    { with: { type: "text" }, type: "asset/source" },
    { with: { type: "bytes" }, type: "asset/bytes" },
    ...(experiments.futureDefaults ? [assetQueryRule()] : []),
  ];
}

/** As on Node, the extension decides the module system, or else the `type` of the package. */
function javascriptRules(): RuleSetRule[] {
  const endsWith = (prefix: string) => new RegExp(`\\.${prefix}js$`, "i");
  return [
    { test: endsWith("m"), ...ES_MODULE },
    { test: endsWith(""), descriptionData: { type: "module" }, ...ES_MODULE },
    { test: endsWith("c"), ...COMMONJS },
    { test: endsWith(""), descriptionData: { type: "commonjs" }, ...COMMONJS },
    { mimetype: { or: ["text/javascript", "application/javascript"] }, ...ES_MODULE },
  ];
}

/** TypeScript is written with `import` and without extensions, whatever the `type` of its package. */
function typescriptRules(options: ResolvedOptions): RuleSetRule[] {
  const notSet = Object.entries(TYPESCRIPT_RESOLVING).filter(([name]) => !(name in options.resolve));
  const resolving = { test: /\.(?:[cm]?ts|tsx)$/i, resolve: Object.fromEntries(notSet) };
  return [
    ...(resolvesAllAsTypescript(options) ? [] : [resolving]),
    { test: /\.mts$/i, type: "javascript/esm" },
    { mimetype: { or: ["text/typescript", "application/typescript"] }, type: "javascript/esm" },
  ];
}

function wasmRules(type: string): RuleSetRule[] {
  const rules = [{ descriptionData: { type: "module" }, resolve: { fullySpecified: true } }];
  return [
    { test: /\.wasm$/i, type, rules },
    { mimetype: "application/wasm", type, rules },
  ];
}

function cssRules(): RuleSetRule[] {
  const namedAsModule = /\.module\.\w+$/i;
  const rules: RuleSetRule[] = [
    { test: /\.css$/i, type: "css/auto" },
    ...attributeRules("css", { type: "css/auto", parser: { exportType: "css-style-sheet" } }),
    { mimetype: "text/css+module", type: "css/module" },
    { mimetype: "text/css", type: "css" },
    { dependency: /css-import-local-module/, exclude: namedAsModule, type: "css/module" },
    { dependency: /css-import-global-module/, exclude: namedAsModule, type: "css/global" },
  ];
  return rules.map((rule) => ({ ...rule, resolve: { fullySpecified: true, preferRelative: true } }));
}

function htmlRules(): RuleSetRule[] {
  const asText = { exportType: "text" };
  const rules: RuleSetRule[] = [
    { test: /\.html$/i, type: "html" },
    { mimetype: "text/html", type: "html" },
    { dependency: "html-srcdoc", generator: { extract: "inline" } },
    { dependency: "html-style", type: "css", parser: asText },
    { dependency: "html-module-style", type: "css/module", parser: asText },
    { dependency: "html-style-attribute", parser: { ...asText, as: "block-contents" } },
  ];
  return rules.map((rule) => ({ ...rule, resolve: { fullySpecified: true, preferRelative: true } }));
}

function attributeRules(type: string, effects: RuleSetRule): RuleSetRule[] {
  return [
    { with: { type }, ...effects },
    { assert: { type }, ...effects },
  ];
}

function assetQueryRule(): RuleSetRule {
  const types = {
    raw: "asset/source",
    url: "asset/resource",
    "no-inline": "asset/resource",
    inline: "asset/inline",
  };
  return {
    oneOf: Object.entries(types).map(([flag, type]) => ({
      resourceQuery: new RegExp(`[?&]${flag}(&|$)`),
      type,
    })),
  };
}
