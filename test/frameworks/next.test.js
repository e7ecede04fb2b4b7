const assert = require("node:assert/strict");
const { test } = require("node:test");
const { expectText } = require("../support/browser");
const { ToolApp, checkCounter, clickCounter, testPublishedCode } = require("./tool");

testPublishedCode("next");

test("Next.js builds both routers, a server action and an edge route", async (t) => {
  const app = new ToolApp(t, "next");
  await app.build("next build --webpack");
  const url = await app.serve("next start --hostname 127.0.0.1 --port PORT", /Ready/);
  const page = await app.open(url);
  await checkCounter(page);

  await page.goto(`${url}greet`);
  await page.fill("input[name=name]", "Ada");
  await page.keyboard.press("Enter");
  await expectText(page, "p", "Hello, Ada");

  await page.goto(`${url}classic`);
  await expectText(page, "h1", "From the server");
  await clickCounter(page);
  assert.deepEqual(page.problems, []);

  assert.deepEqual(await (await fetch(`${url}api/sum?term=2&term=3`)).json(), { sum: 5 });
  assert.deepEqual(await (await fetch(`${url}api/edge`)).json(), { runtime: "string" });
});

test("Next.js serves with --custom-webpack, and refreshes a component in place", async (t) => {
  const app = new ToolApp(t, "next");
  const page = await app.open(
    await app.serve("next dev --custom-webpack --hostname 127.0.0.1 --port PORT", /Ready/),
  );
  await checkCounter(page);
  assert.deepEqual(await app.editCounter(page, "app/Counter.js"), { wasReloaded: false });
  await page.getByText(/Taps: [1-9]/).waitFor();

  app.edit("app/page.js", "<h1>Counter", "<h1>Edited on the server");
  await page.getByText("Edited on the server").waitFor();
});
