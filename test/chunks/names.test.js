// Users' caches, records and DLL manifests hold these ids and names, so they must not change.
const assert = require("node:assert/strict");
const { test } = require("node:test");
const { config } = require("../..");
const { buildCleanly } = require("../support/build");

const LONG = `${"folder/".repeat(15)}long.js`;
const FILES = {
  "index.js": `import("./.hidden/a b.js"); import("./${LONG}"); import("./same.js?a-b");
    import("./same.js?x.y"); import("./same.js?x/y"); require("12");`,
  ".hidden/a b.js": "",
  [LONG]: "",
  "same.js": "",
};

async function idsWith(kind) {
  const optimization = { moduleIds: kind, chunkIds: kind };
  const { compilation } = await buildCleanly(FILES, { optimization, externals: { 12: "commonjs twelve" } });
  const { chunkGraph, chunks, modules } = compilation;
  const moduleIds = [...modules].map((module) => chunkGraph.getModuleId(module)).filter((id) => id !== null);
  return { chunks: [...chunks].map((chunk) => chunk.id), modules: moduleIds.sort() };
}

test("named ids", async () => {
  assert.deepEqual(await idsWith("named"), {
    chunks: [
      "main",
      "_hidden_a_b_js",
      "folder_folder_folder_folder_folder_folder_folder_folder_folder_folder_folder_folder_folder_fo-e0571a",
      "same_js_a-b",
      "same_js_x_y_8cf2",
      "same_js_x_y_6bf4",
    ],
    modules: [
      "./.hidden/a b.js",
      "./folder/folder/folder/folder/folder/folder/folder/folder/folder/folder/folder/folder/folder/folder/folder/long.js",
      "./index.js",
      "./same.js?a-b",
      "./same.js?x.y",
      "./same.js?x/y",
      "_12",
    ],
  });
});

test("deterministic ids", async () => {
  assert.deepEqual(await idsWith("deterministic"), {
    chunks: [146, 707, 917, 786, 870, 970],
    modules: [10, 33, 707, 786, 870, 917, 970],
  });
});

function outputDefaults(output) {
  const options = config.getNormalizedWebpackOptions({ output });
  config.applyWebpackOptionsDefaults(options);
  return options.output;
}

test("the names of chunks and stylesheets follow output.filename", () => {
  for (const [filename, ...expected] of [
    ["js/app.js?v=a/b", "js/[id].app.js?v=a/b", "js/app.css?v=a/b"],
    ["[contenthash].mjs", "[contenthash].mjs", "[contenthash].css"],
    ["[contenthash:8].js", "[id].[contenthash:8].js", "[contenthash:8].css"],
    ["app.jsx", "[id].app.jsx", "app.jsx"],
  ]) {
    const { chunkFilename, cssFilename } = outputDefaults({ filename });
    assert.deepEqual([chunkFilename, cssFilename], expected);
  }
});

test("the build's own names follow the library's", () => {
  for (const [library, ...expected] of [
    [["shop", "[name]", "cart"], "shop.cart", "webpackChunkshop_cart", "shop.cart"],
    ["1a.[\\name\\]", "1a.[name]", "webpackChunk_1a_name_", "1a._name_"],
    ["@shop/a b[id]", "@shop/a b", "webpackChunk_shop_a_b", "@shop/a_b"],
  ]) {
    const { uniqueName, chunkLoadingGlobal, trustedTypes } = outputDefaults({ library, trustedTypes: true });
    assert.deepEqual([uniqueName, chunkLoadingGlobal, trustedTypes.policyName], expected);
  }
});
