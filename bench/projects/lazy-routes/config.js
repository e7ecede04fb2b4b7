const HtmlWebpackPlugin = require("html-webpack-plugin");
const { sharedConfig } = require("../../shared-config");

module.exports = sharedConfig(() => ({ entry: "./src/index.js", plugins: [new HtmlWebpackPlugin()] }));
