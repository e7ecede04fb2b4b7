const assert = require("node:assert/strict");
const { test } = require("node:test");
const { MODES, build, run } = require("../support/build");

const LETTERS = {
  "a.js": 'module.exports = "a";',
  "b.js": 'module.exports = "b";',
  "pages/one.js": "module.exports = 1;",
  "pages/deep/two.js": "module.exports = 2;",
  "pages/note.json": '"note"',
};
const parserOptions = (javascript) => ({ module: { parser: { javascript } } });
const valueOf = async (expression, config, files) =>
  (await run({ "index.js": `exports.value = ${expression};`, ...LETTERS, ...files }, config)).value;

for (const mode of MODES) {
  test(`a request may be a choice or a pattern (${mode})`, async () => {
    const load = await valueOf(
      `(x) => [
        require(x ? "./a" : "./b"),
        require(!x ? "./a" : "./pages/" + x),
        require("./pa" + "ges/" + x + ".js"),
        require(\`./pages/\${"deep"}/\${x.replace("one", "two")}\`),
        require("./pages/".concat(x, ".js")),
        require(__dirname + "/pages/" + x),
        require(__dirname + "/b"),
      ]`,
      { mode },
    );
    assert.deepEqual(load("one"), ["a", 1, 1, 2, 1, 1, "b"]);
    assert.throws(() => load("three"), { code: "MODULE_NOT_FOUND" });
  });

  test(`an ES module can say what require gives for it (${mode})`, async () => {
    const files = {
      "esm.js": 'const value = { a: 1 }; export { value as "module.exports" }; export const a = 2;',
      "passes.js": 'module.exports = require("./esm");',
    };
    assert.deepEqual(
      await valueOf('[require("./esm"), require("./esm").a, require("./passes").a]', { mode }, files),
      [{ a: 1 }, 1, 1],
    );
  });

  test(`require has its members and its other spellings (${mode})`, async () => {
    const value = await valueOf(
      `(function (passed) {
        var held = typeof require === "function" && require, assigned;
        assigned = require;
        const first = require("./counter");
        delete require.cache[require.resolve("./counter")];
        return [passed("./a"), held("./a"), assigned("./b"), module.require("./b"), new require("./counter") !== first,
          require.main === module, __webpack_modules__[require.resolveWeak("./pages/one")], typeof require.ensure];
      })(require)`,
      { mode },
      { "counter.js": "module.exports = {};" },
    );
    assert.deepEqual(value, ["a", "a", "b", "b", true, true, undefined, "function"]);
  });
}

test("a pattern bundles only the files that it can name", async () => {
  const { read } = await build({
    "index.js": 'module.exports = (x) => require("./pages/" + x + ".json");',
    ...LETTERS,
  });
  assert.match(read("main.js"), /note\.json/);
  assert.doesNotMatch(read("main.js"), /one\.js/);
});

test("a request that names no folder warns, unless the options say what it means", async () => {
  const files = { "index.js": "module.exports = [(x) => require(x), require];", ...LETTERS };
  const plain = await build(files);
  assert.equal(plain.warnings.filter((message) => message.startsWith("Critical dependency")).length, 2);
  assert.throws(() => plain.load()[0]("./a"), { code: "MODULE_NOT_FOUND" });
  const [byExpression, indirect] = await run(
    files,
    parserOptions({
      exprContextCritical: false,
      exprContextRegExp: /a\.js$/,
      unknownContextCritical: false,
      unknownContextRequest: "./pages",
      unknownContextRegExp: /one/,
    }),
  );
  assert.deepEqual([byExpression("./a.js"), indirect("./one")], ["a", 1]);
  const wrapped = await build(
    { "index.js": 'require("./pages/" + x);', ...LETTERS },
    parserOptions({ wrappedContextCritical: true }),
  );
  assert.match(wrapped.warnings.join(), /a part of the request/);
});

test("require.context selects by depth and pattern", async () => {
  const value = await valueOf(
    '[require.context("./pages", false, /\\.js$/).keys(), require.context("./pages", true, new RegExp("two$"), "lazy")("./deep/two")]',
  );
  assert.deepEqual([value[0], await value[1]], [["./one.js"], 2]);
});

test("require.ensure is a split point with a name and an error handler", async () => {
  const source = `module.exports = new Promise((resolve) => require.ensure(["./a"], function (require) {
    const b = require("./b");
    require.ensure([], () => { throw new Error(b); }, (error) => resolve(error.message));
  }, "later"));`;
  const result = await build({ "index.js": source, ...LETTERS });
  assert.deepEqual(result.assetNames, ["later.js", "main.js"]);
  assert.match(result.read("later.js"), /"a";[^]*"b";/);
  assert.equal(await result.load(), "b");
});

test("require.include bundles a module without running it", async () => {
  const result = await build({
    "index.js": 'require.include("./boom");',
    "boom.js": 'throw new Error("boom");',
  });
  assert.match(result.warnings.join(), /require\.include\(\) is deprecated/);
  assert.match(result.read("main.js"), /new Error\("boom"\)/);
  assert.deepEqual(result.load(), {});
});

test("only the members that are taken from a required module are kept", async () => {
  const files = {
    "index.js": `function early() { return lib.d; }
      const lib = require("./lib"); const { b } = require("./lib"); const { c } = lib;
      require("./pure");
      module.exports = [require("./lib").a, b, c, early()];`,
    "lib.js": 'export const a = "kept a", b = "kept b", c = "kept c", d = "kept d", e = "dropped export";',
    "pure.js": 'export default "dropped module";',
  };
  const result = await build(files, { mode: "production" });
  assert.deepEqual(result.load(), ["kept a", "kept b", "kept c", "kept d"]);
  assert.doesNotMatch(result.read("main.js"), /dropped/);
});

test("a required module that escapes keeps every export", async () => {
  const uses = [
    'exports.get = () => ["a", "b"].filter((name) => lib.hasOwnProperty(name));',
    "exports.get = () => Object.keys(lib);",
    "exports.get = () => eval('Object.keys(lib)');",
    "export { lib }; export function get() { return Object.keys(this.lib); }",
  ];
  for (const use of uses) {
    const files = {
      "index.js": `const lib = require("./lib"); lib.a; ${use}`,
      "lib.js": "export let a = 1, b = 2;",
    };
    assert.deepEqual((await run(files, { mode: "production" })).get(), ["a", "b"], use);
  }
});

test("a missing module is only a warning in a try block, and nothing after a return", async () => {
  const source = `exports.optional = () => { try { require("./gone"); } catch (error) { return error.code; } };
    exports.early = () => { if (process.env.NODE_ENV) return hoisted()
      const unused = require("./never"); function hoisted() { return require("./a"); } };`;
  const result = await build({ "index.js": source, ...LETTERS });
  assert.deepEqual([result.errors.length, result.warnings.length], [0, 1]);
  assert.deepEqual([result.load().optional(), result.load().early()], ["MODULE_NOT_FOUND", "a"]);
});

test("what has no meaning in a bundle is reported", async () => {
  const { warnings, errors } = await build({
    "index.js": 'require.extensions[".x"]; module.parent.require("a"); require("a", "b");',
  });
  assert.deepEqual(
    warnings.map((message) => message.split(" ")[0]),
    ["require.extensions", "module.parent.require"],
  );
  assert.match(errors.join(), /cannot be read at build time/);
});

test("commonjsMagicComments leaves a request to the platform", async () => {
  const value = await valueOf(
    'require(/* webpackIgnore: true */ "node:" + "os").EOL',
    parserOptions({ commonjsMagicComments: true }),
  );
  assert.equal(value, require("node:os").EOL);
});

test("createRequire resolves at build time, from the place that it is given", async () => {
  const source = `import { createRequire } from "node:module";
    const create = createRequire, made = create(import.meta.url), load = made;
    const require = createRequire(import.meta.url); export { require as passedOn };
    export const values = [load("./a"), createRequire(new URL("./pages/", import.meta.url))("./one"), load.resolve("./b")];`;
  const result = await build({ "index.mjs": source, ...LETTERS }, { entry: "./index.mjs" });
  assert.deepEqual(result.load().values, ["a", 1, "./b.js"]);
  assert.equal(result.load().passedOn("node:os"), require("node:os"));
  assert.doesNotMatch(result.read("main.js"), /file:/);
});
