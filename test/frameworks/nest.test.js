const assert = require("node:assert/strict");
const { test } = require("node:test");
const { waitUntil } = require("../support/wait");
const { ToolApp, testPublishedCode } = require("./tool");

testPublishedCode("nest");

test("the Nest CLI builds a server whose injection works", async (t) => {
  const app = new ToolApp(t, "nest");
  await app.build("nest build --webpack");
  assert.deepEqual(app.list("dist"), ["main.js"]);

  const url = await app.serve("node dist/main.js", /successfully started/);
  const click = async () => (await fetch(`${url}click`)).json();
  // It says that it has started just before it listens.
  assert.deepEqual(await waitUntil(() => click().catch(() => undefined)), { clicks: 1 });
  assert.deepEqual(await click(), { clicks: 2 });
});
