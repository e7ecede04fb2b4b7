const assert = require("node:assert/strict");
const { test } = require("node:test");
const { expectStyle } = require("../support/browser");
const { BUNDLER } = require("../support/fixture");
const { ToolApp, assertBabelReplaced, checkCounter, clickCounter, testPublishedCode } = require("./tool");

testPublishedCode("create-react-app");

test("Create React App 5 builds a working app, and reports a missing file", async (t) => {
  const app = new ToolApp(t, "create-react-app");
  // With CI set, a warning fails the build.
  assert.match(
    await app.build("react-scripts build", { env: { REACT_APP_TITLE: "Counter" } }),
    /Compiled successfully/,
  );
  const { files } = JSON.parse(app.read("build/asset-manifest.json"));
  assert.match(files["main.js"], /^\/static\/js\/main\.\w{8}\.js$/);

  const page = await app.openFolder("build");
  await checkCounter(page, "rgb(97, 218, 251)");
  assert.equal(await page.title(), "Counter");
  await expectStyle(page, "img", "width", "20px");
  await expectStyle(page, "svg", "width", "20px");

  app.write("src/index.js", 'import "./absent";');
  assert.match(await app.build("react-scripts build", { status: 1 }), /Failed to compile[^]*\.\/absent/);
});

test("Create React App 5 updates a component and keeps its state", async (t) => {
  const app = new ToolApp(t, "create-react-app");
  const page = await app.open(await app.serve("react-scripts start", /Compiled successfully/));
  await clickCounter(page);
  assert.deepEqual(await app.editCounter(page, "src/Counter.js"), { wasReloaded: false });
  await page.getByText(/Taps: [1-9]/).waitFor();
});

test(
  "Create React App 5 has its Babel replaced under --native",
  { skip: BUNDLER !== "mypack" },
  async (t) => {
    const app = new ToolApp(t, "create-react-app");
    await app.build("react-scripts build --stats", {
      env: { MYPACK_NATIVE: "1", REACT_APP_TITLE: "Counter" },
    });
    assertBabelReplaced(JSON.parse(app.read("build/bundle-stats.json")));
    await checkCounter(await app.openFolder("build"), "rgb(97, 218, 251)");
  },
);
