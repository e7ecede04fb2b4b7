const assert = require("node:assert/strict");
const path = require("node:path");
const { test } = require("node:test");
const { freePort, openMarked } = require("../serve/dev-server");
const { expectStyle, expectText, openFolder } = require("../support/browser");
const { BUNDLER, FIXTURES, Fixture } = require("../support/fixture");
const { BIN } = require("../support/project");
const { lastInFirstOut, startNode } = require("../support/watch");

const COMMANDS = path.join(FIXTURES, "frameworks/node_modules/.bin");

const PATH = COMMANDS + path.delimiter + process.env.PATH;

/** The arguments that make Node run a package's command as an npm script would. */
function argsOf(command) {
  return BUNDLER === "mypack" ? [BIN, "exec", command] : [path.join(COMMANDS, command)];
}

function buildWith(app, command, { env, status }) {
  return app.runBundler([...argsOf(command), "build"], { env: { PATH, ...env }, status });
}

async function checkHotUpdate(t, name, args, env, component) {
  const scope = lastInFirstOut(t);
  const app = new Fixture(scope, `frameworks/${name}`);
  const port = await freePort();
  const server = startNode(scope, app.root, args, { PATH, HOST: "127.0.0.1", PORT: port, ...env });
  await server.waitFor(/Compiled successfully/);

  const page = await openMarked(scope, `http://127.0.0.1:${port}/`);
  await page.click("button");
  await expectText(page, "button", "Clicks: 1");
  app.write(component, app.read(component).replace("Clicks", "Taps"));
  await page.getByText("Taps").waitFor();
  assert.equal(await page.wasReloaded(), false);
  return page;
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

test("Create React App 5 updates a component and keeps its state", async (t) => {
  // With CI set, the server outlives its standard input.
  const env = { BROWSER: "none", CI: "true" };
  // The react-scripts command does not pass signals on to this script, which would be left running.
  const script = path.join(COMMANDS, "../react-scripts/scripts/start.js");
  const args = BUNDLER === "mypack" ? [BIN, "exec", process.execPath, script] : [script];
  const page = await checkHotUpdate(t, "create-react-app", args, env, "src/Counter.js");
  await expectText(page, "button", "Taps: 1");
});

test("Vue CLI 5 updates a component without a reload", (t) => {
  const args = [...argsOf("vue-cli-service"), "serve"];
  return checkHotUpdate(t, "vue-cli", args, {}, "src/components/ClickCounter.vue");
});
