const { launchChromium } = require("../scripts/chromium");
const { serveFolder } = require("../scripts/static-server");

/** Opens a build's page in Chromium, waits for `selector`, and returns what `describe` says in the page. */
async function describeBuiltPage(output, selector, describe) {
  const browser = await launchChromium();
  const server = await serveFolder(output);
  try {
    const page = await browser.newPage();
    const crashed = new Promise((_, reject) => page.on("pageerror", reject));
    const rendered = page.goto(server.url).then(() => page.waitForSelector(selector, { timeout: 300_000 }));
    await Promise.race([crashed, rendered]);
    return await page.evaluate(describe);
  } finally {
    server.close();
    await browser.close();
  }
}

module.exports = { describeBuiltPage };
