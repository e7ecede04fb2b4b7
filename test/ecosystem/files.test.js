const assert = require("node:assert/strict");
const { test } = require("node:test");
const { expectStyle, expectText, openFolder } = require("../support/browser");
const { MODES, buildApp } = require("../support/fixture");

test("file-loader, url-loader, raw-loader, html-loader and svgr", async (t) => {
  const app = await buildApp(t, "files");
  const page = await openFolder(t, app.dist);
  const widths = { template: 11, fragment: 11, file: 12, url: 13, star: 14 };
  for (const [id, width] of Object.entries(widths)) await expectStyle(page, `#${id}`, "width", `${width}px`);
  assert.match(await page.getAttribute("#file", "src"), /\/files\/copied\.file\.\w{8}\.svg$/);
  assert.match(await page.getAttribute("#url", "src"), /^data:image\/svg\+xml;base64,/);
  await expectText(page, "#raw", 'Plain "text" with a \\ in it');
  await expectStyle(page, "svg#star path", "fill", "rgb(255, 215, 0)");
  assert.deepEqual(page.problems, []);
});

for (const mode of MODES) {
  test(`expose-loader, imports-loader and exports-loader in ${mode}`, async (t) => {
    const app = await buildApp(t, "shimming", { mode });
    const page = await openFolder(t, app.dist);
    await expectText(page, "body", "Hello from a script");
    assert.equal(await page.evaluate(() => window.$("body").tagName), "BODY");
    assert.deepEqual(page.problems, []);
  });
}
