// A React app in lazy routes, through babel-loader, css-loader, style-loader and html-webpack-plugin.
const assert = require("node:assert/strict");
const { launchChromium } = require("../../../scripts/chromium");
const { serveFolder } = require("../../../scripts/static-server");
const sources = require("./sources");

const COMPONENTS_PER_ROUTE = 100;

const range = (length, start = 0) => Array.from({ length }, (_, index) => start + index);

function writeComponent(project, id) {
  project.write(`src/components/Card${id}.jsx`, sources.component(id, project.edits));
}

function generate(project) {
  for (const id of range(project.size)) writeComponent(project, id);
  for (const id of range(project.size / sources.COMPONENTS_PER_STYLESHEET)) {
    project.write(`src/styles/sheet${id}.css`, sources.stylesheet(id));
  }
  const routeIds = range(project.size / COMPONENTS_PER_ROUTE);
  for (const id of routeIds) {
    const componentIds = range(COMPONENTS_PER_ROUTE, id * COMPONENTS_PER_ROUTE);
    project.write(`src/routes/Route${id}.jsx`, sources.route(componentIds));
  }
  project.write("src/index.jsx", sources.entry(routeIds));
}

function edit(project) {
  writeComponent(project, 1);
}

function describePage() {
  const cards = document.querySelectorAll("article");
  return {
    cards: cards.length,
    title: cards[1].querySelector("h2").textContent,
    due: cards[1].querySelector("time").textContent,
    revision: Number(cards[1].dataset.revision),
    lastSheet: Number(getComputedStyle(cards[cards.length - 1]).zIndex),
  };
}

async function check(project, output) {
  const browser = await launchChromium();
  const server = await serveFolder(output);
  try {
    const page = await browser.newPage();
    const crashed = new Promise((_, reject) => page.on("pageerror", reject));
    const rendered = page.goto(server.url).then(() => page.waitForSelector("article", { timeout: 300_000 }));
    await Promise.race([crashed, rendered]);
    assert.deepEqual(await page.evaluate(describePage), {
      cards: project.size,
      title: "Card 1",
      due: "2024-02-01",
      revision: project.edits,
      lastSheet: project.size / sources.COMPONENTS_PER_STYLESHEET,
    });
  } finally {
    server.close();
    await browser.close();
  }
}

module.exports = { check, edit, generate };
