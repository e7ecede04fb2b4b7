const assert = require("node:assert/strict");
const { build } = require("../support/build");

/** Builds for a browser, and insists on no problem. `css(name)` gives a file with its white space collapsed. */
async function buildStyles(files, config) {
  const result = await buildForWeb(files, config);
  assert.deepEqual([...result.errors, ...result.warnings], []);
  return result;
}

async function buildForWeb(files, config = {}) {
  const output = { publicPath: "/", globalObject: "globalThis", ...config.output };
  const result = await build(files, { target: "web", ...config, output });
  return { ...result, css: (name = "main.css") => result.read(name).replace(/\s+/g, " ").trim() };
}

module.exports = { buildForWeb, buildStyles };
