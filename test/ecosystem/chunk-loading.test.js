const assert = require("node:assert/strict");
const { test } = require("node:test");
const { expectStyle, expectText, openFolder } = require("../support/browser");
const { buildApp } = require("../support/fixture");

test("webpack-subresource-integrity lets intact chunks load, and no changed one", async (t) => {
  const app = await buildApp(t, "integrity", { args: ["--fail-on-warnings"] });
  const page = await openFolder(t, app.dist);
  await expectText(page, "body", "intact");
  await expectStyle(page, "body", "color", "rgb(0, 128, 0)");
  assert.equal(app.read("dist/index.html").match(/integrity="?sha384-/g).length, 2);
  assert.deepEqual(page.problems, []);

  const inner = `dist/${app.emitted(/^inner/)[0]}`;
  app.write(inner, app.read(inner).replace("intact", "changed"));
  await expectText(await openFolder(t, app.dist), "body", "ChunkLoadError");
});

test("pages, stylesheets and integrity values follow a very short content hash", async (t) => {
  const args = ["--output-hash-digest-length", "2", "--devtool", "source-map", "--fail-on-warnings"];
  const app = await buildApp(t, "integrity", { args });
  const page = await openFolder(t, app.dist);
  await expectText(page, "body", "intact");
  await expectStyle(page, "body", "color", "rgb(0, 128, 0)");
  assert.deepEqual(page.problems, []);
  assert.equal(app.emitted(/^(main|outer|inner)\.[\da-f]{2}\.js$/).length, 3);
  for (const name of app.emitted()) assert.doesNotMatch(name + app.read(`dist/${name}`), /Q_\w{6}/);
});

test("webpack-retry-chunk-load-plugin asks again for a chunk that failed", async (t) => {
  const app = await buildApp(t, "retry");
  const attempts = [];
  const failTwice = (request, response) => {
    if (!request.url.startsWith("/lazy.js") || attempts.push(request.url) > 2) return false;
    response.writeHead(503).end();
    return true;
  };
  await expectText(await openFolder(t, app.dist, { intercept: failTwice }), "body", "loaded at last");
  assert.equal(attempts.length, 3);
  assert.match(attempts[2], /cache-bust=true/);
});

for (const [plugin, args] of Object.entries({ GenerateSW: [], InjectManifest: ["--env", "inject"] })) {
  test(`workbox's ${plugin} makes the app work without its server`, async (t) => {
    const app = await buildApp(t, "workbox", { args });
    let isServerDown = false;
    const intercept = (request, response) => isServerDown && Boolean(response.writeHead(503).end());
    const page = await openFolder(t, app.dist, { intercept });
    await page.waitForFunction(() => navigator.serviceWorker.controller?.state === "activated");

    isServerDown = true;
    await page.reload();
    await expectText(page, "body", "works offline");
  });
}
