const assert = require("node:assert/strict");
const { test } = require("node:test");
const { ToolApp, checkCounter, testPublishedCode } = require("./tool");

testPublishedCode("laravel-mix");

test("Laravel Mix builds versioned scripts and stylesheets", async (t) => {
  const app = new ToolApp(t, "laravel-mix");
  assert.match(await app.build("mix --production"), /\/js\/app\.js.*[\d.]+ (KiB|bytes)/);

  const manifest = JSON.parse(app.read("public/mix-manifest.json"));
  assert.match(manifest["/js/app.js"], /\?id=\w+$/);
  app.write(
    "public/index.html",
    `<link rel="stylesheet" href="${manifest["/css/app.css"]}"><script defer src="${manifest["/js/app.js"]}"></script>`,
  );
  await checkCounter(await app.openFolder("public"));
});
