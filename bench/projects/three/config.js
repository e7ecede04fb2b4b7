const { sharedConfig } = require("../../shared-config");

module.exports = sharedConfig((mode) => ({
  entry: "./src/index.js",
  devtool: mode === "development" ? "eval" : "source-map",
  output: { library: { type: "commonjs2" } },
}));
