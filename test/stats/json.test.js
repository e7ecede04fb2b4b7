const assert = require("node:assert/strict");
const { test } = require("node:test");
const { build } = require("../support/build");

const FILES = {
  "index.js": `import { used } from "./lib.js";
export const page = () => import(/* webpackChunkName: "page", webpackPrefetch: true */ "./page.js");
export default used;`,
  "lib.js": "export const used = Math.random();\nexport const unused = 2;",
  "page.js": "export default 'page';",
};
const PRODUCTION = {
  mode: "production",
  target: "web",
  devtool: "source-map",
  optimization: { chunkIds: "named" },
};

const namesOf = (items) => items.map((item) => item.name).sort();
const tapping = (hook, tap) => (compiler) =>
  compiler.hooks.compilation.tap("test", (compilation) => tap(compilation.hooks[hook]));

test("assets have their sizes and chunks, and their maps are listed under them", async () => {
  const { stats, read } = await build(FILES, PRODUCTION);
  const { assets, assetsByChunkName } = JSON.parse(JSON.stringify(stats.toJson()));
  assert.deepEqual(
    assets.map((asset) => asset.name),
    ["main.js", "page.js"],
  );
  const [main] = assets;
  assert.equal(main.size, Buffer.byteLength(read("main.js")));
  assert.deepEqual(
    [main.emitted, main.chunks, main.chunkNames, main.info.minimized],
    [true, ["main"], ["main"], true],
  );
  assert.deepEqual(
    main.related.map(({ type, name }) => [type, name]),
    [["sourceMap", "main.js.map"]],
  );
  assert.deepEqual(assetsByChunkName, { main: ["main.js"], page: ["page.js"] });
});

test("chunks and entry points have their relations and origins", async () => {
  const { chunks, entrypoints, namedChunkGroups } = (await build(FILES, PRODUCTION)).stats.toJson();
  const [main, page] = chunks;
  assert.deepEqual(
    [main.entry, main.initial, main.children, main.childrenByOrder],
    [true, true, ["page"], { prefetch: ["page"] }],
  );
  assert.deepEqual([page.initial, page.parents, namesOf(page.modules)], [false, ["main"], ["./page.js"]]);
  assert.deepEqual(
    page.origins.map(({ moduleName, request }) => [moduleName, request]),
    [["./index.js", "./page.js"]],
  );
  assert.deepEqual(
    [namesOf(entrypoints.main.assets), entrypoints.main.childAssets],
    [["main.js"], { prefetch: ["page.js"] }],
  );
  assert.deepEqual(Object.keys(namedChunkGroups), ["main", "page"]);
});

test("modules have their exports, issuers and reasons, also inside a concatenated module", async () => {
  const { modules } = (await build(FILES, PRODUCTION)).stats.toJson({ source: true });
  const outer = modules.find((module) => module.modules);
  assert.deepEqual(namesOf(outer.modules), ["./index.js", "./lib.js"]);
  const lib = outer.modules.find(({ name }) => name === "./lib.js");
  assert.deepEqual([lib.usedExports, lib.providedExports.toSorted()], [["used"], ["unused", "used"]]);
  assert.deepEqual([lib.source, lib.size], [FILES["lib.js"], FILES["lib.js"].length]);
  assert.deepEqual([lib.issuerName, namesOf(lib.issuerPath), lib.depth], ["./index.js", ["./index.js"], 1]);
  assert.deepEqual([lib.reasons[0].userRequest, lib.reasons[0].loc], ["./lib.js", "1:0-32"]);
});

test("what is given wins over the preset, and that over `all`", async () => {
  const { stats } = await build(FILES);
  const membersOf = (options) => Object.keys(JSON.parse(JSON.stringify(stats.toJson(options))));
  assert.deepEqual(membersOf("none"), []);
  assert.deepEqual(membersOf(false), []);
  assert.deepEqual(membersOf({ all: false, hash: true }), ["hash"]);
  assert.deepEqual(membersOf("summary"), ["version", "errorsCount", "warningsCount"]);
  assert.deepEqual(membersOf({ preset: "summary", version: false }), ["errorsCount", "warningsCount"]);
});

test("lists are filtered, sorted and cut as the options say", async () => {
  const { stats } = await build(FILES);
  const modulesOf = (options) =>
    stats.toJson({ all: false, modules: true, ...options }).modules.map(({ name }) => name);
  assert.deepEqual(modulesOf({ modulesSort: "!name" }), ["./page.js", "./lib.js", "./index.js"]);
  assert.deepEqual(modulesOf({ modulesSort: "size", excludeModules: /page/ }), ["./lib.js", "./index.js"]);
  assert.ok(modulesOf({ runtimeModules: true }).some((name) => name.startsWith("webpack/runtime/")));
  const { assets, filteredAssets } = stats.toJson({ all: false, assets: true, assetsSpace: 1 });
  assert.deepEqual([namesOf(assets), filteredAssets], [["main.js"], 1]);
  assert.deepEqual(namesOf(stats.toJson({ excludeAssets: "main.js" }).assets), ["page.js"]);
});

test("plugins add presets, options, members and filters", async () => {
  const plugins = [
    tapping("statsPreset", (hook) =>
      hook.for("mine").tap("test", (options) => Object.assign(options, { all: false, assets: true })),
    ),
    tapping("statsNormalize", (hook) => hook.tap("test", (options) => (options.shout ??= "!"))),
    tapping("statsFactory", (hook) =>
      hook.tap("test", (factory, options) => {
        factory.hooks.extract
          .for("asset")
          .tap("test", (object, asset) => void (object.loud = asset.name + options.shout));
        factory.hooks.filter.for("compilation.assets").tap("test", (asset) => asset.name !== "main.js");
      }),
    ),
  ];
  const { assets, modules } = (await build(FILES, { plugins })).stats.toJson("mine");
  assert.deepEqual([assets.map((asset) => asset.loud), modules], [["page.js!"], undefined]);
});

test("logs are nested by group and filtered by level", async () => {
  const logging = (compiler) =>
    compiler.hooks.thisCompilation.tap("test", (compilation) => {
      const logger = compilation.getLogger("Mine");
      logger.info("%d apples", 3);
      logger.groupCollapsed("details");
      logger.log("inside");
      logger.groupEnd();
      logger.debug("noise");
    });
  const { stats } = await build(FILES, { plugins: [logging] });
  const outline = (entries) =>
    entries.map(({ message, children }) => (children ? { [message]: outline(children) } : message));
  const logOf = (options) => outline(stats.toJson({ all: false, ...options }).logging.Mine.entries);
  assert.deepEqual(logOf({ logging: "info" }), ["3 apples"]);
  assert.deepEqual(logOf({ logging: "log" }), ["3 apples", "details"]);
  assert.deepEqual(logOf({ logging: "verbose" }), ["3 apples", { details: ["inside"] }]);
  assert.deepEqual(logOf({ logging: "error", loggingDebug: [/Mine/] }), [
    "3 apples",
    { details: ["inside"] },
    "noise",
  ]);
  assert.match(stats.toString(), /LOG from Mine\n<i> 3 apples\n\+ 4 hidden lines/);
});
