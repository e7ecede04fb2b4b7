const { test } = require("node:test");
const { ToolApp, checkCounter, testPublishedCode } = require("./tool");

testPublishedCode("nx");

test("Nx builds an app that uses a library of its workspace", async (t) => {
  const app = new ToolApp(t, "nx");
  await app.build("nx build web");
  await checkCounter(await app.openFolder("dist"));
});
