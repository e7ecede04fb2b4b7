// Holds the source to the layers of ARCHITECTURE.md: a file takes values only from its own layer and those below.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");

const SOURCE = path.join(__dirname, "../../src");

/** From the bottom up. A file belongs to the longest name that its path starts with. */
const LAYERS = [
  ["support", "compat/version"],
  ["diagnostics"],
  ["graph", "config", "cache", "workers", "compat/redirect", "compat/dead-packages"],
  // Names and small helpers that several stages use.
  [
    "render/RuntimeGlobals",
    "make/rules",
    "make/module-source",
    "make/request",
    "make/EntryDependency",
    "make/context/ContextDependency",
    "make/context/options",
    "make/side-effects",
    "make/schemes/built-in",
    "hmr/hooks",
    "optimize/exports/import-order",
  ],
  // Generating and rendering code. These two still import each other.
  [
    "languages",
    "render",
    "optimize/exports/async-modules",
    "incremental/ModuleRecords",
    "incremental/known-plugins",
    "incremental/outline",
  ],
  ["optimize"],
  // Building modules, with the languages that subclass NormalModule and the plugin that minifies all languages.
  [
    "make",
    "incremental",
    "languages/module-types",
    "languages/asset/embedded-urls",
    "languages/asset/web-manifest",
    "languages/css",
    "languages/html",
    "optimize/minify/MinifyPlugin",
  ],
  ["native", "hmr", "federation"],
  ["stats"],
  ["compiler", "watch", "plugins", "explain", "compat/attach", "compat/legacy", "compat/members"],
  ["cli", "api", "compat", "index", "register"],
];

const EXCEPTIONS = [
  // Plugins reach the whole public API through `webpack/lib/...` and `compiler.webpack`.
  "compat/redirect/require.ts -> compat/deep-paths",
  "compiler/Compiler.ts -> index",
  // The default of `optimization.minimizer` is a plugin.
  "config/defaults/optimization.ts -> optimize/minify/MinifyPlugin",
  // `--native` takes over a loader or a minifier, and is loaded only then.
  "make/loaders/run-loaders.ts -> native/replace-loaders",
  "optimize/minify/MinifyPlugin.ts -> native/terser/replace-terser",
  // Any module may use `__webpack_init_sharing__`, with no federation plugin.
  "render/runtime/helpers.ts -> federation/runtime",
  // A library looks at the members of its concatenated entry.
  "render/library/changing-exports.ts -> optimize/concatenate/ConcatenatedModule",
];

const VALUE_IMPORT = /^(?:import|export) (?!type )(?:[^;"]* from )?"(\.[^"]*)";|\brequire\("(\.[^"]*)"\)/gm;

function layerOf(file) {
  const [name] = LAYERS.flat()
    .filter((start) => file.startsWith(start))
    .sort((a, b) => b.length - a.length);
  assert.ok(name, `${file} is in no layer`);
  return LAYERS.findIndex((layer) => layer.includes(name));
}

function importsOf(file) {
  const text = fs.readFileSync(path.join(SOURCE, file), "utf8");
  return [...text.matchAll(VALUE_IMPORT)]
    .map(([, imported, required]) => path.posix.join(path.posix.dirname(file), imported ?? required))
    .filter((target) => !target.endsWith(".json"));
}

test("imports of values run one way", () => {
  const names = fs.readdirSync(SOURCE, { recursive: true }).filter((name) => name.endsWith(".ts"));
  const upward = names
    .map((name) => name.replaceAll(path.sep, "/"))
    .flatMap((file) =>
      importsOf(file)
        .filter((target) => layerOf(target) > layerOf(file))
        .map((target) => `${file} -> ${target}`),
    );
  assert.deepEqual([...new Set(upward)].sort(), EXCEPTIONS.toSorted());
});
