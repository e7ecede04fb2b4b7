const assert = require("node:assert/strict");
const crypto = require("node:crypto");
const { test } = require("node:test");
const mypack = require("../..");
const { buildLayout } = require("./layout");

const FILES = {
  "index.js": `import { lib } from "lib"; export const all = Promise.all([lib(), import(/* webpackChunkName: "a" */ "./a"),
    import(/* webpackChunkName: "b" */ "./b")]);`,
  "a.js": `import { helper } from "./helper"; export default helper("a");`,
  "b.js": `export default new URL("./logo.bin", import.meta.url).pathname;`,
  "helper.js": "export const helper = (text) => text.repeat(2);",
  "logo.bin": "picture",
  "node_modules/lib/index.js": "export const lib = () => Date.now();",
};

async function buildHashed(changes = {}, config = {}) {
  const vendor = { test: /node_modules/, name: "vendor", chunks: "all", enforce: true };
  return buildLayout(
    { ...FILES, ...changes },
    {
      mode: "production",
      optimization: { runtimeChunk: "single", splitChunks: { cacheGroups: { vendor } } },
      ...config,
      output: {
        filename: "[name].[contenthash].js",
        assetModuleFilename: "[name].[contenthash][ext]",
        hashFunction: "sha256",
        ...config.output,
      },
    },
  );
}

const EDITS = {
  "a lazy module": [{ "helper.js": "export const helper = (text) => text.repeat(3);" }, ["a", "runtime"]],
  "a new import of a lazy module": [
    { "a.js": `import "./new"; ${FILES["a.js"]}`, "new.js": "globalThis.touched = true;" },
    ["a", "runtime"],
  ],
  "the entry": [{ "index.js": `${FILES["index.js"]} export const more = 1;` }, ["main"]],
  "a package": [{ "node_modules/lib/index.js": "export const lib = () => Math.random();" }, ["vendor"]],
  "an image": [{ "logo.bin": "another" }, ["b", "logo", "runtime"]],
  "a comment": [{ "helper.js": `// Why.\n${FILES["helper.js"]}` }, []],
};
for (const [title, [changes, expected]] of Object.entries(EDITS)) {
  test(`editing ${title} renames only: ${expected.join(", ") || "nothing"}`, async () => {
    const before = (await buildHashed({}, { target: "web" })).assetNames;
    const renamed = (await buildHashed(changes, { target: "web" })).assetNames.filter(
      (name) => !before.includes(name),
    );
    assert.deepEqual(
      renamed.map((name) => name.split(".")[0]),
      expected,
    );
  });
}

const digestOf = (text, encoding) => crypto.createHash("sha256").update(text).digest(encoding);

test("each name holds the hash of its file's final bytes, and the app finds them", async () => {
  const { assetNames, read, load } = await buildHashed();
  for (const name of assetNames) assert.equal(name.split(".")[1], digestOf(read(name), "hex").slice(0, 20));
  const [, a, b] = await load(assetNames.find((name) => name.startsWith("main"))).all;
  assert.equal(a.default, "aa");
  assert.ok(b.default.endsWith(assetNames.find((name) => name.startsWith("logo"))));
});

test("a placeholder's own encoding holds for the real hash", async () => {
  const { assetNames, read } = await buildHashed(
    {},
    { output: { filename: "[name].[contenthash:base64url:10].js" } },
  );
  const name = assetNames.find((file) => file.startsWith("a."));
  assert.equal(name, `a.${digestOf(read(name), "base64url").slice(0, 10)}.js`);
});

test("source maps are renamed with their files", async () => {
  const { assetNames, read, compilation } = await buildHashed({}, { devtool: "source-map" });
  const name = assetNames.find((file) => /^a\..*js$/.test(file));
  assert.ok(read(name).endsWith(`sourceMappingURL=${name}.map`));
  assert.equal(JSON.parse(read(`${name}.map`)).file, name);
  assert.equal(compilation.getAsset(name).info.related.sourceMap, `${name}.map`);
});

function emitting(assets, updateHash) {
  return (compiler) =>
    compiler.hooks.compilation.tap("test", (compilation) => {
      if (updateHash) {
        mypack.optimize.RealContentHashPlugin.getCompilationHooks(compilation).updateHash.tap(
          "test",
          updateHash,
        );
      }
      compilation.hooks.processAssets.tap("test", () => {
        for (const [contenthash, content] of Object.entries(assets)) {
          compilation.emitAsset(`${contenthash}.txt`, new mypack.sources.RawSource(content), { contenthash });
        }
      });
    });
}

test("updateHash sees finished contents and picks the hash, in binary files too", async () => {
  const assets = { outer1: Buffer.from("\xff inner1", "latin1"), inner1: "x" };
  const plugins = [
    emitting(assets, ([content], old) => (old in assets ? content.toString("hex") : undefined)),
  ];
  const { assetNames } = await buildHashed({}, { plugins });
  assert.deepEqual(
    assetNames.filter((name) => name.endsWith(".txt")),
    ["78.txt", "ff203738.txt"],
  );
});

test("files that name each other are both renamed when one changes", async () => {
  const namesWith = async (text) => {
    const { assetNames, read } = await buildHashed(
      {},
      { plugins: [emitting({ first1: `other2${text}`, other2: "first1" })] },
    );
    const [a, b] = assetNames.filter((name) => name.endsWith(".txt"));
    assert.deepEqual([read(a).slice(0, 6), read(b).slice(0, 6)], [b.slice(0, 6), a.slice(0, 6)]);
    return [a, b];
  };
  assert.equal(new Set([...(await namesWith("!")), ...(await namesWith("?"))]).size, 4);
});
