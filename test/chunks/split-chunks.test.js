const assert = require("node:assert/strict");
const { test } = require("node:test");
const { optimize } = require("../..");
const { build } = require("../support/build");
const { buildLayout, sized } = require("./layout");

const lazyRoutes = (...names) =>
  `module.exports = Promise.all([${names.map((name) => `import("./${name}")`)}]);`;
const needing = (...requests) => `module.exports = [${requests.map((request) => `require("${request}")`)}];`;
const ROUTES = {
  "index.js": lazyRoutes("a", "b"),
  "a.js": needing("./shared", "big"),
  "b.js": needing("./shared", "small"),
  "shared.js": sized(12_000, "shared"),
  "node_modules/big/big.js": sized(15_000, "big"),
  "node_modules/big/package.json": `{ "main": "big.js" }`,
  "node_modules/small/small.js": sized(100, "small"),
  "node_modules/small/package.json": `{ "main": "small.js" }`,
};

async function splitRoutes(splitChunks, plugins) {
  const { layout, load } = await buildLayout(ROUTES, { optimization: { splitChunks }, plugins });
  const values = (await load()).map((route) => route.default);
  assert.deepEqual(values, [
    ["shared", "big"],
    ["shared", "small"],
  ]);
  return layout.filter((line) => line !== "main: index");
}

const WHOLE = ["a big shared", "b shared small"];
test("a pattern with the g flag matches every time", async () => {
  const cacheGroups = { all: { type: /javascript/g, name: "all" } };
  assert.deepEqual(await splitRoutes({ minSize: 0, cacheGroups }), ["all: a b big shared small"]);
});

const only = (group) => ({ cacheGroups: { default: false, defaultVendors: false, group } });
const CASES = {
  "by default, large packages and large shared modules move": [{}, ["a", "b small", "big", "shared"]],
  "false turns it off": [false, WHOLE],
  minSize: [{ minSize: 13_000 }, ["a shared", "b shared small", "big"]],
  "minSize for one source type": [{ minSize: { javascript: 0 } }, ["a", "b", "big", "shared", "small"]],
  minSizeReduction: [{ minSizeReduction: 20_000 }, ["a big", "b small", "shared"]],
  minRemainingSize: [{ minRemainingSize: 13_000 }, ["a big", "b small", "shared"]],
  maxAsyncRequests: [{ maxAsyncRequests: 1 }, WHOLE],
  "enforceSizeThreshold overrides the request limit": [
    { maxAsyncRequests: 1, enforceSizeThreshold: 14_000 },
    ["a shared", "b shared small", "big"],
  ],
  "chunks selects where modules come from": [{ chunks: "initial" }, WHOLE],
  "a name gathers modules from all chunks": [
    only({ test: /node_modules/, name: "libs" }),
    ["a shared", "b shared", "libs: big small"],
  ],
  "a name function": [
    only({
      test: /node_modules/,
      enforce: true,
      name: (module, _chunks, key) => `${key}-${module.rawRequest}`,
    }),
    ["a shared", "b shared", "group-big: big", "group-small: small"],
  ],
  "a glob test": [
    only({ test: { glob: "small/*.js" }, enforce: true }),
    ["a big shared", "b shared", "small"],
  ],
  "a type that nothing has": [only({ type: "json", enforce: true }), WHOLE],
  "a group that is a function": [
    only((module) => (module.rawRequest === "small" ? { name: "picked", enforce: true } : undefined)),
    ["a big shared", "b shared", "picked: small"],
  ],
  "the higher priority wins": [
    {
      cacheGroups: {
        low: { test: /node_modules/, name: "low", minSize: 0 },
        high: { test: /big/, name: "high", priority: 1 },
      },
    },
    ["a", "b", "high: big", "low: small", "shared"],
  ],
  "modules can move into a parent by its name": [
    only({ test: /shared/, name: "main" }),
    ["a big", "b small", "main: index shared"],
  ],
};
for (const [title, [options, expected]] of Object.entries(CASES)) {
  test(`splitChunks: ${title}`, async () => assert.deepEqual(await splitRoutes(options), expected));
}

const PLUGINS = [
  [
    new optimize.SplitChunksPlugin({ cacheGroups: { libs: { test: /big/ } } }),
    ["a shared", "b shared small", "big"],
  ],
  [new optimize.LimitChunkCountPlugin({ maxChunks: 2 }), ["a b big shared small"]],
  [new optimize.LimitChunkCountPlugin({ maxChunks: 1 }), ["main: a b big index shared small"]],
  [new optimize.MinChunkSizePlugin({ minChunkSize: 10 }), WHOLE],
  [new optimize.MinChunkSizePlugin({ minChunkSize: 100_000 }), ["main: a b big index shared small"]],
  [new optimize.AggressiveMergingPlugin(), WHOLE],
  [new optimize.AggressiveMergingPlugin({ minSizeReduce: 1.3 }), ["a b big shared small"]],
  [
    new optimize.AggressiveSplittingPlugin({ minSize: 1000, maxSize: 16_000 }),
    ["a big", "b shared small", "shared"],
  ],
];
for (const [plugin, expected] of PLUGINS) {
  test(`${plugin.constructor.name} ${JSON.stringify(plugin.options)}`, async () => {
    assert.deepEqual(await splitRoutes(false, [plugin]), expected);
  });
}

test("a plugin's wrong option is an error", async () => {
  await assert.rejects(
    splitRoutes(false, [new optimize.LimitChunkCountPlugin({ maxChunk: 1 })]),
    /maxChunks/,
  );
});

test("entries share a vendor chunk with its own file name", async () => {
  const files = { ...ROUTES, "b.js": needing("big") };
  const vendor = { test: /node_modules/, chunks: "initial", filename: "vendor/[id].js", idHint: "libs" };
  const config = { entry: { a: "./a", b: "./b" }, optimization: { splitChunks: only(vendor) } };
  const { assetNames, load } = await buildLayout(files, config);
  assert.deepEqual(assetNames, ["a.js", "b.js", "vendor/libs-node_modules_big_big_js.js"]);
  assert.deepEqual(load("b.js"), ["big"]);
});

test("reuseExistingChunk keeps a chunk that already is what would be split off", async () => {
  const files = {
    ...ROUTES,
    "index.js": `import("./b"); import(/* webpackChunkName: "mine" */ "./shared");`,
  };
  assert.deepEqual((await buildLayout(files)).layout, ["b small", "main: index", "mine: shared"]);
});

test("a chunk at its request limit keeps its copy, and the others still share one", async () => {
  const files = { ...ROUTES, "index.js": lazyRoutes("a", "b", "c"), "c.js": needing("./shared") };
  const { layout } = await buildLayout(files, { optimization: { splitChunks: { maxAsyncRequests: 2 } } });
  assert.deepEqual(layout, ["a shared", "b small", "big", "c", "main: index", "shared"]);
});

test("minRemainingSize counts only the source types that move", async () => {
  const files = {
    ...ROUTES,
    "a.js": sized(2000, "a") + '\nrequire("big"); require("./a.css");',
    "a.css": "a{b:c}",
  };
  const splitChunks = { minRemainingSize: { javascript: 1000, css: 1000 } };
  const { layout } = await buildLayout(files, { experiments: { css: true }, optimization: { splitChunks } });
  assert.deepEqual(layout, ["a a.css", "b shared small", "big", "main: index"]);
});

test("naming a chunk that is not a parent is an error", async () => {
  const config = {
    entry: { a: "./a", b: "./b" },
    optimization: { splitChunks: only({ test: /big/, name: "b", chunks: "all" }) },
  };
  const { errors } = await build(ROUTES, config);
  assert.match(errors.join(), /cannot move modules into the existing chunk "b"/);
});

test("maxSize cuts at the borders of folders, and one new module changes one part", async () => {
  const partsOf = async (names) => {
    const files = Object.fromEntries(names.map((name) => [`${name}.js`, sized(1000, name)]));
    files["index.js"] = needing(...names.map((name) => `./${name}`));
    const splitChunks = { chunks: "all", minSize: 1000, maxSize: 3500 };
    const { layout, load, compilation } = await buildLayout(files, { optimization: { splitChunks } });
    assert.deepEqual(load(compilation.entrypoints.get("main").getFiles().at(-1)), names);
    return layout;
  };
  const names = ["x/x1", "x/x2", "x/x3", "y/y1", "y/y2", "z/z1", "z/z2"];
  const before = await partsOf(names);
  const after = await partsOf([...names, "z/z3"]);
  assert.deepEqual(
    before.map((line) => line.split(": ")[1]),
    ["index x1 x2 x3", "y1 y2", "z1 z2"],
  );
  assert.deepEqual(after.slice(0, 2), before.slice(0, 2));
});

test("a minSize above maxSize is a warning", async () => {
  const { warnings } = await build(ROUTES, {
    optimization: { splitChunks: { minSize: 2000, maxSize: 1000 } },
  });
  assert.match(warnings[0], /minSize 2000 is larger than maxSize 1000/);
});
