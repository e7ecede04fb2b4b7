const assert = require("node:assert/strict");
const { test } = require("node:test");
const { buildApp } = require("../support/fixture");

const buildWithError = async (t, name, files) => (await buildApp(t, name, { files, status: 1 })).output;

test("the checking plugins pass clean code", async (t) => {
  const app = await buildApp(t, "checks", { args: ["--fail-on-warnings"] });
  assert.equal(await app.print("dist/main.js"), "42");
});

test("eslint-webpack-plugin reports a broken rule", async (t) => {
  const output = await buildWithError(t, "checks", {
    "src/answer.js": "debugger; export function answer() {}",
  });
  assert.match(output, /answer\.js\s+1:1\s+error\s+Unexpected 'debugger' statement\s+no-debugger/);
});

test("eslint-webpack-plugin lints a project that is built before ESLint has loaded", async (t) => {
  const output = await buildWithError(t, "checks", {
    "src/index.js": 'debugger; import "./answer.js";',
    "src/answer.js": "",
    "webpack.config.js": `module.exports = { plugins: [new (require("eslint-webpack-plugin"))({ failOnError: false })] };`,
  });
  assert.match(output, /index\.js\s+1:1\s+error\s+Unexpected 'debugger' statement/);
});

test("circular-dependency-plugin reports a cycle", async (t) => {
  const output = await buildWithError(t, "checks", {
    "src/answer.js": 'import "./index.js"; export function answer() {}',
  });
  assert.match(output, /Circular dependency detected:\s+src\/index\.js -> src\/answer\.js -> src\/index\.js/);
});

test("case-sensitive-paths-webpack-plugin reports a request in the wrong case", async (t) => {
  const output = await buildWithError(t, "checks", { "src/index.js": 'import "./Answer.js";' });
  assert.match(output, /Answer\.js` does not match the corresponding path on disk `answer\.js`/);
});

test("speed-measure-webpack-plugin times plugins and loaders, and they still work", async (t) => {
  const app = await buildApp(t, "reporting", { mode: "development" });
  assert.match(app.output, /HtmlWebpackPlugin took [\d.]+ secs/);
  assert.match(app.output, /raw-loader took [\d.]+ secs\s+module count = 1/);
  assert.match(app.output, /Compiled successfully/);
  assert.equal(await app.print("dist/main.js"), "All is well");
  assert.match(app.read("dist/main.js"), /^\/\*! Measured \*\//);
  assert.match(app.read("dist/index.html"), /src="main\.js"/);
});

test("friendly-errors-webpack-plugin lists errors by file", async (t) => {
  const output = await buildWithError(t, "reporting", {
    "src/index.js": 'import "absent-package"; import "./absent";',
  });
  assert.match(output, /Failed to compile with 2 errors/);
  assert.match(output, /in \.\/src\/index\.js/);
  assert.match(output, /absent-package[^]*\.\/absent/);
});
