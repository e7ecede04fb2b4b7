// The files that a build reads beside its sources, as editors and shells on Windows save them.
const assert = require("node:assert/strict");
const path = require("node:path");
const { describe, test } = require("node:test");
const { DllReferencePlugin, sharing } = require("../..");
const { ROOT, build, buildCleanly, run } = require("../support/build");
const loader = require("../support/function-loader");

const ENCODINGS = {
  "UTF-8 with a byte order mark": (text) => Buffer.from(`\uFEFF${text}`),
  "UTF-16": (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
};

for (const [name, encode] of Object.entries(ENCODINGS)) {
  const json = (data) => encode(JSON.stringify(data));

  describe(name, () => {
    test(".env", async () => {
      const files = {
        ".env": encode("WEBPACK_TOWN=Köln\r\n"),
        "index.js": "module.exports = process.env.WEBPACK_TOWN;",
      };
      assert.equal(await run(files, { dotenv: true }), "Köln");
    });

    test("a records file", async () => {
      const records = { modules: { byIdentifier: { "./index.js": 77 }, usedIds: [77] } };
      const files = { "records.json": json(records), "index.js": "module.exports = module.id;" };
      assert.equal(await run(files, { recordsInputPath: path.join(ROOT, "records.json") }), 77);
    });

    test("the manifest of a DLL", async () => {
      const manifest = { name: "String", content: { "./five.js": { id: 5 } } };
      const files = { "dll.json": json(manifest), "index.js": `module.exports = require("dll/five");` };
      const plugins = [new DllReferencePlugin({ manifest: path.join(ROOT, "dll.json"), scope: "dll" })];
      assert.equal(await run(files, { plugins }), "5");
    });

    test("the package.json that gives a shared module's version", async () => {
      const files = {
        "package.json": json({ name: "app", dependencies: { lib: "^1.2.0" } }),
        "app/package.json": "{}",
        "app/index.js": `import("lib");`,
      };
      const plugins = [new sharing.ConsumeSharedPlugin({ consumes: { lib: { import: false } } })];
      const { read } = await buildCleanly(files, { context: path.join(ROOT, "app"), plugins });

      assert.match(read("main.js"), /"required":"\^1\.2\.0"/);
    });

    test("the source that an error after a loader points into", async () => {
      const files = { ...loader.files, "index.js": encode(`\nrequire("./absent");`) };
      const rules = [{ test: /index\.js$/, use: loader.use(() => `require("./absent");`) }];
      const { stats } = await build(files, { module: { rules } });
      const [{ position }] = stats.toJson().errors;
      assert.deepEqual([position.line, position.isAfterLoaders], [2, undefined]);
    });
  });
}
