const assert = require("node:assert/strict");
const { test } = require("node:test");
const { MODES, build, run } = require("../support/build");

const LETTERS = { "a.js": 'define(function () { return "a"; });', "b.js": 'define({ letter: "b" });' };

for (const mode of MODES) {
  test(`every form of define gives exports (${mode})`, async () => {
    const forms = [
      'define(["./a", "./b"], (a, b) => a + b.letter);',
      'define("name", "./a ./b".split(" "), function (a, b) { return a + b.letter; });',
      'define(function (load, out, self) { self.exports = load("./a") + load("./b").letter; });',
      'define(["module", "require"], function (self, load) { self.exports = load("./a") + "b"; });',
      'define(["./a"], function (b, a) { return a + b; }.bind(null, "b"));',
      '(function (module, exports) { define([], "ab"); })();',
      `(function (root, factory) {
        if (typeof define === "function" && define.amd) define(["./a"], factory);
        else root.lib = factory(require("./missing"));
      })(this, function (a) { return a + "b"; });`,
      '(function (register) { register((require) => require("./a") + "b"); })(typeof define === "function" ? define : null);',
    ];
    const files = Object.fromEntries(forms.map((source, index) => [`form${index}.js`, source]));
    const index = `module.exports = [${forms.map((_, at) => `require("./form${at}")`)}];`;
    assert.deepEqual(
      await run({ "index.js": index, ...files, ...LETTERS }, { mode }),
      forms.map(() => "ab"),
    );
  });
}

test("named modules of one file find each other, each with exports of its own", async () => {
  const source = `define("lib/x", ["exports"], function (exports) { exports.x = 1; });
    define("lib/y", ["exports", "./x"], function (exports, x) { exports.y = x.x + 1; });
    define(["lib/y"], (y) => [y, require("lib/x")]);`;
  assert.deepEqual(await run({ "index.js": source }), [{ y: 2 }, { x: 1 }]);
});

test("require with a list loads a chunk, and reports failure to its handler", async () => {
  const source = `const name = "a";
    exports.loaded = new Promise((resolve) => require(["./b", "./dir/" + name], (b, a) => resolve(a + b.letter)));
    exports.failed = new Promise((resolve) => require(["./boom"], () => {}, (error) => resolve(error.message)));`;
  const result = await build({
    "index.js": source,
    ...LETTERS,
    "dir/a.js": LETTERS["a.js"],
    "boom.js": 'throw new Error("boom");',
  });
  assert.equal(result.assetNames.length, 3);
  const { loaded, failed } = result.load();
  assert.deepEqual([await loaded, await failed], ["ab", "boom"]);
});

test("the amd option fills define.amd, or turns AMD off", async () => {
  const files = { "index.js": 'module.exports = typeof define === "function" ? define.amd : "off";' };
  assert.deepEqual(await run(files, { amd: { jQuery: true } }), { jQuery: true });
  assert.equal(await run(files, { amd: false }), "off");
});

test("System.import and the require.js API work when they are asked for", async () => {
  const source = 'require.config({ paths: {} }); module.exports = [require.version, System.import("./a")];';
  const config = { module: { parser: { javascript: { system: true, requireJs: true } } } };
  const result = await build({ "index.js": source, ...LETTERS }, config);
  assert.match(result.warnings.join(), /System\.import\(\) is deprecated/);
  const [version, imported] = result.load();
  assert.deepEqual([version, (await imported).default], ["0.0.0", "a"]);
});

test("define takes its name from a variable, as UMD wrappers do", async () => {
  const files = {
    "index.js": `var name = "x"; define(name, ["./a"], function (a) { return a + 1; });`,
    "a.js": "module.exports = 1;",
  };
  assert.equal(await run(files), 2);
});
