// Projects that resolve the packages of fixtures/, served on 127.0.0.1.
const { once } = require("node:events");
const fs = require("node:fs");
const net = require("node:net");
const path = require("node:path");
const { openPage } = require("../support/browser");
const { FIXTURES } = require("../support/fixture");
const { createProject } = require("../support/project");
const { lastInFirstOut, startMypack } = require("../support/watch");

const PAGE = `<!doctype html><link rel="icon" href="data:,"><div id="app"></div>`;

/** `config` is the source of more properties of the configuration; `plugins`, of more plugins. */
function createApp(t, files, { config = "", plugins = "" } = {}) {
  const scope = lastInFirstOut(t);
  const project = createProject(scope, {
    "package.json": "{}",
    "index.html": PAGE,
    "webpack.config.js": `module.exports = {
      mode: "development",
      mypack: { diskCache: false },
      plugins: [new (require("html-webpack-plugin"))({ template: "index.html" }), ${plugins}],
      ${config}
    };`,
    ...files,
  });
  fs.symlinkSync(path.join(FIXTURES, "node_modules"), project.resolve("node_modules"), "junction");
  return { ...project, scope };
}

async function serveApp(t, files, { flags = [], ...options } = {}) {
  const app = createApp(t, files, options);
  const server = startMypack(app.scope, app.root, [
    "serve",
    "--host",
    "127.0.0.1",
    "--port",
    await freePort(),
    ...flags,
  ]);
  const [url] = await server.waitFor(/https?:\/\/127\.0\.0\.1:\d+\//);
  return { ...app, server, url, edit: (name, from, to) => app.write(name, app.read(name).replace(from, to)) };
}

async function freePort() {
  const probe = net.createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await new Promise((resolve) => probe.close(resolve));
  return String(port);
}

/** Opens the page and marks it, so that `wasReloaded` can tell an update from a reload. */
async function openMarked(t, url) {
  const page = await openPage(t, url);
  await page.evaluate(() => (window.isFirstLoad = true));
  page.wasReloaded = () => page.evaluate(() => !window.isFirstLoad);
  return page;
}

module.exports = { createApp, freePort, openMarked, serveApp };
