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
  ["make", "incremental", "languages", "optimize", "render", "stats", "hmr", "federation", "native"],
  ["compiler", "watch", "plugins", "explain", "compat/attach", "compat/legacy", "compat/members"],
  ["cli", "api", "compat", "index", "register"],
];

const EXCEPTIONS = [
  // Plugins reach the whole public API through `webpack/lib/...` and `compiler.webpack`.
  "compat/redirect/require.ts -> compat/deep-paths",
  "compiler/Compiler.ts -> index",
  // The default of `optimization.minimizer` is a plugin.
  "config/defaults/optimization.ts -> optimize/minify/MinifyPlugin",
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
  assert.deepEqual(upward.sort(), EXCEPTIONS);
});
