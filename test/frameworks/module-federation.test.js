const assert = require("node:assert/strict");
const { test } = require("node:test");
const { ToolApp, clickCounter, testPublishedCode } = require("./tool");

testPublishedCode("module-federation");

test("@module-federation/enhanced loads a remote by its manifest, with one React", async (t) => {
  const app = new ToolApp(t, "module-federation");
  await app.build("webpack --mode production");
  const { exposes, shared } = JSON.parse(app.read("dist/widgets/mf-manifest.json"));
  assert.deepEqual(
    exposes.map(({ name }) => name),
    ["Counter"],
  );
  assert.ok(shared.some(({ name }) => name === "react"));

  const page = await app.openFolder("dist");
  await clickCounter(page);
  assert.deepEqual(page.problems, []);
});
