const { build, buildCleanly } = require("../support/build");

/** Builds for a browser, and insists on no problem. `css(name)` gives a file with its white space collapsed. */
function buildStyles(files, config) {
  return buildForWeb(files, config, buildCleanly);
}

async function buildForWeb(files, config = {}, builder = build) {
  const output = { publicPath: "/", globalObject: "globalThis", ...config.output };
  const result = await builder(files, { target: "web", ...config, output });
  return { ...result, css: (name = "main.css") => result.read(name).replace(/\s+/g, " ").trim() };
}

module.exports = { buildForWeb, buildStyles };
