// PACKAGE_MANAGER names the one to test: npm, pnpm, or pnp for Yarn Plug'n'Play.
const assert = require("node:assert/strict");
const { spawn } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const { test } = require("node:test");
const { ensureNode } = require("../../scripts/platforms/tools");
const { version } = require("../..");
const { freePort } = require("../serve/dev-server");
const { waitUntil } = require("../support/wait");
const { installApp } = require("./installed-app");

const MANAGER = process.env.PACKAGE_MANAGER;
// Only Yarn changes how Node loads modules, and it does so differently for each version.
const NODES = { "this Node": process.execPath };
if (MANAGER === "pnp") Object.assign(NODES, { "Node 22": ensureNode(22), "Node 24": ensureNode(24) });

const MODULE_CONFIG = `import webpack from "webpack";
  import NormalModule from "webpack/lib/NormalModule.js";
  import "html-webpack-plugin";
  import shared from "./shared.cjs";
  if (NormalModule !== webpack.NormalModule) throw new Error("two copies");
  export default shared(webpack);`;

function checkBuild(app, words, node) {
  fs.rmSync(app.resolve("dist"), { recursive: true, force: true });
  assert.doesNotMatch(app.exec(words, node), /warning/i);
  assert.equal(app.node(["dist/main.js"]).output, "Hello lazy tag true true\n");
  assert.doesNotMatch(app.read("dist/main.js"), /aLongFunctionName/);
  assert.match(app.read("dist/main.css"), /color: ?red/);
  assert.match(app.read("dist/index.html"), /main\.js/);
}

async function checkServe(t, app, node) {
  app.write(
    "serve.config.js",
    'module.exports = { ...require("./webpack.config.js"), mode: "development", target: "web" };',
  );
  const port = await freePort();
  const words = ["mypack", "serve", "-c", "serve.config.js", "--host", "127.0.0.1", "--port", port];
  const [program, args, options] = app.spawnArguments(words, node);
  // In a group of its own, so that the server ends with the package manager that started it.
  const child = spawn(program, args, { ...options, detached: true });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (data) => (output += data));
  t.after(() => (process.kill(-child.pid, "SIGKILL"), once(child, "close")));
  await waitUntil(
    () => /compiled/.test(output),
    () => `a build in:\n${output}`,
  );
  assert.match(output, /compiled successfully/);
  const script = await (await fetch(`http://127.0.0.1:${port}/main.js`)).text();
  assert.ok(script.includes("/hot/dev-server.js"), "the bundle has the client for hot updates");
}

test(`mypack, installed by ${MANAGER}`, async (t) => {
  const app = installApp(t, MANAGER, "mypack");
  app.write("module.config.mjs", MODULE_CONFIG);
  app.write("typed.config.mts", `${MODULE_CONFIG}\nexport type Unused = number;`);

  for (const [name, node] of Object.entries(NODES)) {
    await t.test(`builds on ${name}`, () => checkBuild(app, ["mypack"], node));
    await t.test(`loads ES modules on ${name}`, () =>
      checkBuild(app, ["mypack", "-c", "typed.config.mts"], node),
    );
    await t.test(`exec redirects another tool on ${name}`, () =>
      checkBuild(app, ["mypack", "exec", "webpack-cli", "-c", "module.config.mjs"], node),
    );
    await t.test(`serves on ${name}`, (t) => checkServe(t, app, node));
  }
});

test(`mypack, installed by ${MANAGER} under the name webpack`, async (t) => {
  const app = installApp(t, MANAGER, "webpack");
  app.write("module.config.mjs", MODULE_CONFIG);
  app.write(
    "paths.js",
    `const NormalModule = require("webpack/lib/NormalModule");
    const { parseResource } = require("webpack/lib/util/identifier.js");
    const webpack = require("webpack");
    const asked = require("node:module").createRequire(require.resolve("html-webpack-plugin"))("webpack");
    console.log(NormalModule === webpack.NormalModule, asked === webpack, parseResource("a?b").query, require("webpack/package.json").version);`,
  );
  app.write(
    "api.js",
    `require("webpack")(require("./webpack.config.js"), (error, stats) => {
      if (error || stats.hasErrors()) throw error ?? new Error(stats.toString());
    });`,
  );
  await t.test("its command builds", () => checkBuild(app, ["mypack"]));
  await t.test("webpack-cli builds", () => checkBuild(app, ["webpack-cli", "-c", "module.config.mjs"]));
  await t.test("a script builds through the API", () => checkBuild(app, ["node", "api.js"]));
  await t.test("deep paths load, even first, and packages get the same webpack", () => {
    assert.equal(app.exec(["node", "paths.js"]), `true true ?b ${version}\n`);
  });
});
