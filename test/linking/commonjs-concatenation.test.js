const assert = require("node:assert/strict");
const { test } = require("node:test");
const { buildCleanly } = require("../support/build");
const { assertSameAsNode } = require("./same-as-node");

const strict = (code) => `"use strict";\n${code}`;

function buildReadable(files, optimization, config) {
  return buildCleanly(files, {
    mode: "production",
    optimization: { minimize: false, ...optimization },
    ...config,
  });
}

/** The files of each concatenation. */
function groupsOf({ compilation }) {
  const nameOf = (module) => module.readableIdentifier(compilation.requestShortener);
  return [...compilation.modules].flatMap(({ modules }) => (modules ? [modules.map(nameOf).sort()] : []));
}

const MIXED = {
  "index.js": 'import { value } from "./a"; export const result = value;',
  "a.js": strict('exports.value = [require("./esm").sum, require("./data.json").n, require("./sloppy")];'),
  "esm.js": 'import { one } from "./inner"; export const sum = one() + 1;',
  "inner.js": "export const one = () => 1;",
  "data.json": '{ "n": 3 }',
  "sloppy.js": "module.exports = (function () { return this === undefined; })();",
};

test("strict CommonJS, and what it requires, joins the concatenation", async () => {
  const result = await buildReadable(MIXED);
  assert.deepEqual(result.load().result, [2, 3, false]);
  assert.deepEqual(groupsOf(result), [["./a.js", "./data.json", "./esm.js", "./index.js", "./inner.js"]]);
});

test("commonjs: false concatenates only ES modules", async () => {
  const result = await buildReadable(MIXED, { concatenateModules: { commonjs: false } });
  assert.deepEqual(result.load().result, [2, 3, false]);
  assert.deepEqual(groupsOf(result), [["./esm.js", "./inner.js"]]);
});

test("a wrapped module runs when it is required, and sees the globals that its host hides", (t) =>
  assertSameAsNode(t, {
    "index.mjs":
      'import a from "./a.cjs"; const Map = 1, b_cjs$1 = 2; log(Map, b_cjs$1); log(a.later(), a.later());',
    "a.cjs": strict(
      'log("a"); exports.later = (b_cjs$2) => [typeof Map, new require("./b.cjs").n, require("./b.cjs").n++];',
    ),
    "b.cjs": strict('log("b"); this.n = 1; return; this.n = 2;'),
  }));

test("a member can require the root of its concatenation", async () => {
  for (const code of [
    strict('exports.read = () => require("./index").own;'),
    'export const read = () => require("./index").own;',
  ]) {
    const files = {
      "index.js": 'import { read } from "./a"; export const own = [1]; export const got = read();',
      "a.js": code,
    };
    assert.deepEqual((await buildReadable(files)).load().got, [1]);
  }
});

test("a wrapped module that throws follows the output's error handling", async () => {
  const files = {
    "index.js": `const attempt = () => { try { return require("./a").part; } catch (error) { return error.message; } };
      export const results = [attempt(), attempt()];`,
    "a.js": strict('exports.part = "part"; throw new Error(`run ${require("./count")()}`);'),
    "count.js": strict("let count = 0; module.exports = () => ++count;"),
  };
  const resultsWith = async (output) => (await buildReadable(files, {}, { output })).load().results;
  assert.deepEqual(await resultsWith({}), ["run 1", "part"]);
  assert.deepEqual(await resultsWith({ strictModuleErrorHandling: true }), ["run 1", "run 1"]);
  assert.deepEqual(await resultsWith({ strictModuleExceptionHandling: true }), ["run 1", "run 2"]);
});

test("require.resolve keeps a module in the cache", async () => {
  const result = await buildReadable({
    "index.js": `const first = require("./a"); delete require.cache[require.resolve("./a")];
      export const isFresh = first !== require("./a");`,
    "a.js": strict("module.exports = [];"),
  });
  assert.equal(result.load().isFresh, true);
});

test("exports are mangled wherever they are spelled", async () => {
  const result = await buildReadable({
    "index.js": `const a = require("./a"); const { secondName } = require("./a");
      module.exports = [a.firstName, secondName(), require("./a")["thirdName"], require("./b").fourthName];`,
    "a.js": `exports.firstName = 1; exports.secondName = () => exports.firstName + 1;
      Object.defineProperty(exports, "thirdName", { value: 3 });`,
    "b.js": "const four = 4; module.exports = { fourthName: four };",
  });
  assert.deepEqual(result.load(), [1, 2, 3, 4]);
  assert.doesNotMatch(result.read("main.js"), /firstName|\.secondName|thirdName|fourthName/);
});

test("names stay where another value can reach the same code", (t) =>
  assertSameAsNode(t, {
    "index.cjs": `var twice = require("./a.cjs"); log(twice.first); var twice = { first: "other" }; log(twice.first);
      log((({ second } = require("./a.cjs")) => second)({ second: "given" }));
      log(((whole = require("./a.cjs")) => whole.third)({ third: "given" }));
      const either = require(Date.now() ? "./b.cjs" : "./a.cjs"); log(either.fourth, require("./b.cjs").named.name);`,
    "a.cjs": "exports.first = 1; exports.second = 2; exports.third = 3; exports.fourth = 4;",
    "b.cjs": "module.exports = { fourth: 5, named() {} };",
  }));

test("what only an unused export reaches is left out", async () => {
  const result = await buildReadable({
    "index.js": 'module.exports = require("./barrel").used();',
    "barrel.js": `const pure = require("pure"), loud = require("./loud");
      function helper() { return pure.run(); }
      function unused() { return helper(); }
      exports.unused = unused;
      Object.defineProperty(exports, "passed", { enumerable: true, get: function () { return loud.passed; } });
      exports.used = () => loud.kept;`,
    "loud.js": 'exports.kept = "kept"; exports.passed = () => require("./dropped");',
    "dropped.js": 'module.exports = "DROPPED";',
    "node_modules/pure/package.json": '{ "sideEffects": false }',
    "node_modules/pure/index.js": 'exports.run = () => "DROPPED";',
  });
  assert.equal(result.load(), "kept");
  assert.doesNotMatch(result.read("main.js"), /DROPPED/);
});

test("the arguments of a module are those that Node passes", (t) =>
  assertSameAsNode(t, {
    "index.mjs": 'import a from "./a.cjs"; log(a.v, a.w);',
    "a.cjs": strict(
      'exports.who = "a"; exports.v = arguments[0].who; exports.w = (() => arguments[2].exports.who)();',
    ),
  }));

test("an `arguments` that eval declares is left alone", (t) =>
  assertSameAsNode(t, {
    "index.mjs": 'import a from "./a.cjs"; log(a.v);',
    "a.cjs": `exports.v = ((p = eval("var arguments = 'mine'"), q = () => arguments) => q())();`,
  }));

test("a method gets the namespace that it is called on, through a barrel and after import()", (t) =>
  assertSameAsNode(t, {
    "index.mjs": `import * as barrel from "./barrel.mjs"; log(barrel.f());
      globalThis.pending = import("./lazy.mjs").then((lazy) => log(lazy.g()));`,
    "barrel.mjs": 'export { f } from "./a.cjs"; export const who = "barrel";',
    "a.cjs": 'exports.who = "a"; exports.f = function () { return this.who; };',
    "lazy.mjs": 'export const who = "lazy"; export function g() { return this.who; }',
  }));
