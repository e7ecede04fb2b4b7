const assert = require("node:assert/strict");
const path = require("node:path");
const { test } = require("node:test");
const { expectStyle, expectText, openFolder } = require("../support/browser");
const { BUNDLER, FIXTURES, Fixture } = require("../support/fixture");
const { BIN } = require("../support/project");

const COMMANDS = path.join(FIXTURES, "frameworks/node_modules/.bin");

/** Runs `command build` as an npm script would. */
function buildWith(app, command, { env, status }) {
  const args = BUNDLER === "mypack" ? [BIN, "exec", command] : [path.join(COMMANDS, command)];
  const PATH = COMMANDS + path.delimiter + process.env.PATH;
  return app.runBundler([...args, "build"], { env: { PATH, ...env }, status });
}

async function checkPage(t, folder, headingColor) {
  const page = await openFolder(t, folder);
  await expectText(page, "h1", "Counter");
  await expectStyle(page, "h1", "color", headingColor);
  await expectStyle(page, "img", "width", "20px");
  await page.click("button");
  await expectText(page, "button", "Clicks: 1");
  await expectStyle(page, "button", "font-size", "30px");
  assert.deepEqual(page.problems, []);
  return page;
}

test("Create React App 5 builds a working app", async (t) => {
  const app = new Fixture(t, "frameworks/create-react-app");
  // With CI set, a warning fails the build.
  const output = await buildWith(app, "react-scripts", { env: { CI: "true", REACT_APP_TITLE: "Counter" } });
  assert.match(output, /Compiled successfully/);
  assert.match(app.readJson("build/asset-manifest.json").files["main.js"], /^\/static\/js\/main\.\w{8}\.js$/);

  const page = await checkPage(t, app.resolve("build"), "rgb(97, 218, 251)");
  assert.equal(await page.title(), "Counter");
  await expectStyle(page, "svg", "width", "20px");
});

test("Create React App 5 reports a missing file", async (t) => {
  const app = new Fixture(t, "frameworks/create-react-app", { "src/index.js": 'import "./absent";' });
  assert.match(await buildWith(app, "react-scripts", { status: 1 }), /Failed to compile[^]*\.\/absent/);
});

test("Vue CLI 5 builds a working app", async (t) => {
  const app = new Fixture(t, "frameworks/vue-cli");
  const output = await buildWith(app, "vue-cli-service", { env: { VUE_APP_TITLE: "Counter" } });
  assert.match(output, /Build complete/);
  assert.equal(app.emitted(/^js\/chunk-vendors\.\w{8}\.js$/).length, 1);

  const page = await checkPage(t, app.dist, "rgb(66, 184, 131)");
  assert.equal(await page.title(), "vue-cli-fixture");
});
