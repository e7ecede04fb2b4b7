const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const { minifyCode } = require("../../dist/optimize/minify/minify-code");
const { disagreements } = require("./scanner-oracle");

const PACKAGES = path.join(__dirname, "../../fixtures/node_modules");
const readPackageFile = (file) => fs.readFileSync(path.join(PACKAGES, file), "utf8");
const acorn = require(path.join(PACKAGES, "acorn"));

test("the scanner agrees with a parser on real packages", () => {
  for (const file of [
    "lodash/lodash.min.js",
    "acorn/dist/acorn.js",
    "marked/lib/marked.esm.js",
    "immer/dist/immer.mjs",
  ]) {
    assert.deepEqual(disagreements(readPackageFile(file)), [], file);
  }
});

test("the scanner agrees with a parser where the same characters mean different things", () => {
  const keywords =
    "await break case catch class const continue debugger default delete do else export extends " +
    "false finally for function if import in instanceof new null return super switch this throw true try typeof " +
    "var void while with yield";
  const scripts = [
    "if (a) /'/.test(b); (a) / 2 / c; a++ / 2 / b; x = {} / 1 / 2; {} /'/.test(a);",
    "x = function () {} / 1 / 2; function f() {} /'/.test(a); x = class {} / 1 / 2; class A {} /'/.test(a);",
    "x = async function () {} / 1 / 2; async function g() {} /'/.test(a); for (const { a } of /'/.exec(b)) {}",
    "a ? { b: 1 } : { c: a?.b ?? a?.5:1 }; label: { d: 1 } switch (a) { case b ? 1 : 2: { } default: { } }",
    "class A extends f({}) { a = 1\n if() {} static { } b = { c() {} }; get class() {} *function() {} }",
    "let { a } = b, outlet = 1; outlet\n{ } x = `a${{ b: t`}${/}/}` }}`; x = a /* c */ / 2 // d\n/ 3;",
    'import a, { default as b, class as c } from "x"; export { a as function }; export default { a };',
    "function f() { do /'/; while (a) /'/; return /'/; } a = typeof /'/ + void /'/; a = b in /'/; throw /'/;",
    ...keywords.split(" ").map((word) => `x = { ${word}() {}, ${word}: a.${word} / 1 / 2 };`),
  ];
  for (const script of scripts) assert.deepEqual(disagreements(script), [], script);
});

test("ES5 packages stay ES5, and work", async () => {
  const checks = {
    "lodash/lodash.js": (_) => assert.equal(_.template("<%= a %>`\n")({ a: _.deburr("déjà") }), "deja`\n"),
    "moment/moment.js": (moment) => assert.equal(moment.utc(0).format("YYYY [`']Do"), "1970 `'1st"),
    "acorn/dist/acorn.js": ({ parse }) => assert.equal(parse("ǅ`a`", { ecmaVersion: 6 }).body.length, 1),
  };
  for (const [file, check] of Object.entries(checks)) {
    const settings = { isModule: false, edition: 5, sourceMap: false, compress: true };
    const { minified } = await minifyCode(readPackageFile(file), settings);
    assert.ok(!minified.byTerser, file);
    acorn.parse(minified.code.toString(), { ecmaVersion: 5 });
    const module = { exports: {} };
    new Function("module", "exports", minified.code.toString())(module, module.exports);
    check(module.exports);
  }
});

test("an ES5 target gets none of the shorter forms that later editions have", async () => {
  const code = `G = 1; result = (function (a, b) {
    "use strict";
    for (var length = arguments.length, all = Array(length), i = 0; i < length; i++) all[i] = arguments[i];
    try { b(); } catch (error) {}
    return [all.length, { G: G }, "a".concat(a, b), Math.pow(a, 2), a == null ? b : a, { "\\ud800\\udea7": "'\\"\\n\\u2028$\\{" }];
  }).call(null, 3, 4);`;
  const { minified } = await minifyCode(code, {
    isModule: false,
    edition: 5,
    sourceMap: false,
    compress: true,
  });
  acorn.parse(minified.code.toString(), { ecmaVersion: 5 });
  const resultOf = (script) => JSON.stringify(new Function(`var G, result; ${script}; return result;`)());
  assert.equal(resultOf(minified.code), resultOf(code));
});
