const assert = require("node:assert/strict");
const crypto = require("node:crypto");
const { SourceMap } = require("node:module");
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

test("updateHash sees finished contents and picks the hash, in a legacy encoding too", async () => {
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

/** Every word of `length` hexadecimal digits. */
const allWords = (length) =>
  Array.from({ length: 16 ** length }, (_, index) => index.toString(16).padStart(length, "0"));
const named = (assetNames, start) =>
  assetNames.find((name) => name.startsWith(start) && !name.endsWith(".map"));

for (const [placeholder, output] of [
  ["[contenthash:1]"],
  ["[contenthash:3]"],
  ["[contenthash]", { hashDigestLength: 2 }],
]) {
  test(`text that looks like ${placeholder} ${JSON.stringify(output) ?? ""} stays as it is`, async () => {
    const words = [1, 2, 3]
      .flatMap(allWords)
      .flatMap((word) => [word, `a.${word}.js`])
      .join(" ");
    const changes = {
      "index.js": `${FILES["index.js"]} export const words = "${words}"; import "./page.css";`,
      "page.css": `a { content: "${words}"; background: url(logo.bin) }`,
      "logo.bin": words,
    };
    const names = { filename: `[name].${placeholder}.js`, assetModuleFilename: `[name].${placeholder}[ext]` };
    const { assetNames, read, load } = await buildHashed(changes, {
      optimization: {},
      module: { generator: { css: { exportsOnly: false } } },
      output: { ...names, cssFilename: `page.${placeholder}.css`, ...output },
    });
    const main = load(named(assetNames, "main"));
    assert.equal(main.words, words);
    assert.equal((await main.all)[1].default, "aa");
    assert.equal(read(named(assetNames, "logo")), words);
    assert.ok(read(named(assetNames, "page")).includes(`"${words}"`));
    assert.ok(read(named(assetNames, "page")).includes(named(assetNames, "logo")));
    for (const name of assetNames)
      assert.ok(digestOf(read(name), "hex").startsWith(name.split(".")[1]), name);
  });
}

test("a string that equals another chunk's provisional hash stays as it is", async () => {
  const output = { filename: "[name].[contenthash:8].js" };
  const provisional = await buildHashed({}, { output, optimization: { realContentHash: false } });
  const hash = named(provisional.assetNames, "a.").split(".")[1];
  const changes = { "index.js": `${FILES["index.js"]} export const id = "${hash}";` };
  const { assetNames, load } = await buildHashed(changes, { output, optimization: {} });
  assert.notEqual(named(assetNames, "a."), `a.${hash}.js`);
  assert.equal(load(named(assetNames, "main")).id, hash);
});

test("files that share a short hash by chance each get their own", async () => {
  const ids = [...Array(20).keys()];
  const files = Object.fromEntries(
    ids.flatMap((id) => [
      [`${id}.js`, `export default new URL("./${id}.bin", import.meta.url).pathname;`],
      [`${id}.bin`, `picture ${id}`],
    ]),
  );
  files["index.js"] = `export const all = Promise.all([${ids.map((id) => `import("./${id}.js")`)}]);`;
  const output = {
    filename: "[name].[contenthash:1].js",
    assetModuleFilename: "[name].[contenthash:1][ext]",
  };
  const { assetNames, read, load } = await buildHashed(files, { output });
  for (const name of assetNames) assert.equal(name.split(".")[1], digestOf(read(name), "hex")[0], name);
  const urls = await load(named(assetNames, "main")).all;
  for (const id of ids) assert.equal(read(urls[id].default.split("/").at(-1)), `picture ${id}`);
});

test("short and long hashes are real in every encoding", async () => {
  const encodings = [
    "hex",
    "base64url",
    "base64safe",
    "base26",
    "base32",
    "base36",
    "base49",
    "base52",
    "base58",
    "base62",
  ];
  const hashes = encodings.flatMap((encoding) => [
    `[contenthash:${encoding}:3]`,
    `[contenthash:${encoding}:18]`,
  ]);
  const filename = (hash) => `[name].${hash}.js`;
  const output = { filename: "[name].js", chunkFilename: filename(hashes.join(".")) };
  const { assetNames, read, load, compilation } = await buildHashed({}, { output, optimization: {} });
  const name = named(assetNames, "a.");
  const data = { contentHash: digestOf(read(name), "hex"), filename: "a.js" };
  assert.equal(name, compilation.getPath(output.chunkFilename, data));
  assert.equal((await load("main.js").all)[1].default, "aa");
});

test("a binary file is never changed", async () => {
  const hash = "0123456789abcdef0123";
  const files = { "zero.png": `\0${hash}`, "high.woff": `\xff${hash}`, "text.list": hash };
  const emitFiles = ({ hooks }) =>
    hooks.thisCompilation.tap("test", (compilation) => {
      for (const [name, text] of Object.entries(files)) {
        compilation.emitAsset(name, new mypack.sources.RawSource(Buffer.from(text, "latin1")));
      }
    });
  const { read } = await buildHashed({}, { plugins: [emitting({ [hash]: "x" }), emitFiles] });
  assert.equal(read("zero.png"), `\0${hash}`);
  assert.equal(read("high.woff"), `\uFFFD${hash}`);
  assert.equal(read("text.list"), digestOf("x", "hex").slice(0, 20));
});

test("a plugin's short hash is replaced only in its file's name", async () => {
  const { read } = await buildHashed(
    {},
    {
      plugins: [
        emitting(
          { beef: "x", list12: "beef /beef.txt %2Fbeef.txt roastbeef.txt" },
          (_, old) => old === "list12" && old,
        ),
      ],
    },
  );
  const hash = digestOf("x", "hex").slice(0, 4);
  assert.equal(read("list12.txt"), `beef /${hash}.txt %2F${hash}.txt roastbeef.txt`);
});

test("an image that a plugin changes is found after any public path", async () => {
  const shrink = ({ hooks }) =>
    hooks.thisCompilation.tap("test", (compilation) =>
      compilation.hooks.processAssets.tap("test", (assets) => {
        compilation.updateAsset(named(Object.keys(assets), "logo"), new mypack.sources.RawSource("small"));
      }),
    );
  const generator = { "asset/resource": { filename: "logo.[contenthash:4].bin", publicPath: "/static" } };
  const { assetNames, read } = await buildHashed({}, { plugins: [shrink], module: { generator } });
  assert.ok(
    read(named(assetNames, "b.")).includes(`/staticlogo.${digestOf("small", "hex").slice(0, 4)}.bin`),
  );
});

test("no stand-in is left where a short hash names no file, and a plugin may cut a hash itself", async () => {
  let compilation;
  const keep = ({ hooks }) => hooks.thisCompilation.tap("test", (current) => (compilation = current));
  const banner = ({ chunk }) =>
    `${compilation.getPath("[contenthash:5]", { chunk, contentHashType: "javascript" })} ${chunk.contentHash.javascript.slice(0, 8)}`;
  const { assetNames, read } = await buildHashed(
    {},
    {
      plugins: [keep, new mypack.BannerPlugin({ banner })],
      optimization: { minimize: false },
      output: { filename: "[name].[contenthash:8].js" },
    },
  );
  const name = named(assetNames, "a.");
  assert.match(read(name), new RegExp(`^/\\*! [\\da-f]{5} ${name.split(".")[1]} `));
});

for (const devtool of ["source-map", "inline-source-map"]) {
  test(`${devtool} is right after a short hash on the same line`, async () => {
    const changes = {
      "index.js": `globalThis.text = "é😀"; ${FILES["index.js"]}\n\n  globalThis.marker = 1;`,
    };
    const output = { filename: "[name].[contenthash:2].js" };
    const { assetNames, read } = await buildHashed(changes, { devtool, output, optimization: {} });
    const name = named(assetNames, "main");
    const code = read(name);
    const url = code.split("sourceMappingURL=")[1];
    const json = devtool === "source-map" ? read(url) : Buffer.from(url.split(",")[1], "base64").toString();
    const column = code.indexOf("globalThis.marker");
    const entry = new SourceMap(JSON.parse(json)).findEntry(0, column);
    assert.deepEqual([entry.generatedColumn, entry.originalLine, entry.originalColumn], [column, 3, 2]);
  });
}
