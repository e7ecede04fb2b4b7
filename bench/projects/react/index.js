// A React app in lazy routes, through babel-loader, css-loader and html-webpack-plugin.
const assert = require("node:assert/strict");
const { describeBuiltPage } = require("../../built-page");
const sources = require("./sources");

const COMPONENTS_PER_ROUTE = 100;

const range = (length, start = 0) => Array.from({ length }, (_, index) => start + index);

function writeComponent(project, id) {
  project.write(`src/components/Card${id}.jsx`, sources.component(id, project.edits.leaf));
}

function writeTheme(project) {
  project.write("src/theme.js", sources.theme(project.edits.shared));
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
  writeTheme(project);
  project.write("src/index.jsx", sources.entry(routeIds));
}

function edit(project, target) {
  if (target === "leaf") writeComponent(project, 1);
  else writeTheme(project);
}

function describePage() {
  const cards = document.querySelectorAll("article");
  return {
    cards: cards.length,
    title: cards[1].querySelector("h2").textContent,
    due: cards[1].querySelector("time").textContent,
    revision: Number(cards[1].dataset.revision),
    theme: cards[cards.length - 1].dataset.theme,
    lastSheet: Number(getComputedStyle(cards[cards.length - 1]).zIndex),
  };
}

async function check(project, output) {
  assert.deepEqual(await describeBuiltPage(output, "article", describePage), {
    cards: project.size,
    title: "Card 1",
    due: "2024-02-01",
    revision: project.edits.leaf,
    theme: `theme${project.edits.shared}`,
    lastSheet: project.size / sources.COMPONENTS_PER_STYLESHEET,
  });
}

module.exports = { check, edit, generate };
