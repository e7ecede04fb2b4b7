const assert = require("node:assert/strict");
const { test } = require("node:test");
const { OUTPUT, ROOT, build, closeCompiler, createCompiler, runCompiler } = require("../support/build");

const FILES = {
  "index.js": `export { value } from "./edited.js"; export default import("./lazy.js");`,
  "edited.js": "export const value = globalThis.first;",
  "lazy.js": "/*! licence */ export default globalThis.lazy;",
};
const EDIT = "\n\nexport const value = globalThis.second;";

for (const [mode, devtool] of [
  ["development", "eval-source-map"],
  ["development", "source-map"],
  ["production", "source-map"],
]) {
  test(`after an edit, ${devtool} in ${mode} gives the bytes of a fresh build`, async (t) => {
    const { compiler, fs } = createCompiler(FILES, { mode, devtool, cache: true });
    t.after(() => closeCompiler(compiler));
    const run = () => runCompiler(compiler);
    await run();
    fs.writeFileSync(`${ROOT}/edited.js`, EDIT);
    const { compilation } = await run();

    const fresh = await build({ ...FILES, "edited.js": EDIT }, { mode, devtool });
    assert.deepEqual(Object.keys(compilation.assets).sort(), fresh.assetNames);
    for (const name of fresh.assetNames) {
      assert.equal(fs.readFileSync(`${OUTPUT}/${name}`, "utf8"), fresh.read(name));
    }
  });
}
