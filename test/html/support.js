const { build, buildCleanly } = require("../support/build");

function forWeb({ output, ...config } = {}) {
  return {
    target: "web",
    entry: "./index.html",
    ...config,
    output: { library: undefined, assetModuleFilename: "[name].out[ext]", ...output },
  };
}

/** Builds ./index.html for a browser, and insists on no error or warning. */
const buildSite = (files, config) => buildCleanly(files, forWeb(config));
const trySite = (files, config) => build(files, forWeb(config));

module.exports = { buildSite, trySite };
