const assert = require("node:assert/strict");
const path = require("node:path");
const { test } = require("node:test");
const mypack = require("../..");
const { ROOT, build } = require("../support/build");
const { buildLayout } = require("./layout");

const FILES = {
  "index.js": `module.exports = import("./lazy").then((lazy) => require("./a") + require("./b") + lazy.default);`,
  "lazy.js": `module.exports = require("./b");`,
  "a.js": `module.exports = 1 + require("./b");`,
  "b.js": "module.exports = 10;",
};
const RECORDS = path.join(ROOT, "records.json");

async function idsOf(files, config) {
  const { compilation, load, fs } = await buildLayout(files, { ...config, ignoreWarnings: [/"hashed"/] });
  const { chunkGraph } = compilation;
  const sources = [...compilation.modules].filter((module) => module.resource);
  return {
    fs,
    value: await load(),
    modules: Object.fromEntries(sources.map((module) => [module.rawRequest, chunkGraph.getModuleId(module)])),
    chunks: [...compilation.chunks].map((chunk) => chunk.id),
  };
}

const withIds = (moduleIds, chunkIds, more) => ({
  optimization: { moduleIds, chunkIds, concatenateModules: false },
  ...more,
});

test("named ids are paths, told apart where they are equal", async () => {
  const { modules, chunks } = await idsOf(FILES, withIds("named", "named"));
  assert.deepEqual([modules["./a"], chunks], ["./a.js", ["main", "lazy_js"]]);
  const twins = { "index.js": `import("./a.b"); import("./a_b");`, "a.b.js": "", "a_b.js": "" };
  const ids = (await idsOf(twins, withIds("named", "named"))).chunks;
  assert.match(ids.join(), /^main,a_b_js_\w{4},a_b_js_\w{4}$/);
  assert.notEqual(ids[1], ids[2]);
});

test("natural ids count in the order of use", async () => {
  const { modules, chunks, value } = await idsOf(FILES, withIds("natural", "natural"));
  assert.deepEqual(
    [modules, chunks, value],
    [{ "./index.js": 0, "./a": 1, "./b": 2, "./lazy": 3 }, [0, 1], 31],
  );
});

test("size ids give 0 to what is mentioned most", async () => {
  for (const chunkIds of ["size", "total-size"]) {
    const { modules, chunks, value } = await idsOf(FILES, withIds("size", chunkIds));
    assert.deepEqual([modules["./b"], chunks, value], [0, [1, 0], 31]);
  }
});

for (const moduleIds of ["deterministic", "hashed"]) {
  test(`${moduleIds} ids do not depend on the checkout's path, or on other modules`, async () => {
    const config = withIds(moduleIds, "deterministic");
    const first = await idsOf(FILES, config);
    const moved = Object.fromEntries(
      Object.entries(FILES).map(([name, code]) => [`elsewhere/${name}`, code]),
    );
    moved["elsewhere/index.js"] = `require("./new"); ${FILES["index.js"]}`;
    const second = await idsOf(
      { ...moved, "elsewhere/new.js": "" },
      { ...config, context: path.join(ROOT, "elsewhere") },
    );
    delete second.modules["./new"];
    assert.deepEqual([second.modules, second.chunks, second.value], [first.modules, first.chunks, 31]);
  });
}

test("hashed ids are deprecated", async () => {
  assert.match((await build(FILES, withIds("hashed", "named"))).warnings.join(), /Use "deterministic"/);
});

test("the id plugins take their options", async () => {
  const { ChunkModuleIdRangePlugin, DeterministicModuleIdsPlugin, HashedModuleIdsPlugin } = mypack.ids;
  const plugins = [
    new DeterministicModuleIdsPlugin({
      maxLength: 1,
      fixedLength: true,
      test: (module) => module.rawRequest === "./a",
    }),
    new ChunkModuleIdRangePlugin({ name: "main", start: 50 }),
    new HashedModuleIdsPlugin({ hashDigest: "hex", hashDigestLength: 9 }),
  ];
  const { modules } = await idsOf(FILES, withIds(false, "named", { plugins }));
  assert.match(
    [modules["./a"], modules["./index.js"], modules["./b"], modules["./lazy"]].join(),
    /^\d,50,51,[\da-f]{9}$/,
  );
});

test("records keep the ids of modules and chunks when others come before them", async () => {
  const config = withIds("natural", "natural", { recordsPath: RECORDS });
  const first = await idsOf(FILES, config);
  const records = first.fs.readFileSync(RECORDS, "utf8");
  assert.equal(JSON.parse(records).version, 1);
  assert.ok(!records.includes(ROOT));

  const index = `require("./new"); import("./newLazy"); ${FILES["index.js"]}`;
  const second = await idsOf(
    { ...FILES, "index.js": index, "new.js": "", "newLazy.js": "", "records.json": records },
    config,
  );
  assert.deepEqual(second.modules, { ...first.modules, "./new": 4, "./newLazy": 5 });
  assert.deepEqual(second.chunks, [0, 2, 1]);
});

// Stored formats: these must open in every release.
const STORED_RECORDS = {
  "webpack's records": {
    modules: {
      byIdentifier: { "./index.js|dca78cc39d35ad5c073bc2dfa0fc0673": 7, [path.join(ROOT, "a.js")]: 8 },
      usedIds: [0, 7, 8],
    },
    chunks: { byName: { main: 5 }, bySource: { "0 ./index.js ./lazy": 6, "0 main": 5 }, usedIds: [5, 6] },
    other: "kept",
  },
  "records of format 1": {
    version: 1,
    modules: { byIdentifier: { "./index.js": 7, "./a.js": 8 }, usedIds: [0, 7, 8] },
    chunks: { byName: { main: 5 }, bySource: { "0 ./index.js ./lazy": 6 }, usedIds: [5, 6] },
    other: "kept",
  },
};
for (const [title, records] of Object.entries(STORED_RECORDS)) {
  test(`${title} open`, async () => {
    const files = { ...FILES, "records.json": JSON.stringify(records) };
    const { modules, chunks, fs } = await idsOf(
      files,
      withIds("natural", "natural", { recordsPath: RECORDS }),
    );
    assert.deepEqual([modules, chunks], [{ "./index.js": 7, "./a": 8, "./b": 1, "./lazy": 2 }, [5, 6]]);
    assert.equal(JSON.parse(fs.readFileSync(RECORDS, "utf8")).other, "kept");
  });
}

test("damaged records, and those of a later format, stop the build", async () => {
  const buildWith = (text) => build({ ...FILES, "records.json": text }, { recordsPath: RECORDS });
  await assert.rejects(buildWith("{"), /Cannot use the records/);
  await assert.rejects(buildWith(`{ "version": 2 }`), /has format 2/);
});

test("SyncModuleIdsPlugin hands ids from one build to another", async () => {
  const sync = (mode) => [new mypack.experiments.ids.SyncModuleIdsPlugin({ path: RECORDS, mode })];
  const first = await idsOf(FILES, withIds("natural", "named", { plugins: sync("create") }));
  const files = { ...FILES, "records.json": first.fs.readFileSync(RECORDS, "utf8") };
  const second = await idsOf(files, withIds("hashed", "named", { plugins: sync("read") }));
  assert.deepEqual(second.modules, first.modules);
});

test("modules with numeric ids lie in the order of their paths", async () => {
  const names = ["b/2", "a/1", "c/1", "b/1", "a/2", "c/2"];
  const files = Object.fromEntries(names.map((name) => [`${name}.js`, `module.exports = "file ${name}";`]));
  files["index.js"] = `module.exports = [${names.map((name) => `require("./${name}")`)}];`;
  const { read } = await build(files, { mode: "production" });
  assert.deepEqual(read("main.js").match(/(?<=file )\w\/\d/g), names.toSorted());
});

test("an external with options keeps the id that an earlier release recorded for it", async () => {
  const byIdentifier = { 'external var "X" {"sideEffects":true}': 77 };
  const files = {
    "index.js": `module.exports = require.resolve("x");`,
    "records.json": JSON.stringify({ version: 1, modules: { byIdentifier } }),
  };
  const externals = { x: { external: "var X", sideEffects: true } };
  const { load } = await build(files, withIds("natural", "natural", { recordsPath: RECORDS, externals }));
  assert.equal(load(), 77);
});
