const assert = require("node:assert/strict");
const path = require("node:path");
const { test } = require("node:test");
const { DllPlugin, DllReferencePlugin } = require("../..");
const { MODES, OUTPUT, ROOT, build } = require("../support/build");

const MANIFEST = path.join(OUTPUT, "manifest.json");
const LIBRARY = {
  "counter.js": `import "./idle"; import { step } from "./inner"; let count = 0; export const next = () => (count += step()); export default "IN-DLL";`,
  "inner.js": `export const step = () => 2; export { unused } from "./spare";`,
  "spare.js": "export const unused = () => 3;",
  "package.json": `{ "sideEffects": false }`,
  "idle.js": "export default 4;",
  "legacy.js": "module.exports = { old: true };",
};

async function buildDll(mode, options) {
  const plugins = [new DllPlugin({ path: MANIFEST, name: "./dll.js", type: "commonjs2", ...options })];
  const { read, errors } = await build(LIBRARY, { mode, entry: { dll: ["./counter", "./legacy"] }, plugins });
  assert.deepEqual(errors, []);
  return { "dist/dll.js": read("dll.js"), "dist/manifest.json": read("manifest.json") };
}

const buildApp = (files, mode, options) =>
  build(files, { mode, plugins: [new DllReferencePlugin({ manifest: MANIFEST, ...options })] });

for (const mode of MODES) {
  test(`an app takes listed modules from the DLL in ${mode}`, async () => {
    const index = `import name, { next } from "./counter"; import legacy from "./legacy"; export default [name, next(), legacy];`;
    const { load, read, errors } = await buildApp(
      { ...LIBRARY, ...(await buildDll(mode)), "index.js": index },
      mode,
    );
    assert.deepEqual(errors, []);
    assert.deepEqual(load().default, ["IN-DLL", 2, { old: true }]);
    assert.ok(!read("main.js").includes("IN-DLL"));
  });

  test(`entryOnly: false keeps inner modules whole, and a scope needs no sources, in ${mode}`, async () => {
    const index = `import { unused } from "lib/inner"; import idle from "lib/idle"; export default unused() + idle;`;
    const files = { ...(await buildDll(mode, { entryOnly: false })), "index.js": index };
    assert.equal((await buildApp(files, mode, { scope: "lib" })).load().default, 7);
  });
}

test("the manifest has webpack's fields", async () => {
  const { name, type, content } = JSON.parse((await buildDll("development"))["dist/manifest.json"]);
  assert.deepEqual(
    [name, type, Object.keys(content)],
    ["./dll.js", "commonjs2", ["./counter.js", "./legacy.js"]],
  );
  const { id, buildMeta, exports } = content["./counter.js"];
  assert.deepEqual(
    [id, buildMeta.exportsType, exports.sort()],
    ["./counter.js", "namespace", ["default", "next"]],
  );
});

// A stored format: this must open in every release.
test("a stored manifest opens, and its exports are checked", async () => {
  const content = {
    "./a.js": { id: 97, buildMeta: { exportsType: "namespace", sideEffectFree: true }, exports: ["a"] },
  };
  const files = {
    "dist/manifest.json": JSON.stringify({ name: "./dll.js", type: "commonjs2", content }),
    "dist/dll.js": "module.exports = (id) => ({ a: id });",
    "index.js": `import * as lib from "lib/a"; export default [lib.a, lib.b];`,
  };
  const { load, warnings } = await buildApp(files, "development", { scope: "lib", context: ROOT });
  assert.deepEqual(load().default, [97, undefined]);
  assert.equal(warnings.length, 1);
});

test("a missing or damaged manifest is an error of the build", async () => {
  for (const files of [{}, { "dist/manifest.json": "{" }]) {
    const { errors } = await buildApp({ "index.js": "", ...files }, "development");
    assert.match(errors.join(), /Cannot use the DLL manifest/);
  }
});
