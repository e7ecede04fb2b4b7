const assert = require("node:assert/strict");
const { test } = require("node:test");
const { MODES, OUTPUT, ROOT, build } = require("../support/build");

const BYTES = Buffer.from([0, 255, 128, 7, 9]);

function buildAsset(rule, config = {}, request = "./img/a.png") {
  const files = {
    "index.js": `export { default } from "${request}";`,
    "img/a.png": BYTES,
    "a.svg": "<a b='é'/>",
    "a.odd": "",
  };
  return build(files, {
    ...config,
    output: { publicPath: "/p/", ...config.output },
    module: { rules: [{ test: /\.(png|svg|odd)$/, ...rule }] },
  });
}

for (const mode of MODES) {
  test(`asset/resource emits the bytes under their hash (${mode})`, async () => {
    const { load, fs, compilation } = await buildAsset(
      { type: "asset/resource" },
      { mode },
      "./img/a.png?v=1",
    );
    const [, name] = /^\/p\/([\da-f]{20}\.png)\?v=1$/.exec(load().default);
    assert.deepEqual(fs.readFileSync(`${OUTPUT}/${name}`), BYTES);
    const { info } = compilation.getAsset(`${name}?v=1`);
    assert.deepEqual([info.immutable, info.sourceFilename], [true, "img/a.png?v=1"]);
  });

  test(`the other types put the content in the bundle (${mode})`, async () => {
    const valueOf = async (rule, request) => (await buildAsset(rule, { mode }, request)).load().default;
    assert.equal(
      await valueOf({ type: "asset/inline" }),
      `data:image/png;base64,${BYTES.toString("base64")}`,
    );
    assert.equal(await valueOf({ type: "asset/source" }, "./a.svg"), "<a b='é'/>");
    assert.deepEqual(await valueOf({ type: "asset/bytes" }), new Uint8Array(BYTES));
  });
}

test("the type asset chooses by size or by a function", async () => {
  const inlines = async (dataUrlCondition) =>
    (await buildAsset({ type: "asset", parser: { dataUrlCondition } })).load().default.startsWith("data:");
  assert.deepEqual([await inlines({ maxSize: 5 }), await inlines({ maxSize: 4 })], [true, false]);
  assert.equal(
    await inlines((source, { filename }) => source[1] !== 255 || !filename.endsWith("a.png")),
    false,
  );
});

test("generator options name and place the file", async () => {
  const generator = {
    filename: "[path][name].[hash:4][ext]",
    outputPath: "cdn/",
    publicPath: "https://cdn.test/",
  };
  const { load, assetNames } = await buildAsset({ type: "asset/resource", generator });
  const [, name] = /^https:\/\/cdn\.test\/(img\/a\.\w{4}\.png)$/.exec(load().default);
  assert.deepEqual(assetNames, [`cdn/${name}`, "main.js"]);
  assert.deepEqual((await buildAsset({ type: "asset/resource", generator: { emit: false } })).assetNames, [
    "main.js",
  ]);
});

test("a data URL can be text, custom, or impossible", async () => {
  const inline = (dataUrl, request) =>
    buildAsset({ type: "asset/inline", generator: { dataUrl } }, {}, request);
  assert.equal(
    (await inline({ encoding: false }, "./a.svg")).load().default,
    "data:image/svg+xml,%3Ca%20b%3D%27%C3%A9%27%2F%3E",
  );
  assert.equal((await inline((source) => `size:${source.length}`)).load().default, "size:5");
  assert.match((await inline({}, "./a.odd")).errors[0], /media type of "\.odd" files is not known/);
});

test("a data URL that is emitted is named by its content, and a contained path stays in the output", async () => {
  const files = {
    "app/index.js": 'require("data:image/gif,one"); require("data:image/gif,two"); require("../a.gif");',
    "a.gif": "",
  };
  const rules = [
    { mimetype: "image/gif", type: "asset/resource" },
    { test: /\.gif$/, type: "asset/resource" },
  ];
  const output = { assetModuleFilename: "[containedpath][name][ext]" };
  const { assetNames } = await build(files, { context: `${ROOT}/app`, module: { rules }, output });
  const shapes = assetNames.map((name) => name.replace(/^[\da-f]{20}/, "hash")).sort();
  assert.deepEqual(shapes, ["_/a.gif", "hash.gif", "hash.gif", "main.js"]);
});

test("an asset that is imported and never used is still emitted", async () => {
  const files = { "index.js": 'import "./a.ico"; require("./b.ico");', "a.ico": "a", "b.ico": "b" };
  const module = { rules: [{ test: /\.ico$/, type: "asset/resource" }] };
  const { assetNames } = await build(files, {
    mode: "production",
    module,
    output: { assetModuleFilename: "[base]" },
  });
  assert.deepEqual(assetNames, ["a.ico", "b.ico", "main.js"]);
});
