const assert = require("node:assert/strict");
const { test } = require("node:test");
const { ToolApp, checkCounter, testPublishedCode } = require("./tool");

testPublishedCode("gatsby");

test("Gatsby builds a page from a query, which hydrates", async (t) => {
  const app = new ToolApp(t, "gatsby");
  await app.build("gatsby build", { env: { XDG_CONFIG_HOME: app.resolve("node_modules/.config") } });
  assert.match(app.read("public/index.html"), /<h1>Counter<\/h1>/);
  await checkCounter(await app.openFolder("public"));
});
