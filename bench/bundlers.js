const path = require("node:path");

const MYPACK = path.join(__dirname, "../bin/mypack.js");
const RSPACK = path.join(__dirname, "node_modules/@rspack/cli/bin/rspack.js");

/** The command line of each bundler, and of each other way to run one. */
const BUNDLERS = {
  mypack: [MYPACK],
  webpack: [path.join(__dirname, "node_modules/webpack/bin/webpack.js")],
  rspack: [RSPACK],
  "mypack-native": [MYPACK, "--native"],
  // The config rewritten as Rspack advises: its built-in SWC loader and minifier in the place of the project's tools.
  "rspack-swc": [RSPACK, "--env", "swc"],
  "mypack-no-browserslist": [MYPACK, "--target", "web"],
};

module.exports = { BUNDLERS };
