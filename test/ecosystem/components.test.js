const assert = require("node:assert/strict");
const { test } = require("node:test");
const { expectStyle, expectText, openFolder } = require("../support/browser");
const { MODES, buildApp } = require("../support/fixture");

const SCOPED_COLORS = { vue: "rgb(66, 184, 131)", svelte: "rgb(255, 62, 0)" };

for (const mode of MODES) {
  for (const [name, color] of Object.entries(SCOPED_COLORS)) {
    test(`${name}-loader builds a component with state and scoped styles in ${mode}`, async (t) => {
      const app = await buildApp(t, name, { mode, args: ["--fail-on-warnings"] });
      const page = await openFolder(t, app.dist);
      await expectText(page, "#inside", "Count: 0");
      await page.click("button");
      await expectText(page, "#inside", "Count: 2");
      await expectStyle(page, "#inside", "color", color);
      await expectStyle(page, "#outside", "color", "rgb(0, 0, 0)");
      assert.deepEqual(page.problems, []);
    });
  }

  test(`@loadable renders on a server built with webpack-node-externals, and hydrates, in ${mode}`, async (t) => {
    const app = await buildApp(t, "server-rendering", { mode });
    assert.match(app.read("dist/server/main.js"), /require\(\\?["'`]react-dom\/server/);

    const html = await app.print("dist/server/main.js");
    assert.match(html, /<main><h1>About<\/h1><p>rendered<\/p><\/main>/);
    assert.match(html, /src="\/pages-About-jsx\.js"/);
    assert.doesNotMatch(html, /Contact/);

    app.write("dist/client/index.html", html);
    const page = await openFolder(t, app.resolve("dist/client"));
    await expectText(page, "main", "Abouthydrated");
    assert.deepEqual(page.problems, []);
  });
}
