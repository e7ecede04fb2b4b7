// Files as people save them, in folders as people name them.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const { test } = require("node:test");
const { build, run } = require("../support/build");
const loader = require("../support/function-loader");
const { createProject } = require("../support/project");

const ENCODINGS = {
  "UTF-8 with a mark": (text) => Buffer.from(`\uFEFF${text}`),
  "UTF-16LE": (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
  "UTF-16BE": (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
};

for (const [name, encode] of Object.entries(ENCODINGS)) {
  test(`${name} is read by scripts, JSON, text assets and loaders`, async () => {
    const files = {
      ...loader.files,
      "index.js": encode(
        'module.exports = ["é😀", require("./a.json"), require("./a.txt"), require("./a.x")];',
      ),
      "a.json": encode('"ü"'),
      "a.txt": encode("ñ"),
      "a.x": encode("ø"),
    };
    const rules = [
      { test: /\.txt$/, type: "asset/source" },
      { test: /\.x$/, use: loader.use((text) => `module.exports = "${text}"`) },
    ];
    assert.deepEqual(await run(files, { module: { rules } }), ["é😀", "ü", "ñ", "ø"]);
  });
}

test("bytes that are not UTF-8 get a warning with their line", async () => {
  const { compilation } = await build({
    "index.js": Buffer.from('// fine\nmodule.exports = "caf\xe9";', "latin1"),
  });
  const [warning] = compilation.warnings;
  assert.deepEqual([warning.diagnostic.code, warning.loc.start.line], ["invalid-utf8", 2]);
});

function bundleAndRun({ mypack, node, resolve }, folder = ".") {
  const cwd = resolve(folder);
  const { status, output } = mypack(["--mode", "development"], { cwd });
  assert.equal(status, 0, output);
  return node(["dist/main.js"], { cwd }).output.trim();
}

for (const folder of ["my app é 'q' \"d\"", "c#", "why?", "wow!"]) {
  test(`a project in a folder named ${folder}`, { skip: process.platform === "win32" }, (t) => {
    const project = createProject(t, {
      [`${folder}/webpack.config.js`]: `module.exports = {
        entry: __dirname + "/src/index.js",
        module: { rules: [{ test: /\\.x$/, loader: require.resolve("./pitcher.js") }] },
      };`,
      [`${folder}/pitcher.js`]: `exports.pitch = function (rest) {
        return "module.exports = require(" + JSON.stringify(this.utils.contextify(this.context, "!!" + rest)) + ")";
      };`,
      [`${folder}/src/index.js`]: 'console.log(require("./a"), require("pkg"), require("./b.x"), module.id);',
      [`${folder}/src/a.js`]: "module.exports = 1",
      [`${folder}/src/b.x`]: "module.exports = 3",
      [`${folder}/node_modules/pkg/index.js`]: "module.exports = 2",
    });
    assert.equal(bundleAndRun(project, folder), "1 2 3 ./src/index.js");
  });
}

test("a pnpm layout gives one instance of each package, and a package.json may have a byte order mark", (t) => {
  const store = "node_modules/.pnpm";
  const project = createProject(t, {
    "package.json": "\uFEFF{}",
    "src/index.js": 'console.log(require("a") === require("b"));',
    [`${store}/a@1/node_modules/a/package.json`]: '\uFEFF{ "main": "lib.js" }',
    [`${store}/a@1/node_modules/a/lib.js`]: 'module.exports = require("b");',
    [`${store}/b@1/node_modules/b/index.js`]: "module.exports = {};",
  });
  fs.symlinkSync(".pnpm/a@1/node_modules/a", project.resolve("node_modules/a"));
  fs.symlinkSync(".pnpm/b@1/node_modules/b", project.resolve("node_modules/b"));
  fs.symlinkSync("../../b@1/node_modules/b", project.resolve(`${store}/a@1/node_modules/b`));
  assert.equal(bundleAndRun(project), "true");
  project.write("webpack.config.js", "module.exports = { resolve: { useSyncFileSystemCalls: true } };");
  assert.equal(bundleAndRun(project), "true");
});

test("links that loop end in an error or are passed over", (t) => {
  const project = createProject(t, {
    "src/index.js":
      'try { require("./self.js"); } catch (e) { console.log(e.code, require.context("./all", true, /\\.js$/).keys()); }',
    "src/all/a.js": "",
  });
  fs.symlinkSync("self.js", project.resolve("src/self.js"));
  fs.symlinkSync(".", project.resolve("src/all/again"));
  assert.equal(bundleAndRun(project), "MODULE_NOT_FOUND [ './a.js' ]");
});

test("data: and file: requests are modules", async () => {
  const files = {
    "index.js": `import a from "data:text/javascript,export default '%C3%A9 100%!'";
      import b from "data:application/json;base64,${btoa("[2]")}";
      import c from "file:///project/my%20file.js";
      export default [a, b, c];`,
    "my file.js": "export default 3",
  };
  assert.deepEqual((await run(files)).default, ["é 100%!", [2], 3]);
});

test("a # before a query may be part of the path", async () => {
  const files = {
    "index.js": 'module.exports = require("./#dir/a.js?q")',
    "#dir/a.js": "module.exports = __resourceQuery",
  };
  assert.equal(await run(files), "?q");
});
