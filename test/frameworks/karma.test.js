const assert = require("node:assert/strict");
const { test } = require("node:test");
const { findChromium } = require("../../scripts/chromium");
const { freePort } = require("../serve/dev-server");
const { ToolApp, testPublishedCode } = require("./tool");

testPublishedCode("karma");

test("karma-webpack runs specs in Chromium", async (t) => {
  const app = new ToolApp(t, "karma");
  const env = { CHROME_BIN: findChromium(), PORT: await freePort() };
  assert.match(await app.build("karma start", { env }), /TOTAL: 2 SUCCESS/);
});
