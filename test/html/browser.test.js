// Pages without any plugin, in Chromium.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const { freePort, openMarked } = require("../serve/dev-server");
const { expectStyle, expectText, openFolder } = require("../support/browser");
const { FIXTURES } = require("../support/fixture");
const { createProject } = require("../support/project");
const { lastInFirstOut, startMypack } = require("../support/watch");

const [RED, BLUE] = ["rgb(255, 0, 0)", "rgb(0, 0, 255)"];
const SITE = {
  "src/index.html": `<!doctype html><html><head><meta charset="utf-8"><title>One</title><link rel="icon" href="data:,">
    <link rel="stylesheet" href="page.css"><script>var greeting = "hi";</script>
    <script type="module" src="late.js"></script></head>
    <body><h1>one</h1><p></p><script src="early.js"></script></body></html>`,
  "src/page.css": "h1 { color: red }",
  "src/log.js": "export const log = [];",
  "src/early.js": `import { log } from "./log.js"; log.push(greeting, "</script>");`,
  "src/late.js": `import { log } from "./log.js"; import "./late.css"; import word from "./word.js";
    const show = (lazy) => (document.querySelector("p").textContent = [...log, word, lazy.default].join());
    const render = () => import("./lazy.js").then(show);
    render();
    import.meta.webpackHot?.accept("./word.js", render);`,
  "src/late.css": "p { color: red }",
  "src/word.js": `export default "word";`,
  "src/lazy.js": `export default "lazy";`,
};

const BUILDS = {
  "hashed names in a folder": `output: { filename: "js/[name].[contenthash:6].js", htmlFilename: "[name].html" }`,
  "everything inlined under a CSP": `output: { filename: "js/[name].js", htmlFilename: "[name].html", html: { inline: true, csp: true } }`,
  integrity: `output: { crossOriginLoading: "anonymous", html: { integrity: true }, resourceHints: true }, optimization: { runtimeChunk: "single" }`,
  "mini-css-extract-plugin": `plugins: [new (require("mini-css-extract-plugin"))()],
    module: { rules: [{ test: /css$/, use: [require("mini-css-extract-plugin").loader, "css-loader"] }] }`,
};

function createSite(scope, files) {
  const project = createProject(scope, { "package.json": "{}", ...SITE, ...files });
  fs.symlinkSync(path.join(FIXTURES, "node_modules"), project.resolve("node_modules"), "junction");
  return project;
}

for (const [name, config] of Object.entries(BUILDS)) {
  test(`scripts run in order and share their modules: ${name}`, async (t) => {
    const project = createSite(t, {
      "webpack.config.js": `module.exports = { mode: "production", entry: "./src/index.html", ${config} };`,
    });
    project.mustBuild([]);
    const page = await openFolder(t, project.resolve("dist"));
    await expectText(page, "p", "hi,</script>,word,lazy");
    await expectStyle(page, "h1", "color", RED);
    await expectStyle(page, "p", "color", RED);
    assert.deepEqual(page.problems, []);
  });
}

async function serveSite(t, files) {
  const scope = lastInFirstOut(t);
  const project = createSite(scope, files);
  const flags = ["--mode", "development", "--host", "127.0.0.1", "--port", await freePort()];
  const server = startMypack(scope, project.root, ["serve", "src/index.html", ...flags]);
  const [url] = await server.waitFor(/http:\/\/127\.0\.0\.1:\d+\//);
  const edit = (name, from, to) => project.write(name, project.read(name).replace(from, to));
  return { page: await openMarked(t, url), edit };
}

test("mypack serve updates scripts, styles and the head in place, and reloads for a new body", async (t) => {
  const { page, edit } = await serveSite(t);
  await expectText(page, "p", "hi,</script>,word,lazy");
  edit("src/word.js", "word", "new");
  await expectText(page, "p", "hi,</script>,new,lazy");
  edit("src/page.css", "red", "blue");
  await expectStyle(page, "h1", "color", BLUE);
  edit("src/late.css", "red", "blue");
  await expectStyle(page, "p", "color", BLUE);
  edit("src/index.html", "One", "Two");
  await expectText(page, "title", "Two");
  assert.equal(await page.wasReloaded(), false);
  edit("src/index.html", "<h1>one", "<h1>two");
  await expectText(page, "h1", "two");
  await expectText(page, "p", "hi,</script>,new,lazy");
  edit("src/index.html", '"hi"', '"hello"');
  await expectText(page, "p", "hello,</script>,new,lazy");
});

test("a page without scripts is updated too, and runs the first script that it gets", async (t) => {
  const { page, edit } = await serveSite(t, { "src/index.html": `<title>a</title><h1>one</h1>` });
  edit("src/index.html", "one", "two");
  await expectText(page, "h1", "two");
  edit("src/index.html", "</h1>", `</h1><script>document.querySelector("h1").textContent = "three"</script>`);
  await expectText(page, "h1", "three");
});
