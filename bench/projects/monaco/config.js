const HtmlWebpackPlugin = require("html-webpack-plugin");
const { sharedConfig } = require("../../shared-config");

module.exports = sharedConfig((mode, { styles }) => {
  const css = styles();
  return {
    entry: "./src/index.js",
    module: { rules: [css.rule, { test: /\.ttf$/, type: "asset/resource" }] },
    plugins: [new HtmlWebpackPlugin(), ...css.plugins],
  };
});
