// In ES module output, files are named by literals that are right for each chunk.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const { test } = require("node:test");
const { pathToFileURL } = require("node:url");
const { MODES, buildCleanly } = require("../support/build");
const { buildOnDisk } = require("./support");

const MODULE = { module: true, library: { type: "module" }, assetModuleFilename: "[name][ext]" };
const ASSETS = { rules: [{ test: /\.txt$/, type: "asset/resource" }] };
const EMPTY_WASM = Buffer.from([0, 97, 115, 109, 1, 0, 0, 0]);
const literalsIn = (code) =>
  [...code.matchAll(/new URL\((?:\/\*.*?\*\/ )?"(.*?)", import\.meta\.url/g)].map(([, path]) => path);

for (const mode of MODES) {
  test(`one module in chunks at two depths names its files from each (${mode})`, async (t) => {
    const files = {
      "index.js": `export const loading = [import(/* webpackChunkName: "flat" */ "./a.js"), import(/* webpackChunkName: "deep/er" */ "./b.js")];`,
      "a.js": `export * from "./shared.js";`,
      "b.js": `export * from "./shared.js";`,
      "shared.js": `import "./empty.wasm"; export { default as imported } from "./imported.txt";
        export const named = new URL("./named.txt", import.meta.url);`,
      "imported.txt": "imported",
      "named.txt": "named",
      "empty.wasm": EMPTY_WASM,
    };
    const project = await buildOnDisk(t, files, {
      mode,
      target: "node20",
      module: ASSETS,
      output: { ...MODULE, webassemblyModuleFilename: "empty.wasm" },
      optimization: { minimize: false },
    });
    const { loading } = await import(pathToFileURL(project.resolve("dist/main.mjs")));
    for (const { imported, named } of await Promise.all(loading)) {
      assert.deepEqual(
        [new URL(imported), named].map((url) => fs.readFileSync(url, "utf8")),
        ["imported", "named"],
      );
    }
    const names = ["empty.wasm", "imported.txt", "named.txt"];
    assert.deepEqual(
      literalsIn(project.read("dist/flat.mjs")).sort(),
      names.map((name) => `./${name}`),
    );
    assert.deepEqual(
      literalsIn(project.read("dist/deep/er.mjs")).sort(),
      names.map((name) => `../${name}`),
    );
    assert.doesNotMatch(project.read("dist/main.mjs"), /__webpack_require__\.p\b/);
  });
}

test("a worker's hashed name is a literal, and the name of the chunk that holds it follows", async () => {
  const buildWith = async (workerCode, realContentHash) => {
    const files = {
      "index.js": `new Worker(new URL("./worker.js", import.meta.url));`,
      "worker.js": workerCode,
    };
    const output = { ...MODULE, filename: "[name].[contenthash].mjs" };
    const { assetNames, read } = await buildCleanly(files, {
      target: "web",
      output,
      optimization: { realContentHash },
    });
    assert.deepEqual(literalsIn(read(assetNames[0])), [`./${assetNames[1]}`]);
    return assetNames[0];
  };
  for (const real of [false, true])
    assert.notEqual(await buildWith("f(1)", real), await buildWith("f(2)", real));
});

test("the public path and an entry's baseUri are written into the literal", async () => {
  const files = { "index.js": `export default new URL("./a.txt", import.meta.url);`, "a.txt": "" };
  const literalFor = async (publicPath, baseUri) => {
    const entry = { main: { import: "./index.js", baseUri } };
    const { read, stats } = await buildCleanly(files, { entry, output: { ...MODULE, publicPath } });
    return literalsIn(read("main.mjs")).join().replace(stats.hash, "HASH");
  };
  assert.equal(await literalFor("https://cdn.test/[fullhash]/"), "https://cdn.test/HASH/a.txt");
  assert.equal(await literalFor(({ hash }) => `/${hash}/`), "/HASH/a.txt");
  assert.equal(await literalFor("media/"), "./media/a.txt");
  assert.equal(await literalFor("media/", "https://site.test/app/"), "https://site.test/app/media/a.txt");
});

test("a public path that is set at run time is honoured", async (t) => {
  const files = {
    "index.js": `import "./path.js"; export default new URL("./a.txt", import.meta.url).href;`,
    "path.js": `__webpack_public_path__ = "https://late.test/";`,
    "a.txt": "",
  };
  const project = await buildOnDisk(t, files, { target: "node20", output: MODULE });
  assert.equal(
    (await import(pathToFileURL(project.resolve("dist/main.mjs")))).default,
    "https://late.test/a.txt",
  );
});
