const assert = require("node:assert/strict");
const { test } = require("node:test");
const { ROOT, build, closeCompiler, createCompiler, runCompiler } = require("../support/build");

const FILES = {
  "index.js": `export const load = () => Promise.all([import(/* webpackChunkName: "a" */ "./a"), import(/* webpackChunkName: "b" */ "./b")]);`,
  "a.js": "export default 'a';",
  "b.js": "export default 'b';",
};
const HASHED = { output: { filename: "[name].[contenthash].js" }, optimization: { realContentHash: false } };
const WEB = { ...HASHED, target: "web", optimization: { ...HASHED.optimization, runtimeChunk: "single" } };

/** The chunks whose files are named otherwise after the change. */
async function renamedBy(change, config, files = FILES) {
  const [before, after] = [await build(files, config), await build({ ...files, ...change }, config)];
  assert.deepEqual([...before.errors, ...after.errors], []);
  for (const name of after.assetNames.filter((name) => before.assetNames.includes(name))) {
    assert.equal(after.read(name), before.read(name), `${name} has changed under its name`);
  }
  return after.assetNames
    .filter((name) => !before.assetNames.includes(name))
    .map((name) => name.split(".")[0]);
}

const EDIT_A = { "a.js": "export default 'edited';" };

test("an edit renames its chunk, and the runtime that names it", async () => {
  assert.deepEqual(await renamedBy({}, WEB), []);
  assert.deepEqual(await renamedBy(EDIT_A, WEB), ["a", "runtime"]);
  assert.deepEqual(await renamedBy({ "index.js": `${FILES["index.js"]} load();` }, WEB), ["main"]);
});

test("an entry that requires its runtime by name is renamed with it", async () => {
  assert.deepEqual(await renamedBy(EDIT_A, { ...WEB, target: "node" }), ["a", "main", "runtime"]);
});

test("a runtime that holds the full hash is renamed by any edit", async () => {
  const files = { ...FILES, "other.js": "module.exports = __webpack_hash__;" };
  const config = { ...HASHED, entry: { main: "./index.js", other: "./other.js" } };
  assert.deepEqual(await renamedBy(EDIT_A, config, files), ["a", "main", "other"]);
  const { assetNames, compilation, load } = await build(files, config);
  assert.equal(load(assetNames.at(-1)), compilation.hash);
});

test("so is a library that has the full hash in its name", async () => {
  const output = { ...HASHED.output, library: { type: "var", name: "[name]_[fullhash]" } };
  const config = { ...HASHED, output, entry: { main: "./index.js", other: "./b.js" } };
  assert.deepEqual(await renamedBy(EDIT_A, config), ["a", "main", "other"]);
});

const TEMPLATES = [
  "[id].[fullhash:8].js",
  "[chunkhash]/[name].js",
  "[name].[contenthash:base62:6].js",
  ({ chunk }) => `${chunk.name}.${chunk.renderedHash}.js`,
];

for (const template of TEMPLATES) {
  test(`every file finds the others under ${template}`, async () => {
    const files = { ...FILES, "base.js": "", "middle.js": "" };
    const entry = {
      base: "./base.js",
      middle: { import: "./middle.js", dependOn: "base" },
      main: { import: "./index.js", dependOn: "middle", library: { type: "commonjs2" } },
    };
    const { compilation, errors, load } = await build(files, {
      entry,
      output: { library: undefined, filename: template, chunkFilename: template },
    });
    assert.deepEqual(errors, []);
    const [file] = compilation.namedChunks.get("main").files;
    assert.deepEqual(
      (await load(file).load()).map((module) => module.default),
      ["a", "b"],
    );
  });
}

test("the hash function, salt, encoding and length are honoured", async () => {
  const hashWith = async (output) => (await build(FILES, { output })).compilation.hash;
  const hashes = [
    await hashWith({}),
    await hashWith({ hashSalt: "x" }),
    await hashWith({ hashFunction: "sha256" }),
  ];
  assert.equal(new Set(hashes).size, 3);
  assert.match(await hashWith({ hashDigest: "base26", hashDigestLength: 9 }), /^[a-z]{9}$/);
});

test("hashes do not depend on where the project lies", async () => {
  const moved = Object.fromEntries(Object.entries(FILES).map(([name, code]) => [`deeper/${name}`, code]));
  const [here, there] = [await build(FILES, WEB), await build(moved, { ...WEB, context: `${ROOT}/deeper` })];
  assert.deepEqual([there.compilation.hash, there.assetNames], [here.compilation.hash, here.assetNames]);
});

test("a rebuild keeps the Source of each chunk that has not changed", async () => {
  const { compiler, fs } = createCompiler(FILES, { cache: true });
  const builds = [];
  compiler.hooks.emit.tap("test", ({ assets }) => void builds.push({ ...assets }));
  const runOnce = () => runCompiler(compiler);
  await runOnce();
  fs.writeFileSync(`${ROOT}/a.js`, EDIT_A["a.js"]);
  fs.utimesSync(`${ROOT}/a.js`, new Date(), new Date(Date.now() + 60_000));
  await runOnce();
  await closeCompiler(compiler);
  assert.equal(builds[1]["b.js"], builds[0]["b.js"]);
  assert.match(builds[1]["a.js"].source(), /edited/);
});
