const USE_MINIFIER =
  "Remove it: production builds are minified by default. For Terser's options, use terser-webpack-plugin.";

/** Packages that cannot run on webpack 5, and what to do instead. */
const REPLACEMENTS = new Map([
  [
    "extract-text-webpack-plugin",
    "Use mini-css-extract-plugin, or remove the rule for .css and let mypack extract it.",
  ],
  ["happypack", "Use its loaders directly, with thread-loader in front of them if they are slow."],
  ["hard-source-webpack-plugin", 'Remove it, and set cache: { type: "filesystem" }.'],
  ["autodll-webpack-plugin", 'Remove it, and set cache: { type: "filesystem" }, or use DllPlugin.'],
  ["uglifyjs-webpack-plugin", USE_MINIFIER],
  ["webpack-parallel-uglify-plugin", USE_MINIFIER],
  ["babili-webpack-plugin", USE_MINIFIER],
  ["webpack-md5-hash", "Remove it, and write [contenthash] in output.filename."],
  ["chunk-manifest-webpack-plugin", 'Use optimization.runtimeChunk: "single", with webpack-manifest-plugin.'],
  ["awesome-typescript-loader", "Use ts-loader, or remove the rule and let mypack compile TypeScript."],
]);

export function findReplacement(request: string): string | undefined {
  return REPLACEMENTS.get(request);
}
