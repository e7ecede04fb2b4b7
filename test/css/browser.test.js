const assert = require("node:assert/strict");
const { test } = require("node:test");
const mypack = require("../..");
const { expectStyle, expectText, openFolder } = require("../support/browser");
const { createProject } = require("../support/project");
const { watchProject } = require("../support/watch");
const { waitUntil } = require("../support/wait");

const PAGE =
  '<link rel="icon" href="data:,"><link rel="stylesheet" href="main.css"><p>…</p><script src="main.js"></script>';

test("a lazy stylesheet applies before its module runs, after a failed request too", async (t) => {
  const project = createProject(t, {
    "dist/index.html": PAGE,
    "webpack.config.js":
      'module.exports = { output: { cssChunkFilename: "lazy.css", chunkRetry: { delay: 1 } } };',
    "src/index.js": 'import "./page.css"; window.start = () => import("./lazy.js");',
    "src/page.css": "p { color: red }",
    "src/lazy.js": `import { note } from "./lazy.module.css";
      const p = document.querySelector("p");
      p.className = note;
      p.textContent = getComputedStyle(p).color;`,
    "src/lazy.module.css": ".note { color: blue }",
  });
  assert.equal(project.mypack(["--mode", "production"]).status, 0);
  const page = await openFolder(t, project.resolve("dist"));
  await expectStyle(page, "p", "color", "rgb(255, 0, 0)");
  let requests = 0;
  await page.route("**/lazy.css", (route) => (++requests === 1 ? route.abort() : route.continue()));
  await page.evaluate(() => window.start());
  await expectText(page, "p", "rgb(0, 0, 255)");
  assert.equal(requests, 2);
});

test("hot updates swap stylesheets and keep the page, through an error too", async (t) => {
  const files = {
    "dist/index.html": PAGE,
    "index.js": `import { note } from "./a.module.css";
      document.querySelector("p").className = note;
      window.update = () => import.meta.webpackHot.check(true).then(() => document.styleSheets.length);`,
    "a.module.css": '@import "./base.css"; .note { color: red }',
    "base.css": "p { margin-top: 1px }",
  };
  const project = watchProject(t, files, {
    target: "web",
    output: { library: undefined },
    plugins: [new mypack.HotModuleReplacementPlugin()],
  });
  await waitUntil(() => project.builds.length > 0);
  const page = await openFolder(t, project.resolve("dist"));
  const edit = async (name, text) => {
    project.write(name, text);
    const isBuilt = (module) => module.originalSource()?.source() === text;
    await waitUntil(
      () => !project.watching.running && [...project.builds.at(-1).compilation.modules].some(isBuilt),
    );
    assert.equal(await page.evaluate(() => window.update()), 1);
  };
  await edit("base.css", "p { margin-top: 2px }");
  await expectStyle(page, "p", "margin-top", "2px");
  await edit("a.module.css", ".note { color: ");
  await edit("a.module.css", ".note { color: blue }");
  await expectStyle(page, "p", "color", "rgb(0, 0, 255)");
  await expectStyle(page, "p", "margin-top", "16px");
  assert.deepEqual(page.problems, []);
});
