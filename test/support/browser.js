// Pages in headless Chromium. The tests of one file share a browser, and each page has its own storage.
const { after } = require("node:test");
const { launchChromium } = require("../../scripts/chromium");
const { serveFolder } = require("../../scripts/static-server");
const { TIMEOUT_MS, waitUntil } = require("./wait");

let launching;
after(async () => (await launching)?.close());

/** Serves `folder` until test `t` ends, and returns its URL, which ends in a slash. */
async function serve(t, folder, options) {
  const server = await serveFolder(folder, options);
  t.after(server.close);
  return server.url;
}

/**
 * Opens a Playwright page that closes when test `t` ends.
 * `page.problems` collects its uncaught exceptions and console errors, failed requests among them.
 */
async function openPage(t, url) {
  launching ??= launchChromium();
  const page = await (await launching).newPage();
  t.after(() => page.close());
  page.setDefaultTimeout(TIMEOUT_MS);
  page.problems = [];
  page.on("pageerror", (error) => page.problems.push(error.stack || error.message));
  page.on("console", (message) => {
    if (message.type() === "error") page.problems.push(`${message.text()} (${message.location().url})`);
  });
  await page.goto(url);
  return page;
}

/** Serves `folder` and opens its index.html. */
async function openFolder(t, folder, options) {
  return openPage(t, await serve(t, folder, options));
}

/** Polls `read` until it gives `expected`. A timeout reports the last value and the page's problems. */
async function waitForValue(page, read, expected) {
  let actual;
  const matches = async () => {
    // A page that is reloading cannot be read yet.
    actual = await read().catch((error) => error);
    return actual === expected;
  };
  await waitUntil(matches, () =>
    [`"${expected}", but the page has "${actual}"`, ...page.problems].join("\n"),
  );
}

function expectText(page, selector, text) {
  return waitForValue(page, () => page.$eval(selector, (element) => element.textContent.trim()), text);
}

/** `property` is spelled as in CSS, and `value` as the browser computes it: "rgb(255, 0, 0)". */
function expectStyle(page, selector, property, value) {
  const readStyle = (element, name) => getComputedStyle(element).getPropertyValue(name);
  return waitForValue(page, () => page.$eval(selector, readStyle, property), value);
}

module.exports = { expectStyle, expectText, openFolder, openPage, serve };
