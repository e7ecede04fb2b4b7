const assert = require("node:assert/strict");
const { test } = require("node:test");
const { expectText } = require("../support/browser");
const { ToolApp, checkCounter, testPublishedCode } = require("./tool");

testPublishedCode("docusaurus");

test("Docusaurus builds a site that hydrates and navigates", async (t) => {
  const app = new ToolApp(t, "docusaurus");
  await app.build("docusaurus build");
  assert.match(app.read("build/guide/index.html"), /<h1>Guide<\/h1>/);

  const page = await app.openFolder("build");
  await checkCounter(page);
  await page.getByText("the guide").click();
  await expectText(page, "h1", "Guide");
  await expectText(page, ".token.number", "42");
  assert.deepEqual(page.problems, []);
});

test("Docusaurus serves, and takes an edit", async (t) => {
  const app = new ToolApp(t, "docusaurus");
  const line = "docusaurus start --host 127.0.0.1 --port PORT --no-open";
  const page = await app.open(await app.serve(line, /compiled successfully/i));
  await checkCounter(page);
  await app.editCounter(page, "src/components/Counter.js");
});
