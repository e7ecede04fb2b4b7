const assert = require("node:assert/strict");
const path = require("node:path");
const { test } = require("node:test");
const vm = require("node:vm");
const mypack = require("../..");
const { build } = require("../support/build");
const { createProject } = require("../support/project");

const appender = (word) =>
  `module.exports = function (source) { return source + " ${word}" + (this.query.suffix ?? ""); };`;

test("a project for webpack 1 builds, with one warning that shows each modern spelling", (t) => {
  const project = createProject(t, {
    "node_modules/text-loader/index.js":
      "module.exports = (source) => `module.exports = ${JSON.stringify(source)}`;",
    "node_modules/one-loader/index.js": appender("one"),
    "node_modules/two-loader/index.js": appender("two"),
    "node_modules/two/index.js": 'throw new Error("not a loader");',
    "app/main.js":
      'console.log([require("a"), require("./b.md"), require("!!text!one!./b.md"), require("./c.json")].join());',
    "app/a.txt": "a",
    "app/c.json": '"c"',
    "app/b.md": "b",
    "webpack.config.js": `const webpack = require("webpack");
      module.exports = {
        entry: "./app/main.js",
        output: { path: "build", filename: "bundle.js", jsonpFunction: "load" },
        devtool: "#cheap-module-eval-source-map",
        resolve: { root: __dirname + "/app", extensions: ["", ".js", ".txt"] },
        module: {
          preLoaders: [{ test: /txt$/, loader: "two", query: { suffix: "!" } }],
          loaders: [{ test: /txt$/, loader: "text!one" }, { test: /md$/, loaders: ["text", "two"] }, { test: /json$/, loader: "json" }],
        },
        plugins: [new webpack.optimize.OccurenceOrderPlugin(), new webpack.NoErrorsPlugin()],
      };`,
  });
  const { status, stdout } = project.mypack(["-d", "--json"]);
  const { errors, warnings } = JSON.parse(stdout);
  assert.deepEqual([status, errors, warnings.length], [0, [], 1]);
  assert.equal(project.node(["build/bundle.js"]).stdout, "a two! one,b two,b one,c\n");
  for (const modern of [
    "module.rules",
    'enforce: "pre"',
    "resolve.modules",
    "output.chunkLoadingGlobal",
    '"eval-cheap-module-source-map"',
    '["text-loader","one-loader"]',
    "optimization.emitOnErrors: false",
    "--mode=development",
  ]) {
    assert.ok(warnings[0].message.includes(modern), modern);
  }
});

test("options of webpack 4 and its dev server are moved to their new places", () => {
  const { options } = mypack({
    node: { fs: "empty", process: false, __dirname: true },
    optimization: { namedModules: true },
    devServer: { contentBase: "public", hotOnly: true, inline: true, overlay: false, port: 1 },
  });
  assert.deepEqual(options.resolve.fallback, { fs: false });
  assert.equal(options.node.__dirname, true);
  assert.equal(options.optimization.moduleIds, "named");
  assert.deepEqual(options.devServer, {
    port: 1,
    static: [{ directory: path.resolve("public"), publicPath: "/" }],
    hot: "only",
    client: { overlay: false },
  });
});

test("switches in the query of an old chain become booleans", () => {
  const { options } = mypack({
    module: { loaders: [{ loader: "a-loader!b-loader?modules&-url&name=%5Bx%5D" }] },
  });
  assert.deepEqual(options.module.rules[0].use, [
    "a-loader",
    { loader: "b-loader", options: { modules: true, url: false, name: "[x]" } },
  ]);
});

test("a modern configuration is not touched", async () => {
  const { warnings } = await build(
    { "index.js": "" },
    { devtool: "eval-cheap-source-map", resolve: { extensions: [".js", ""] } },
  );
  assert.deepEqual(warnings, []);
});

test("plugins may listen with .plugin() and dashed names", async () => {
  const events = [];
  const apply = (compiler) => {
    compiler.plugin("compilation", (compilation) => {
      compilation.plugin("optimize-chunk-assets", (_chunks, callback) => setImmediate(callback));
      compilation.plugin("optimize-chunks", () => void events.push("optimize-chunks"));
    });
    compiler.plugin("normal-module-factory", (factory) => {
      factory.plugin("before-resolve", (data, callback) =>
        callback(null, { ...data, request: data.request.replace("old", "new") }),
      );
    });
    compiler.plugin("emit", (compilation, callback) => {
      compilation.assets["extra.txt"] = { source: () => "extra", size: () => 5 };
      setImmediate(callback);
    });
    compiler.plugin("done", (stats) => events.push(typeof stats.toJson));
    assert.throws(() => compiler.plugin("no-such-event", () => {}), /no such hook/);
  };
  const result = await build(
    { "index.js": 'module.exports = require("./old");', "new.js": "module.exports = 1;" },
    { plugins: [{ apply }] },
  );
  assert.deepEqual(
    [result.load(), result.read("extra.txt"), events],
    [1, "extra", ["optimize-chunks", "function"]],
  );
  assert.equal(result.warnings.length, 1);
  assert.match(result.warnings[0], /\.hooks\.emit\.tapAsync/);
});

test("UglifyJsPlugin minifies", async () => {
  const files = { "index.js": "module.exports = (longParameterName) => longParameterName + 1;" };
  const result = await build(files, {
    plugins: [new mypack.optimize.UglifyJsPlugin({ compress: { warnings: false } })],
  });
  assert.equal(result.load()(1), 2);
  assert.doesNotMatch(result.read("main.js"), /longParameterName/);
});

test("IgnorePlugin takes its two patterns as arguments", async () => {
  const files = {
    "index.js": 'try { require("./locale"); } catch { exports.ignored = true; }',
    "locale.js": "",
  };
  const result = await build(files, { plugins: [new mypack.IgnorePlugin(/locale/, /project$/)] });
  assert.equal(result.load().ignored, true);
  assert.match(result.warnings[0], /resourceRegExp/);
});

const PAGES = {
  "a.js": 'log("a" + require("./shared") + require("lib"));',
  "b.js": 'log("b" + require("./shared"));',
  "shared.js": 'module.exports = "SHARED";',
  "node_modules/lib/index.js": 'module.exports = "LIB";',
};
const { CommonsChunkPlugin } = mypack.optimize;
const fromPackages = (module) => /node_modules/.test(module.resource);

for (const [description, entry, plugins, scripts, moved] of [
  ["what entries share", {}, [new CommonsChunkPlugin("common", "both.js")], ["both.js"], "SHARED"],
  [
    "a vendor entry",
    { vendor: ["lib"] },
    [new CommonsChunkPlugin({ name: "vendor", minChunks: Infinity })],
    ["vendor.js"],
    "LIB",
  ],
  [
    "a vendor entry and a manifest",
    { vendor: ["lib"] },
    [new CommonsChunkPlugin({ names: ["vendor", "manifest"] })],
    ["manifest.js", "vendor.js"],
    "LIB",
  ],
  [
    "what a function picks",
    {},
    [
      new CommonsChunkPlugin({ name: "vendor", minChunks: fromPackages }),
      new CommonsChunkPlugin({ name: "manifest", minChunks: Infinity }),
    ],
    ["manifest.js", "vendor.js"],
    "LIB",
  ],
]) {
  test(`CommonsChunkPlugin extracts ${description}`, async () => {
    const result = await build(PAGES, {
      target: "web",
      entry: { a: "./a.js", b: "./b.js", ...entry },
      output: { library: undefined },
      plugins,
    });
    assert.deepEqual([result.errors, result.assetNames], [[], ["a.js", "b.js", ...scripts]]);
    assert.ok(!result.read("a.js").includes(moved));
    const logged = [];
    const page = vm.createContext({ log: (text) => logged.push(text) });
    vm.runInContext("self = this", page);
    for (const script of [...scripts, "a.js"]) vm.runInContext(result.read(script), page);
    assert.deepEqual(logged, ["aSHAREDLIB"]);
  });
}
