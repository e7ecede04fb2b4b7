const HtmlWebpackPlugin = require("html-webpack-plugin");
const { sharedConfig } = require("../../shared-config");

const presets = [
  ["@babel/preset-env", { targets: "defaults" }],
  ["@babel/preset-react", { runtime: "automatic" }],
];

module.exports = sharedConfig(() => ({
  entry: "./src/index.jsx",
  resolve: { extensions: [".js", ".jsx"] },
  module: {
    rules: [
      { test: /\.jsx?$/, exclude: /node_modules/, loader: "babel-loader", options: { presets } },
      { test: /\.css$/, use: ["style-loader", "css-loader"] },
    ],
  },
  plugins: [new HtmlWebpackPlugin()],
}));
