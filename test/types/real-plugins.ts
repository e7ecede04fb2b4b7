// Only type-checked, by types.test.js.
import mypack, {
  sources,
  type Compiler,
  type Configuration,
  type EntryObject,
  type ResolvePluginInstance,
  type RuleSetRule,
  type WebpackPluginFunction,
  type WebpackPluginInstance,
} from "mypack";
import Compression from "compression-webpack-plugin";
import Copy from "copy-webpack-plugin";
import CssMinimizer from "css-minimizer-webpack-plugin";
import ForkTsChecker from "fork-ts-checker-webpack-plugin";
import Html from "html-webpack-plugin";
import CssExtract from "mini-css-extract-plugin";
import Terser from "terser-webpack-plugin";
import { TsconfigPathsPlugin } from "tsconfig-paths-webpack-plugin";
import webpack from "webpack";
import type { Configuration as DevServerConfiguration } from "webpack-dev-server";
import { WebpackManifestPlugin } from "webpack-manifest-plugin";
import { merge } from "webpack-merge";

class OwnPlugin implements WebpackPluginInstance {
  apply(compiler: Compiler) {
    compiler.hooks.thisCompilation.tap("Own", (compilation) => {
      const source: sources.Source = new sources.RawSource("a");
      compilation.emitAsset("a.txt", source);
    });
  }
}

const typedForWebpack: webpack.WebpackPluginFunction = (compiler) => void compiler.options;
const own: WebpackPluginFunction = (compiler) => void compiler.options;
const list: WebpackPluginInstance[] = [new Html(), new OwnPlugin()];
const resolvers: ResolvePluginInstance[] = [new TsconfigPathsPlugin()];
const entry: EntryObject = { main: "./src", other: { import: ["./other"], dependOn: "main" } };
const devServer: DevServerConfiguration = { port: 8080, static: "public" };
const rule: RuleSetRule = { test: /\.css$/, use: [CssExtract.loader, "css-loader"] };

const base: Configuration = {
  entry,
  devServer,
  module: { rules: [rule] },
  resolve: { plugins: [new TsconfigPathsPlugin(), ...resolvers] },
  optimization: { minimizer: [new Terser(), new CssMinimizer(), "..."] },
  plugins: [
    ...list,
    new CssExtract(),
    new Compression(),
    new Copy({ patterns: ["public"] }),
    new ForkTsChecker(),
    new WebpackManifestPlugin({}),
    new webpack.BannerPlugin("banner"),
    new mypack.DefinePlugin({ DEBUG: false }),
    typedForWebpack,
    own,
    false,
    { apply: (compiler) => compiler.hooks.done.tap("InPlace", (stats) => void stats.hasErrors()) },
    {
      apply(compiler) {
        // @ts-expect-error A plugin that is written in place has its parameter typed.
        compiler.hooks.noSuchHook.tap();
      },
    },
    (compiler) => void compiler.hooks.done,
  ],
};
base.plugins?.push(new Html());
for (const plugin of list) plugin.apply(mypack({}));

// @ts-expect-error
const notAPlugin: Configuration = { plugins: [{ run() {} }] };
// @ts-expect-error
const notCalled: Configuration = { plugins: ["html-webpack-plugin"] };

export default [merge<Configuration>(base, { mode: "development" }), notAPlugin, notCalled];
