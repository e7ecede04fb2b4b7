const assert = require("node:assert/strict");
const { test } = require("node:test");
const { buildCleanly, onCompilation } = require("../support/build");

const FILES = {
  "index.js": 'import { a } from "./lib/a"; a(a); import("./lib/b"); import("./data.json");',
  "lib/a.js": "export const a = f;",
  "lib/b.js": "f();",
  "data.json": "1",
};
const CONFIG = { output: { chunkFilename: "lazy/[name].js" } };

const outline = (list) =>
  list.map((item) => (item.children ? { [item.name ?? item.type]: outline(item.children) } : item.name));

test("assets and modules are grouped as the options ask", async () => {
  const { stats } = await buildCleanly(FILES, CONFIG);
  const json = (options) =>
    stats.toJson({ all: false, assets: true, modules: true, modulesSort: "name", ...options });
  const { assets, modules } = json({
    groupAssetsByPath: true,
    groupModulesByType: true,
    groupModulesByPath: true,
  });
  assert.deepEqual(outline(assets), [{ "lazy/": ["lazy/data_json.js", "lazy/lib_b_js.js"] }, "main.js"]);
  assert.equal(assets[0].size, assets[0].children[0].size + assets[0].children[1].size);
  assert.deepEqual(outline(modules), [
    { "javascript modules": [{ "./lib/": ["./lib/a.js", "./lib/b.js"] }, "./index.js"] },
    "./data.json",
  ]);

  const short = json({ groupAssetsByPath: true, assetsSpace: 2 });
  assert.deepEqual(
    [short.assets[0].filteredChildren, short.assets[1].name, short.filteredAssets],
    [2, "main.js", undefined],
  );
});

test("the text shows a group with its items below it", async () => {
  const { stats } = await buildCleanly(FILES, CONFIG);
  const text = stats.toString({
    groupAssetsByPath: true,
    modules: true,
    reasons: true,
    groupReasonsByOrigin: true,
  });
  assert.match(text, /^assets by path lazy\/ \d+ B\n {2}lazy\/\w+\.js/m);
});

test("a plugin adds a grouping of its own", async () => {
  const byLength = {
    getKeys: ({ name }) => (name.length === 10 ? ["ten"] : undefined),
    createGroup: (type, children) => ({ type, children }),
  };
  const plugin = onCompilation(({ hooks }) =>
    hooks.statsFactory.tap("test", (factory) =>
      factory.hooks.groupResults
        .for("compilation.modules")
        .tap("test", (configs) => void configs.push(byLength)),
    ),
  );
  const { stats } = await buildCleanly(FILES, { plugins: [plugin] });
  const { modules } = stats.toJson({ all: false, modules: true, modulesSort: "name" });
  assert.deepEqual(outline(modules), [{ ten: ["./index.js", "./lib/a.js", "./lib/b.js"] }, "./data.json"]);
});
