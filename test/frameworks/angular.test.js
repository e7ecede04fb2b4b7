const assert = require("node:assert/strict");
const { test } = require("node:test");
const { expectText } = require("../support/browser");
const { ToolApp, checkCounter, testPublishedCode } = require("./tool");

testPublishedCode("angular");

test("Angular's browser builder makes a working app, and warns of CommonJS", async (t) => {
  const app = new ToolApp(t, "angular");
  const output = await app.build("ng build");
  assert.deepEqual(output.match(/depends on '.*?'\. CommonJS or AMD/g), ["depends on 'ms'. CommonJS or AMD"]);
  // An entry of stylesheets alone leaves no script.
  assert.match(
    app
      .list("dist")
      .filter((name) => name.startsWith("styles."))
      .join(),
    /^styles\.\w+\.css$/,
  );

  const page = await app.openFolder("dist");
  await checkCounter(page);
  await expectText(page, "p", "60000");
});

test("Angular serves, and takes an edit of a template", async (t) => {
  const app = new ToolApp(t, "angular");
  const page = await app.open(
    await app.serve("ng serve --host 127.0.0.1 --port PORT", /Compiled successfully/),
  );
  await checkCounter(page);
  await app.editCounter(page, "src/counter.html");
});
