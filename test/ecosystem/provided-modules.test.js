const assert = require("node:assert/strict");
const { test } = require("node:test");
const { expectText, openFolder } = require("../support/browser");
const { Fixture, MODES, buildApp } = require("../support/fixture");

test("dotenv-webpack, node-polyfill-webpack-plugin and webpack-merge", async (t) => {
  const app = await buildApp(t, "environment");
  const page = await openFolder(t, app.dist);
  const texts = { dotenv: "/api/v2", modules: "b/c", globals: "aGk=", merge: "merged" };
  for (const [id, text] of Object.entries(texts)) await expectText(page, `#${id}`, text);
  assert.doesNotMatch(app.read("dist/main.js"), /stays-out-of-the-bundle/);
  assert.deepEqual(page.problems, []);
});

test("webpack-virtual-modules adds files that are not on disk", async (t) => {
  const app = await buildApp(t, "virtual-modules");
  assert.equal(await app.print("dist/main.js"), "beta /home");
});

test("unplugin resolves, loads, transforms and emits", async (t) => {
  const app = await buildApp(t, "unplugin");
  assert.equal(await app.print("dist/main.js"), "6 x 7 = 42");
  assert.equal(app.read("dist/answer.txt"), "42");
});

for (const mode of MODES) {
  test(`add-asset-html-webpack-plugin puts a DLL on the page in ${mode}`, async (t) => {
    const app = new Fixture(t, "apps/dll");
    await app.build({ mode, args: ["--config", "webpack.dll.config.js"] });
    await app.build({ mode });
    assert.doesNotMatch(app.read("dist/main.js"), /from the DLL|\[Immer\]/);
    const page = await openFolder(t, app.dist);
    await expectText(page, "body", "Hello from the DLL");
    assert.deepEqual(page.problems, []);
  });
}
