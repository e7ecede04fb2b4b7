// The clients for servers, each in a process of its own beside a watching compiler.
const assert = require("node:assert/strict");
const { test } = require("node:test");
const { createProject } = require("../support/project");
const { lastInFirstOut, startMypack, startNode } = require("../support/watch");
const { waitUntil } = require("../support/wait");

async function startServer(t, client, config = "") {
  const scope = lastInFirstOut(t);
  const project = createProject(scope, {
    "webpack.config.js": `const webpack = require("webpack");
      module.exports = { mode: "development", target: "node", entry: ["${client}", "./index.js"], ${config}
        plugins: [new webpack.HotModuleReplacementPlugin()] };`,
    "index.js": `import value from "./value"; setInterval(() => {}, 1000); console.log("value", value);
      import.meta.webpackHot.accept("./value", () => console.log("value", value));`,
    "value.js": "export default 1;",
  });
  const watcher = startMypack(scope, project.root, ["watch"]);
  await watcher.waitFor(/compiled/);
  const server = startNode(scope, project.root, [
    project.exists("dist/main.js") ? "dist/main.js" : "dist/main.mjs",
  ]);
  await server.waitFor(/value 1/);
  return { project, server };
}

for (const [format, config] of Object.entries({
  CommonJS: "",
  "an ES module": "output: { module: true }, experiments: { outputModule: true },",
})) {
  test(`webpack/hot/poll updates a server that is ${format}`, async (t) => {
    const { project, server } = await startServer(t, "webpack/hot/poll?20", config);
    for (const value of [2, 3]) {
      project.write("value.js", `export default ${value};`);
      await server.waitFor(new RegExp(`value ${value}[^]*Updated modules:\\s+\\[HMR\\]  - ./value.js`));
    }
    project.write("index.js", `${project.read("index.js")} console.log("changed");`);
    await server.waitFor(/not accepted[^]*Restart the application/);
  });
}

test("webpack/hot/signal updates a server on SIGUSR2", { skip: process.platform === "win32" }, async (t) => {
  const { project, server } = await startServer(t, "webpack/hot/signal");
  project.write("value.js", "export default 2;");
  await waitUntil(
    () => server.child.kill("SIGUSR2") && server.output.includes("value 2"),
    () => server.output,
  );
});

test("a rule that excludes node_modules excludes the clients, wherever mypack lies", (t) => {
  const project = createProject(t, {
    "webpack.config.js": `module.exports = { mode: "development", target: "node",
      module: { rules: [{ test: /\\.js$/, exclude: /node_modules/, loader: "./announce.js" }] } };`,
    "announce.js": `module.exports = (source) => 'console.log("through the loader");' + source;`,
    "src/index.js": 'require("webpack/hot/emitter");',
  });
  assert.equal(project.mypack().status, 0);
  assert.equal(project.node(["dist/main.js"]).output, "through the loader\n");
});
