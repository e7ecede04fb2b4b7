const { test } = require("node:test");
const { expectStyle, expectText } = require("../support/browser");
const { GREEN, ToolApp, testPublishedCode } = require("./tool");

testPublishedCode("remotion");

test("Remotion bundles a composition whose frames render", async (t) => {
  const app = new ToolApp(t, "remotion");
  await app.build("node bundle.js");

  // A bundle that is opened in a browser shows Remotion's studio.
  const page = await app.openFolder("dist", "?/Title");
  await page.getByText("Progress: 0").waitFor();
  await expectStyle(page, "h1", "color", GREEN);
  await page.keyboard.press("ArrowRight");
  await expectText(page, "h1", "Progress: 10");
});
