const HtmlWebpackPlugin = require("html-webpack-plugin");
const { sharedConfig } = require("../../shared-config");

const presets = [
  ["@babel/preset-env", { targets: "defaults" }],
  ["@babel/preset-react", { runtime: "automatic" }],
];

const BABEL_LOADER = { loader: "babel-loader", options: { presets } };
const SWC_LOADER = {
  loader: "builtin:swc-loader",
  options: {
    env: { targets: "defaults" },
    jsc: { parser: { syntax: "ecmascript", jsx: true }, transform: { react: { runtime: "automatic" } } },
  },
};

module.exports = sharedConfig((mode, { usesSwc, styles }) => {
  const css = styles();
  return {
    entry: "./src/index.jsx",
    resolve: { extensions: [".js", ".jsx"] },
    module: {
      rules: [
        { test: /\.jsx?$/, exclude: /node_modules/, ...(usesSwc ? SWC_LOADER : BABEL_LOADER) },
        css.rule,
      ],
    },
    plugins: [new HtmlWebpackPlugin(), ...css.plugins],
  };
});
