const assert = require("node:assert/strict");
const { test } = require("node:test");
const { expectStyle } = require("../support/browser");
const { BUNDLER } = require("../support/fixture");
const { ToolApp, assertBabelReplaced, checkCounter, clickCounter, testPublishedCode } = require("./tool");

testPublishedCode("vue-cli");

test("Vue CLI 5 builds a working app", async (t) => {
  const app = new ToolApp(t, "vue-cli");
  assert.match(
    await app.build("vue-cli-service build", { env: { VUE_APP_TITLE: "Counter" } }),
    /Build complete/,
  );
  assert.equal(app.list("dist/js").filter((name) => /^chunk-vendors\.\w{8}\.js$/.test(name)).length, 1);

  const page = await app.openFolder("dist");
  await checkCounter(page, "rgb(66, 184, 131)");
  assert.equal(await page.title(), "vue-cli-fixture");
  await expectStyle(page, "img", "width", "20px");
});

test("Vue CLI 5 updates a component without a reload", async (t) => {
  const app = new ToolApp(t, "vue-cli");
  const page = await app.open(await app.serve("vue-cli-service serve", /Compiled successfully/));
  await clickCounter(page);
  assert.deepEqual(await app.editCounter(page, "src/components/ClickCounter.vue"), { wasReloaded: false });
});

test("Vue CLI 5 has its Babel replaced under --native", { skip: BUNDLER !== "mypack" }, async (t) => {
  const app = new ToolApp(t, "vue-cli");
  await app.build("vue-cli-service build --report-json", {
    env: { MYPACK_NATIVE: "1", VUE_APP_TITLE: "Counter" },
  });
  assertBabelReplaced(JSON.parse(app.read("dist/report.json")));
  await checkCounter(await app.openFolder("dist"), "rgb(66, 184, 131)");
});
