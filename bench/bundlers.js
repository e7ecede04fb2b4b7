const path = require("node:path");

/** The command-line entry of each bundler. */
const BUNDLERS = {
  mypack: path.join(__dirname, "../bin/mypack.js"),
  webpack: path.join(__dirname, "node_modules/webpack/bin/webpack.js"),
  rspack: path.join(__dirname, "node_modules/@rspack/cli/bin/rspack.js"),
};

module.exports = { BUNDLERS };
