const assert = require("node:assert/strict");
const { test } = require("node:test");
const { DefinePlugin, ProvidePlugin } = require("../..");
const { MODES, build, run } = require("../support/build");

const define = (definitions) => ({ plugins: [new DefinePlugin(definitions)] });

test("free names are replaced, and local ones and assignments are not", async () => {
  const source = `export const result = [N.toFixed(1), SUM * 2, { N }, a.b.c, LIST, typeof T, typeof N, ((N) => N)(0), FN(), RE.test("x")];
    globalThis.W = 0; W = 5; result.push(globalThis.W);`;
  const definitions = {
    N: 1,
    SUM: "1 + 2",
    "a.b": { c: '"deep"' },
    LIST: [1, '"b"'],
    "typeof T": '"custom"',
    FN: () => 9,
    RE: /x/,
    W: 1,
  };
  const { result } = await run({ "index.js": source }, define(definitions));
  assert.deepEqual(result, ["1.0", 6, { N: 1 }, "deep", [1, "b"], "custom", "number", 0, 9, true, 5]);
});

test("a dead branch loses its imports and keeps its variables", async () => {
  const source = `if (DEBUG || typeof DEBUG !== "boolean") { var tool = require("./missing"); }
    exports.result = [tool, DEBUG && require("./missing"), LEVEL > 1 ? "high" : import("./missing"), LEVEL ?? require("./missing")];`;
  const { result } = await run({ "index.js": source }, define({ DEBUG: false, LEVEL: 2 }));
  assert.deepEqual(result, [undefined, false, "high", 2]);
});

test("only the keys of an object that are asked for reach the bundle", async () => {
  const source = `const { OPEN } = process.env; export const result = [OPEN, process.env.OPEN, process.env.ABSENT];`;
  const result = await build(
    { "index.js": source },
    define({ "process.env": { OPEN: '"yes"', SECRET: '"hunter2"' } }),
  );
  assert.doesNotMatch(result.read("main.js"), /hunter2/);
  assert.deepEqual(result.load().result, ["yes", "yes", undefined]);
});

test("a runtime value is computed for each module", async () => {
  const files = {
    "index.js": `exports.result = [WHERE, require("./other")];`,
    "other.js": "module.exports = WHERE;",
  };
  const WHERE = DefinePlugin.runtimeValue(({ module }) => JSON.stringify(module.rawRequest));
  assert.deepEqual((await run(files, define({ WHERE }))).result, ["./index.js", "./other"]);
});

test("conflicting definitions are reported, and the first is used", async () => {
  const plugins = [new DefinePlugin({ A: 1 }), new DefinePlugin({ A: 2 })];
  const result = await build({ "index.js": "exports.a = A;" }, { plugins });
  assert.match(result.warnings.join(), /Conflicting values for 'A'/);
  assert.equal(result.load().a, 1);
});

for (const mode of MODES) {
  test(`provided names import their modules in ${mode}`, async () => {
    const files = {
      "index.js": `import { own } from "./own"; export const result = [$("x"), window.tool.size, twice(2), own];`,
      "own.js": `const $ = ["local"]; export { $ as own };`,
      "dollar.js": "module.exports = (text) => `$${text}`;",
      "tools.js": "export const tool = { size: 3 }; export default (n) => n * 2;",
    };
    const provided = {
      $: "./dollar",
      "window.tool": ["./tools", "tool"],
      twice: ["./tools", "default"],
      unused: "./missing",
    };
    const { result } = await run(files, { mode, plugins: [new ProvidePlugin(provided)] });
    assert.deepEqual(result, ["$x", 3, 4, ["local"]]);
  });
}

test("a dotted name is also replaced on a variable that holds a module", async () => {
  const files = {
    "index.js": `import process from "./process.js"; const { FLAVOUR } = process.env; process.env.WRITTEN = "own";
      export const result = [process.env.FLAVOUR, FLAVOUR, process.env.OTHER, process.env["WRITTEN".trim()], ...require("./script.js")];
      if (process.env.FLAVOUR !== "sweet") import("./missing.js");`,
    "script.js": `const early = () => process.env.FLAVOUR; const process = require("./process.js");
      module.exports = [early(), ((process) => process.env.FLAVOUR)(process)];`,
    "process.js": `exports.env = { FLAVOUR: "plain", OTHER: "other" };`,
  };
  for (const mode of MODES) {
    const { result } = await run(files, {
      mode,
      ...define({ "process.env.FLAVOUR": '"sweet"', "process.env.WRITTEN": "1" }),
    });
    assert.deepEqual(result, ["sweet", "sweet", "other", "own", "sweet", "plain"]);
  }
});

test("a method of a defined object is called on that object", async () => {
  const read = function () {
    return this.name;
  };
  const source = "exports.result = [APP.read(), APP.inner.read?.(), APP.read``, (APP?.read)()];";
  const { result } = await run(
    { "index.js": source },
    define({ APP: { name: '"app"', read, inner: { name: '"inner"', read } } }),
  );
  assert.deepEqual(result, ["app", "inner", "app", "app"]);
});

test("an assignment to a defined name still finds the object before it", async () => {
  const files = {
    "index.js": `tools.flag = 1; const alias = tools; alias.flag = 2; export const result = [tools["flag".trim()], delete absent.flag];`,
    "tools.js": "exports.flag = 0;",
  };
  const plugins = [
    new DefinePlugin({ "tools.flag": 9, "absent.flag": 9 }),
    new ProvidePlugin({ tools: "./tools.js" }),
  ];
  for (const mode of MODES) assert.deepEqual((await run(files, { mode, plugins })).result, [2, true]);
});

const ASYNC_FILES = {
  "settings.js": `export const value = await Promise.resolve("loaded");`,
  "importer.js": `export { value as default } from "./settings.js";`,
};
const provideAsync = () => [
  new ProvidePlugin({
    value: ["./settings.js", "value"],
    all: "./settings.js",
    "a.b": ["./importer.js", "default"],
  }),
];

for (const mode of MODES) {
  test(`an ES module waits for a provided module that is async in ${mode}`, async () => {
    const files = {
      "index.js": `import { inner } from "./inner.js"; export const result = [inner, all.value, a.b];`,
      "inner.js": "export const inner = value;",
      ...ASYNC_FILES,
    };
    const { result } = await run(files, { mode, plugins: provideAsync() });
    assert.deepEqual(result, ["loaded", "loaded", "loaded"]);
  });
}

test("a script that cannot wait for a provided module is told so", async () => {
  const result = await build(
    { "index.js": "exports.result = value;", ...ASYNC_FILES },
    { plugins: provideAsync() },
  );
  assert.match(result.warnings.join(), /'value' is undefined here/);
});
