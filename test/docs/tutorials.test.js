// Follows docs/getting-started.md and docs/recipes.md as a reader would.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const { expectStyle, expectText, openFolder, openPage } = require("../support/browser");
const { ROOT, blocksOf, createDocsProject, readPage, runLine, runLines } = require("./support");

test("getting started leads from an empty folder to a served app and a built site", async (t) => {
  const project = createDocsProject(t, {});
  const results = {};
  for (const { heading, language, code } of blocksOf("docs/getting-started.md")) {
    if (language === "sh") results[heading] = await runLines(project, code);
    // The first line of each file is a comment with its name.
    else project.write(code.split(/\s/)[1], code);
  }
  assert.match(results["Build it"][1], /increment\.ts is in the bundle/);
  const built = await openFolder(t, project.resolve("dist"));
  await built.click("button");
  await expectText(built, "button", "1");

  const served = await openPage(t, results["Serve it"][0]);
  await served.click("button");
  await expectText(served, "button", "1");
  project.write("src/style.css", project.read("src/style.css").replace("teal", "red"));
  await expectStyle(served, "button", "color", "rgb(255, 0, 0)");
  await expectText(served, "button", "1");
});

const BUILD = "mypack --mode production";
const pageFor = (script) => ({
  "src/index.html": `<!doctype html><div id="app"></div><script type="module" src="./${script}"></script>`,
});
const REACT_APP = {
  ...pageFor("main.jsx"),
  "src/main.jsx": `import { createRoot } from "react-dom/client"; import { App } from "./App.jsx";
    createRoot(document.getElementById("app")).render(<App />);`,
  "src/App.jsx": "export function App() { return <p>works</p>; }",
};

async function expectWorkingPage(t, project) {
  await runLine(project, BUILD);
  const page = await openFolder(t, project.resolve("dist"));
  await expectText(page, "p", "works");
  return page;
}

/** By the recipe's heading: the app's files, and what must hold. */
const RECIPES = {
  React: [REACT_APP, expectWorkingPage],
  "React with Babel and Fast Refresh": [
    REACT_APP,
    async (t, project) => {
      await expectWorkingPage(t, project);
      const page = await openPage(t, await runLine(project, "mypack serve --mode development"));
      await expectText(page, "p", "works");
      await page.evaluate(() => (window.isFirstLoad = true));
      project.write("src/App.jsx", project.read("src/App.jsx").replace("works", "edited"));
      await expectText(page, "p", "edited");
      assert.ok(await page.evaluate(() => window.isFirstLoad));
    },
  ],
  "TypeScript with a type check": [
    {
      "tsconfig.json": '{ "compilerOptions": { "types": [], "lib": ["es5"] }, "include": ["src"] }',
      "src/index.ts": "export const count: number = 'one';",
    },
    (_t, project) => {
      const { status, output } = project.mypack(["--mode", "production"]);
      assert.equal(status, 1);
      assert.match(output, /1 error[^]*TS2322/);
    },
  ],
  "Sass and PostCSS": [
    {
      ".browserslistrc": "safari 15",
      "src/index.html": '<!doctype html><link rel="stylesheet" href="./style.scss"><p>works</p>',
      "src/style.scss": "$brand: red; p { color: $brand; user-select: none }",
    },
    async (t, project) => {
      await expectStyle(await expectWorkingPage(t, project), "p", "color", "rgb(255, 0, 0)");
      const sheet = fs.readdirSync(project.resolve("dist")).find((name) => name.endsWith(".css"));
      assert.match(project.read(`dist/${sheet}`), /-webkit-user-select/);
    },
  ],
  Vue: [
    {
      ...pageFor("main.js"),
      "src/main.js":
        'import { createApp } from "vue"; import App from "./App.vue"; createApp(App).mount("#app");',
      "src/App.vue": `<script setup>const word = "works";</script><template><p>{{ word }}</p></template>
        <style scoped>p { color: red }</style>`,
    },
    async (t, project) => expectStyle(await expectWorkingPage(t, project), "p", "color", "rgb(255, 0, 0)"),
  ],
  Svelte: [
    {
      ...pageFor("main.js"),
      "src/main.js":
        'import { mount } from "svelte"; import App from "./App.svelte"; mount(App, { target: document.body });',
      "src/App.svelte": '<script>let word = $state("works");</script><p>{word}</p>',
    },
    expectWorkingPage,
  ],
  "A Node server": [
    { "src/server.js": 'import express from "express"; console.log(typeof express().listen);' },
    async (_t, project) => {
      await runLine(project, BUILD);
      assert.match(project.read("dist/server.js"), /require\("express"\)/);
      assert.equal(project.node(["dist/server.js"]).output, "function\n");
    },
  ],
  "A library": [
    {
      "src/index.js": 'export { createElement as h } from "react";',
      "app.mjs":
        'import { h } from "./dist/index.mjs"; import React from "react"; console.log(h === React.createElement);',
    },
    async (_t, project) => {
      await runLine(project, BUILD);
      assert.equal(project.node(["app.mjs"]).output, "true\n");
    },
  ],
  "Long-term caching": [
    REACT_APP,
    async (t, project) => {
      const names = () => fs.readdirSync(project.resolve("dist"));
      await expectWorkingPage(t, project);
      const before = names();
      project.write("src/App.jsx", project.read("src/App.jsx").replace("works", "edited"));
      await runLine(project, BUILD);
      assert.notDeepEqual(names(), before);
      assert.ok(names().some((name) => name.startsWith("vendors.") && before.includes(name)));
    },
  ],
};

for (const { heading, code } of blocksOf("docs/recipes.md")) {
  test(`the recipe "${heading}" works`, async (t) => {
    assert.ok(RECIPES[heading], "this recipe has no test");
    const [files, check] = RECIPES[heading];
    await check(t, createDocsProject(t, { ...files, "webpack.config.js": code }));
  });
}

test("each toolchain's command is one that `npm run test:frameworks` runs", () => {
  const folder = path.join(ROOT, "test/frameworks");
  const tests = fs.readdirSync(folder).map((name) => fs.readFileSync(path.join(folder, name), "utf8"));
  const commands = readPage("docs/recipes.md").match(/(?<=\| `)[^`]+/g);
  assert.ok(commands.includes("ng build"));
  assert.deepEqual(
    commands.filter((command) => !tests.some((text) => text.includes(`"${command}`))),
    [],
  );
});
