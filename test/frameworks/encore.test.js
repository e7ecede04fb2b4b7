const assert = require("node:assert/strict");
const { test } = require("node:test");
const { ToolApp, checkCounter, testPublishedCode } = require("./tool");

testPublishedCode("encore");

test("Symfony Encore builds its entry points and copies files", async (t) => {
  const app = new ToolApp(t, "encore");
  await app.build("encore production");
  for (const name of ["data.json", "logo.svg"]) {
    assert.equal(app.read(`public/build/static/${name}`), app.read(`assets/static/${name}`));
  }

  // The tags that Symfony would write.
  const { entrypoints, integrity } = JSON.parse(app.read("public/build/entrypoints.json"));
  const tags = [
    ...entrypoints.app.css.map(
      (url) => `<link rel="stylesheet" href="${url}" integrity="${integrity[url]}">`,
    ),
    ...entrypoints.app.js.map((url) => `<script defer src="${url}" integrity="${integrity[url]}"></script>`),
  ];
  app.write("public/index.html", tags.join("\n"));
  await checkCounter(await app.openFolder("public"));
});
