const assert = require("node:assert/strict");
const { test } = require("node:test");
const { pathToFileURL } = require("node:url");
const { MODES, buildCleanly } = require("../support/build");
const { createProject } = require("../support/project");

const COUNTER = `export let n = 0, last, callback; export const fixed = 1; let hidden = 0; export { hidden as default };
  export const steps = [
    () => ++n,
    () => (hidden = n += 2),
    () => { [n, last] = [n * 2, n]; },
    () => { ({ n = 9 } = {}); },
    () => { for (last of [1, 2]) n++ },
    () => { n++
      ;[last] = [3] },
    function () { n--
      [0].length; callback = () => {}
      (n ||= 4); return++n },
  ];
  const unused = () => n++`;
const FILES = {
  "index.js": `export * from "./counter.js"; export { default } from "./counter.js"; export let own = 0;
    export function bump() { own++; }`,
  "counter.js": COUNTER,
  "package.json": `{ "type": "module" }`,
};
const withEntry = (code) => ({ "index.js": `${FILES["index.js"]}\n${code}` });

const LAYOUTS = {
  "one scope": [],
  "a lazy chunk that shares the module": [
    {},
    {
      ...withEntry(`globalThis.lazy = () => import("./lazy.js");`),
      "lazy.js": `export * from "./counter.js";`,
    },
  ],
  "no concatenation": [{ optimization: { concatenateModules: false } }],
  "a runtime chunk": [{ optimization: { runtimeChunk: "single" } }],
  "a split chunk": [
    {
      optimization: {
        splitChunks: { cacheGroups: { counter: { test: /counter/, chunks: "all", enforce: true } } },
      },
    },
  ],
  dependOn: [{ entry: { shared: "./counter.js", main: { import: "./index.js", dependOn: "shared" } } }],
  "several entry modules": [{ entry: ["./counter.js", "./index.js"] }],
  "the eval devtool": [{ devtool: "eval" }],
  "the eval-source-map devtool": [{ devtool: "eval-source-map" }],
  "a top-level await": [{}, withEntry("await 0;")],
  "a direct eval": [{}, withEntry(`eval("");`)],
  "an import cycle": [
    {},
    { "counter.js": `import { bump } from "./index.js"; globalThis.bump = () => bump; ${COUNTER}` },
  ],
  "a name that hides a global": [
    {},
    withEntry(`import * as all from "./counter.js"; const Symbol = all; globalThis.all = Symbol;`),
  ],
};

async function valuesAfterEachStep(file) {
  const library = await import(pathToFileURL(file));
  return [...library.steps, library.bump].map((step) => {
    const result = step();
    const { n, last, own, fixed, callback, default: hidden } = library;
    return [result, n, last, own, fixed, typeof callback, hidden];
  });
}

function buildLibrary(files, config) {
  return buildCleanly(files, {
    experiments: { outputModule: true },
    output: { module: true, library: { type: "module" } },
    ...config,
  });
}

for (const [layout, [config, changedFiles]] of Object.entries(LAYOUTS)) {
  test(`the exports of a module library are live with ${layout}`, async (t) => {
    const files = { ...FILES, ...changedFiles };
    const expected = await valuesAfterEachStep(createProject(t, files).resolve("index.js"));
    for (const mode of MODES) {
      const result = await buildLibrary(files, { mode, ...config });
      const output = createProject(
        t,
        Object.fromEntries(result.assetNames.map((name) => [name, result.read(name)])),
      );
      assert.deepEqual(
        { [mode]: await valuesAfterEachStep(output.resolve("main.mjs")) },
        { [mode]: expected },
      );
    }
  });
}

test("a library in one scope needs no runtime for that", async () => {
  const result = await buildLibrary(FILES, { mode: "production", optimization: { minimize: false } });
  assert.doesNotMatch(result.read("main.mjs"), /__webpack_require__/);
});
