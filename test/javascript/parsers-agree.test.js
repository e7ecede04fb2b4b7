const assert = require("node:assert/strict");
const { test } = require("node:test");
const { analyze } = require("../../dist/languages/javascript/analyze/analyze");

const CORPUS = [
  'const a = require("a"), { b, c: { d } } = require(`b`); a.x(); a?.y; (require)("c").z = 1; new require("d");',
  'require(x ? "./a" : ("./é😀/" + y + ".js?q")); require(`./\\`${"k"}/${ /* } */ y }\\${`); require(String.raw`./a\\b${y}`); require((x, y));',
  'var r = typeof require == "function" && require\n;(r)("a"); f({ require }); require = 1; require.cache[require.resolve("./" + x)];',
  'require.ensure(["a"], (function (require) { require("b"); }).bind(this), (e) => {}, "name"); require.include("c");',
  'require.context("./a", false, /\\.js$/u, "lazy"); require.resolveWeak("a"); require.main.require("x"); require(/* webpackIgnore: true */ "y");',
  'define("a", "b c".split(" "), function () {}); define(["a", "exports", `./${x}`], (f)); require(["a"], f, g); System.import("a");',
  "#!/usr/bin/env node\nf(__dirname, { __filename }, global, __webpack_hash__, __webpack_module__.id, __non_webpack_require__);",
  'if (__resourceQuery.slice(1) === "a") require(__dirname + "/a"); else require(`${__dirname}/b/${x}`); __webpack_is_included__("c");',
  'import(/* webpackChunkName: "a", webpackPrefetch: -1 */ "a", { with: { type: "json" } }); import(// webpackInclude: /a/i\n"./" + x);',
  'const m = await import("a"); m.b; (await import("b")).c.d(); import("c").then((n) => n.e); import(/* webpackMode: 1n */ "d");',
  'const { url, x } = import.meta; f(import.meta, import.meta.main, import.meta?.other, import.meta.resolve("./a"), typeof import.meta.url);',
  'import.meta.glob(["./*.js", "!./a.js"], { query: { 1: true }, eager: true }); import.meta.webpackContext(".", { regExp: /a/, bad: 1 });',
  'new URL("a", import.meta.url); new URL(`./${x}`, import.meta.url); new Worker((new URL("w", import.meta.url)), { type: "module" }); new SharedWorker(new URL("w", import.meta.url), o,);',
  'import { createRequire as c } from "module"; const r = c(import.meta.url); r("a"); r.resolve("b"); c(import.meta.url)("c");',
  'function f() { return\nconst a = require("a"); var b; function g() { return arguments.callee; } }',
];

function factsOf(source, parser) {
  const options = {
    node: { global: true, __dirname: true, __filename: "mock" },
    system: true,
    createRequire: true,
    commonjsMagicComments: true,
  };
  const definitions = { "import.meta.env": { keys: [] } };
  const flags = {
    hoisting: true,
    innerGraph: true,
    inlineConstants: true,
    sideEffects: true,
    moduleOutput: false,
  };
  return analyze(source, { sourceType: "auto", parser, options, definitions, provisions: {}, ...flags });
}

for (const source of CORPUS) {
  test(`oxc and Babel give the same facts for ${JSON.stringify(source.slice(0, 50))}`, () => {
    const facts = factsOf(source, "oxc");
    assert.ok(facts.dependencies.length + facts.blocks.length + facts.edits.length > 1);
    assert.deepEqual(factsOf(source, "babel"), facts);
  });
}
