const assert = require("node:assert/strict");
const { test } = require("node:test");
const { ToolApp, checkCounter, testPublishedCode } = require("./tool");

testPublishedCode("wordpress");

/** The globals of WordPress that the block's editor script uses. */
const EDITOR = `
  window.wp = { blocks: { registerBlockType: (name, { edit }) => (window.registered = [name, edit()]) } };
  window.ReactJSXRuntime = { jsx: (tag, { children }) => tag + ": " + children };`;

test("@wordpress/scripts builds a block, with WordPress's packages left outside", async (t) => {
  const app = new ToolApp(t, "wordpress");
  await app.build("wp-scripts build");
  assert.match(app.read("build/counter/index.asset.php"), /'react-jsx-runtime',\s*'wp-blocks'/);
  assert.ok(app.exists("build/counter/block.json") && app.exists("build/counter/style-index-rtl.css"));

  app.write(
    "build/index.html",
    `<link rel="stylesheet" href="counter/style-index.css"><script>${EDITOR}</script>
     <script defer src="counter/index.js"></script><script defer src="counter/view.js"></script>`,
  );
  const page = await app.openFolder("build");
  await checkCounter(page);
  assert.deepEqual(await page.evaluate(() => window.registered), ["fixture/counter", "h1: Counter"]);
});
