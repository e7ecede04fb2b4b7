const assert = require("node:assert/strict");
const { test } = require("node:test");
const { expectText, openFolder } = require("../support/browser");
const { BUNDLER, Fixture } = require("../support/fixture");

const PAIRS = [
  { host: BUNDLER, remote: "webpack", mode: "development" },
  { host: "webpack", remote: BUNDLER, mode: "development" },
  { host: BUNDLER, remote: "webpack", mode: "production" },
  { host: "webpack", remote: BUNDLER, mode: "production" },
];

for (const { host, remote, mode } of PAIRS) {
  test(`a ${host} host and a ${remote} remote share one React in ${mode}`, async (t) => {
    const app = new Fixture(t, "apps/federation");
    // Minifying React's DOM renderer would take webpack longer than all the rest of this file.
    const argsFor = (bundler) => (bundler === "webpack" ? ["--no-optimization-minimize"] : []);
    await app.build({ mode, bundler: host, args: ["--config-name", "host", ...argsFor(host)] });
    await app.build({ mode, bundler: remote, args: ["--config-name", "remote", ...argsFor(remote)] });

    const page = await openFolder(t, app.dist);
    await expectText(page, "p", "one React");
    await page.click("button");
    await expectText(page, "button", "Clicks: 1");
    assert.deepEqual(page.problems, []);
  });
}
