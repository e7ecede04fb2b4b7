const assert = require("node:assert/strict");
const { test } = require("node:test");
const { EvalSourceMapDevToolPlugin, ModuleFilenameHelpers, SourceMapDevToolPlugin } = require("../..");
const { build } = require("../support/build");
const { evaluatedCodeOf, inlineMapOf } = require("./lookup");

const FILES = {
  "index.js": `import "./node_modules/lib/a.js"; import "./twin.js?one"; import "./twin.js"; import(/* webpackChunkName: "lazy" */ "./lazy.js");`,
  "node_modules/lib/a.js": "globalThis.a = 1;",
  "twin.js": "globalThis.twin = 1;",
  "lazy.js": "globalThis.lazy = 1;",
};

const buildWith = (options, config) =>
  build(FILES, { plugins: [new SourceMapDevToolPlugin(options)], ...config });
const ownSources = ({ sources }) => sources.filter((source) => !source.includes("webpack/")).sort();

test("the comment leads from the asset to its map", async () => {
  const output = { filename: "js/[name].js" };
  const relative = await buildWith({ filename: "maps/my [file].map" }, { output });
  assert.match(relative.read("js/main.js"), /\n\/\/# sourceMappingURL=\.\.\/maps\/my%20js\/main\.js\.map$/);
  assert.equal(relative.compilation.getAsset("js/main.js").info.related.sourceMap, "maps/my js/main.js.map");

  const hosted = await buildWith(
    { filename: "[file].map", fileContext: "js", publicPath: "https://maps.test/" },
    { output },
  );
  assert.match(hosted.read("js/main.js"), /sourceMappingURL=https:\/\/maps\.test\/main\.js\.map$/);

  const custom = await buildWith({
    filename: "[file].map",
    append: ({ chunk }) => `\n// ${chunk.name} at [url]`,
  });
  assert.match(custom.read("lazy.js"), /\n\/\/ lazy at lazy\.js\.map$/);
});

test("exclude leaves an asset without a map", async () => {
  const { assetNames } = await buildWith({ filename: "[file].map", exclude: "lazy" });
  assert.deepEqual(assetNames, ["lazy.js", "main.js", "main.js.map"]);
});

test("sources that would share a name get the fallback", async () => {
  const result = await buildWith({ namespace: "[name]" });
  assert.deepEqual(ownSources(inlineMapOf(result.read("lazy.js"))), ["webpack://lazy/./lazy.js"]);
  const twins = ownSources(inlineMapOf(result.read("main.js"))).filter((source) => source.includes("twin"));
  assert.equal(twins[0], "webpack://main/./twin.js");
  assert.match(twins[1], /^webpack:\/\/main\/\.\/twin\.js\?[\da-f]{4}$/);
});

test("a function names the sources, and ignoreList marks them", async () => {
  const moduleFilenameTemplate = ({ absoluteResourcePath, moduleId }) =>
    `${absoluteResourcePath}|${moduleId}`;
  const result = await buildWith({ moduleFilenameTemplate, ignoreList: /node_modules/, sourceRoot: "/root" });
  const map = inlineMapOf(result.read("main.js"));
  assert.deepEqual(
    map.ignoreList.map((index) => map.sources[index]),
    ["/project/node_modules/lib/a.js|./node_modules/lib/a.js"],
  );
  assert.equal(map.sourceRoot, "/root");
});

test("two plugins each write a map of one asset", async () => {
  const plugins = [new SourceMapDevToolPlugin({ filename: "[file].public.map", noSources: true })];
  const result = await build(FILES, { devtool: "hidden-source-map", plugins });
  const [hidden, published] = ["lazy.js.map", "lazy.js.public.map"].map((name) =>
    JSON.parse(result.read(name)),
  );
  assert.deepEqual([hidden.sourcesContent, published.sourcesContent], [[FILES["lazy.js"]], undefined]);
  assert.equal(hidden.mappings, published.mappings);
  assert.match(result.read("lazy.js"), /sourceMappingURL=lazy\.js\.public\.map$/);
});

test("with content hashes, the asset and its map name each other", async () => {
  const output = { filename: "[name].[contenthash].js" };
  const result = await build(FILES, { mode: "production", devtool: "source-map", output });
  const name = result.assetNames.find((asset) => /^main.*js$/.test(asset));
  assert.ok(result.read(name).endsWith(`sourceMappingURL=${name}.map`));
  assert.equal(JSON.parse(result.read(`${name}.map`)).file, name);
});

test("EvalSourceMapDevToolPlugin leaves excluded modules as they are", async () => {
  const result = await build(FILES, { plugins: [new EvalSourceMapDevToolPlugin({ include: /twin\.js$/ })] });
  const maps = evaluatedCodeOf(result.read("main.js")).map(inlineMapOf);
  assert.deepEqual(
    maps.map((map) => map.sourcesContent),
    [[FILES["twin.js"]]],
  );
});

test("matchObject takes prefixes, patterns, functions and lists", () => {
  const { matchObject } = ModuleFilenameHelpers;
  const pattern = /\.js$/g;
  assert.ok(matchObject({}, "a.js"));
  assert.ok(matchObject({ test: pattern }, "a.js") && matchObject({ test: pattern }, "a.js"));
  assert.ok(matchObject({ include: ["b", (name) => name === "a.js"] }, "a.js"));
  assert.ok(
    matchObject({ test: { glob: "*.js" } }, "lib/a.js") && !matchObject({ test: { glob: "*.css" } }, "a.js"),
  );
  assert.ok(!matchObject({ include: "js" }, "a.js"));
  assert.ok(!matchObject({ test: pattern, exclude: "a." }, "a.js"));
});
