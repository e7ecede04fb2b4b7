// A project that uses what depends on paths, and all that mypack writes for it.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { createProject } = require("../support/project");

const CONFIG = `const path = require("node:path");
  const webpack = require("webpack");
  const shared = (name, more) => ({
    name,
    entry: { main: "./src/index.js", absolute: path.join(__dirname, "src/pages/one.js") },
    resolve: { alias: { "@parts": path.join(__dirname, "src/parts") } },
    node: { __dirname: true, __filename: true },
    module: { rules: [
      { test: /\\.txt$/, include: path.join(__dirname, "src"), use: [{ loader: "./tools/upper.js", options: { end: "!" } }] },
      { test: /\\.svg$/, type: "asset/resource", generator: { filename: "[path][name].[contenthash][ext]" } },
    ] },
    recordsOutputPath: path.join(__dirname, "dist", name, "records.json"),
    ...more,
    output: { path: path.join(__dirname, "dist", name), filename: "js/[name].[contenthash].js", copy: ["public"], ...more.output },
    plugins: [
      new webpack.ProvidePlugin({ provided: path.join(__dirname, "src/parts/provided.js") }),
      new webpack.ManifestPlugin(),
      ...(more.plugins ?? []),
    ],
  });
  module.exports = [
    shared("production", { mode: "production", devtool: "source-map", optimization: { splitChunks: { chunks: "all", minSize: 0, maxSize: 300 } } }),
    shared("development", { mode: "development", plugins: [new webpack.HotModuleReplacementPlugin()] }),
    shared("module", { mode: "development", devtool: "eval-source-map", output: { module: true }, optimization: { concatenateModules: true } }),
    shared("federated", { mode: "none", output: { pathinfo: true }, plugins: [
      new webpack.ids.HashedModuleIdsPlugin(),
      new webpack.container.ModuleFederationPlugin({ name: "app", exposes: { "./one": "./src/pages/one.js" }, shared: ["library"] }),
      new webpack.DllReferencePlugin({ context: __dirname, manifest: { name: "dll", content: { "./src/pages/deep/two.js": { id: 1 } } } }),
    ] }),
    { name: "dll", mode: "production", entry: ["library", "./src/pages/one.js"], output: { path: path.join(__dirname, "dist/dll") },
      plugins: [new webpack.DllPlugin({ name: "dll", path: path.join(__dirname, "dist/dll/manifest.json") })] },
  ];`;

const FILES = {
  "package.json": '{ "name": "sample", "sideEffects": ["./src/styles/*.css", "./src/index.js"] }',
  "tsconfig.json": '{ "compilerOptions": { "paths": { "~/*": ["./src/*"] } } }',
  "webpack.config.js": CONFIG,
  "tools/upper.js": `module.exports = function (text) {
    const request = this.utils.contextify(this.context, require.resolve("./runtime.js"));
    return "module.exports = require(" + JSON.stringify(request) + ")(" + JSON.stringify(text + this.getOptions().end) + ")";
  };`,
  "tools/runtime.js": "module.exports = (text) => text.toUpperCase();",
  "public/deep/robots.txt": "none",
  "node_modules/library/package.json":
    '{ "name": "library", "version": "1.0.0", "exports": "./lib/main.js" }',
  "node_modules/library/lib/main.js": "/*! A licence */ exports.word = 'library';",
  "src/index.js": `import { word } from "library";
    import { typed } from "@parts/typed.ts";
    import text from "./parts/text.txt?query";
    import * as classes from "./styles/local.module.css";
    import "./styles/global.css";
    const pages = require.context("./pages", true, /\\.js$/, "lazy");
    console.log(word, typed, text, classes, provided, pages.keys(), __dirname, __filename);
    console.log(import.meta.glob("./pages/**/*.js"), new URL("./images/a b.svg", import.meta.url));
    import(/* webpackChunkName: "page-[request]" */ "./pages/" + location.hash + ".js");
    new Worker(new URL("./parts/worker.js", import.meta.url));`,
  "src/parts/typed.ts": 'import data from "~/parts/data.json"; export const typed: number = data.value;',
  "src/parts/data.json": '{ "value": 1 }',
  "src/parts/text.txt": "text",
  "src/parts/provided.js": "module.exports = 'provided';",
  "src/parts/worker.js": 'import { word } from "library"; postMessage(word);',
  "src/pages/one.js": "export default () => console.log(1);",
  "src/pages/deep/two.js": "export default 2;",
  "src/pages/deep-Three.js": "export default 3;",
  "src/styles/global.css": '@import "./base/reset.css"; body { background: url("../images/a b.svg") }',
  "src/styles/base/reset.css": "* { margin: 0 }",
  "src/styles/local.module.css": ".title { color: red }",
  "src/images/a b.svg": "<svg/>",
};

/** The text of each file that the build wrote, by its path. Node must print no warning of its own. */
function buildSample(t) {
  const project = createProject(t, FILES);
  const output = project.mustBuild([], { env: { ...process.env, NODE_PENDING_DEPRECATION: "1" } });
  assert.doesNotMatch(output, /^\(node:\d+\)/m);
  const names = fs
    .readdirSync(project.resolve("dist"), { recursive: true })
    .map((name) => path.join("dist", name));
  const files = names.filter((name) => fs.statSync(project.resolve(name)).isFile());
  return Object.fromEntries(files.map((name) => [name.replaceAll(path.sep, "/"), project.read(name)]));
}

function writeReference(file) {
  const cleanUps = [];
  fs.writeFileSync(file, JSON.stringify(buildSample({ after: (cleanUp) => cleanUps.push(cleanUp) })));
  for (const cleanUp of cleanUps) cleanUp();
}

module.exports = { buildSample, writeReference };
