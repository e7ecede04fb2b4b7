const assert = require("node:assert/strict");
const { test } = require("node:test");
const { expectStyle, expectText, openFolder } = require("../support/browser");
const { Fixture, MODES } = require("../support/fixture");

for (const mode of MODES) {
  test(`the demo works in ${mode}`, async (t) => {
    const demo = new Fixture(t, "demo");
    await demo.build({ mode, args: ["--fail-on-warnings"] });
    const requests = [];
    const page = await openFolder(t, demo.dist, { intercept: (request) => void requests.push(request.url) });
    const routeRequests = () => requests.filter((url) => url.startsWith("/progress"));

    await expectText(page, "footer", `Version 1.0.0, ${mode} build`);
    assert.equal(await page.title(), "Reading list");
    await expectStyle(page, "h1", "color", "rgb(15, 118, 110)");
    assert.equal(await page.locator("style").count(), 0, "the CSS is in files");
    assert.equal(await page.$eval("img", (logo) => logo.decode().then(() => logo.naturalWidth)), 40);

    await page.getByLabel("Title").fill("Persuasion");
    await page.getByPlaceholder("Pages").fill("250");
    await page.click("button");
    await expectText(page, "h2", "3 left to read");
    await page.getByLabel("Middlemarch").check();
    await expectText(page, "h2", "2 left to read");
    assert.deepEqual(routeRequests(), []);

    const stripes = page.waitForResponse(/images\/stripes\.\w{8}\.svg$/);
    await page.click("a[href='#progress']");
    await expectText(page, ".progress h2", "1280 of 2250 pages read");
    await expectStyle(page, ".bar", "height", "12px");
    assert.equal((await stripes).status(), 200);
    assert.equal(routeRequests().length, 2, "the route brings its script and its stylesheet");
    assert.deepEqual(page.problems, []);
  });
}
