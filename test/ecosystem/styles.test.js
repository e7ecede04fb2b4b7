const assert = require("node:assert/strict");
const { test } = require("node:test");
const { expectStyle, openFolder } = require("../support/browser");
const { MODES, buildApp } = require("../support/fixture");

for (const mode of MODES) {
  test(`style-loader applies CSS, CSS modules, PostCSS, Less, Sass and Stylus in ${mode}`, async (t) => {
    const app = await buildApp(t, "styles", { mode });
    const page = await openFolder(t, app.dist);
    const reds = { plain: 1, less: 2, sass: 3, stylus: 4, module: 5, global: 0 };
    for (const [id, red] of Object.entries(reds)) {
      await expectStyle(page, `#${id}`, "color", `rgb(${red}, 0, 0)`);
    }
    await expectStyle(page, "#module", "font-weight", "700");
    await expectStyle(page, "#plain", "width", "7px");
    assert.match((await page.locator("style").allTextContents()).join(), /-webkit-user-select: ?none/);
    assert.deepEqual(page.problems, []);
  });
}

test("extracted CSS, with the plugins that shrink it", async (t) => {
  const app = await buildApp(t, "extracted-css");

  await t.test("mini-css-extract-plugin keeps the order, url() and lazy stylesheets", async (t) => {
    const page = await openFolder(t, app.dist);
    await expectStyle(page, ".notice", "color", "rgb(0, 128, 0)");
    await expectStyle(page, ".notice", "font-style", "italic");
    await expectStyle(page, ".picture", "width", "9px");
    await expectStyle(page, ".notice", "font-size", "16px");
    await page.click("button");
    await expectStyle(page, ".notice", "font-size", "31px");
    assert.deepEqual(page.problems, []);
  });

  await t.test("css-minimizer-webpack-plugin minifies", () => {
    assert.match(app.readEmitted(/^css\/main/), /\.notice\{[^}]*margin:0[;}]/);
  });

  await t.test("purgecss drops unused selectors", () => {
    assert.doesNotMatch(app.readEmitted(/^css\/main/), /never-used/);
  });

  await t.test("terser-webpack-plugin takes its options and extracts licences", () => {
    assert.doesNotMatch(app.readEmitted(/^js\/main.*\.js$/), /terser drops/);
    assert.match(app.readEmitted(/LICENSE\.txt$/), /Notice board, MIT licence/);
  });

  await t.test("webpack-remove-empty-scripts drops the script of an entry that is only CSS", () => {
    assert.match(app.emitted(/theme/).join(), /^css\/theme\.\w+\.css$/);
  });
});
