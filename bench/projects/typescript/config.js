const TerserPlugin = require("terser-webpack-plugin");
const { sharedConfig } = require("../../shared-config");

const TS_LOADER = { loader: "ts-loader", options: { transpileOnly: true } };
const SWC_LOADER = {
  loader: "builtin:swc-loader",
  options: { jsc: { parser: { syntax: "typescript" }, target: "es2020" } },
};

module.exports = sharedConfig((mode, { usesSwc }) => ({
  entry: "./src/index.ts",
  resolve: { extensions: [".ts", ".js"], extensionAlias: { ".js": [".ts", ".js"] } },
  module: {
    rules: [{ test: /\.ts$/, ...(usesSwc ? SWC_LOADER : TS_LOADER) }],
    // A file that is compiled by itself re-exports the names of types too.
    parser: { javascript: { reexportExportsPresence: false } },
  },
  optimization: usesSwc ? {} : { minimizer: [new TerserPlugin()] },
}));
