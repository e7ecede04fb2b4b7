const assert = require("node:assert/strict");
const { test } = require("node:test");
const { ToolApp, checkCounter, testPublishedCode } = require("./tool");

testPublishedCode("storybook");

const STORY = "iframe.html?id=counter--titled&viewMode=story";

test("Storybook builds its stories", async (t) => {
  const app = new ToolApp(t, "storybook");
  await app.build("storybook build --quiet");
  await checkCounter(await app.openFolder("storybook-static", STORY));
});

test("Storybook serves, and takes an edit without a reload", async (t) => {
  const app = new ToolApp(t, "storybook");
  const line = "storybook dev --ci --no-version-updates --host 127.0.0.1 --exact-port --port PORT";
  const page = await app.open((await app.serve(line, /Local:/)) + STORY);
  await checkCounter(page);
  assert.deepEqual(await app.editCounter(page, "src/Counter.jsx"), { wasReloaded: false });
});
