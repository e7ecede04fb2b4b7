// Each script runs as it is and as mypack minifies it, and must give the stated value both times.
const assert = require("node:assert/strict");
const { test } = require("node:test");
const vm = require("node:vm");
const { build, buildCleanly } = require("../support/build");
const { lookUp, positionOf } = require("../source-maps/lookup");
const { emitting } = require("./support");

/** Stands in for an old engine. */
const WITHOUT_NEWER_GLOBALS = `delete globalThis.BigInt; delete globalThis.Symbol; delete globalThis.WeakMap;
  delete globalThis.Uint8Array; delete globalThis.Reflect;
  RegExp = function (text) { if (text.includes("(?<=")) throw new SyntaxError("invalid group"); };`;

const works = (code) => `try { ${code}; return true; } catch (error) { return false; }`;

/** A name, the body of a function of `input`, and what it returns. */
const CASES = [
  ["a call that throws on its argument", works("decodeURIComponent(input.percent)"), false],
  ["the same in an unused variable", works("var unused = decodeURI(input.percent)"), false],
  ["a conversion that throws", works("String(Object.create(null))"), false],
  ["a pattern that the engine lacks", works('new RegExp("(?<=a)b")'), false],
  ["a function that the engine lacks", works("BigInt(1)"), false],
  ["a class that the engine lacks", works("new Uint8Array(1), new WeakMap()"), false],
  ["a property of a missing global", works("Reflect.apply"), false],
  ["a read of window", works("window"), false],
  ["a read of another global of browsers", works("HTMLElement"), false],
  ["a test of a value", 'try { return !!Symbol(); } catch (error) { return "missing"; }', "missing"],
  ["a call under another function's try", `function probe() { Symbol(); } ${works("probe()")}`, false],
  ["a replaced built-in", "Math.abs = function () { return 7; }; return Math.abs(-1);", 7],
  [
    "variables and keys with the names of globals",
    `var Map = 1, JSON = { Map, Set: 2, URL() { return 3; } }; var { Set } = JSON; var D\\u0061te = 4;
     return [Map, Set, JSON.URL(), ({ Math: 5 }).Math, Date, Object.keys(JSON)].join();`,
    "1,2,3,5,4,Map,Set,URL",
  ],
  ["with", 'var title = "default", e = 1; with (input) { return title + e; }', "given1"],
  ["with and no braces", 'var title = "default"; with (input) return title;', "given"],
  [
    "with, on variables of the functions around it",
    `var count = 1; function bump() { with (input) { count++; undefined; } } bump(); return count;`,
    2,
  ],
  ["with and a shadowed undefined", "with ({ undefined: 3 }) return undefined;", 3],
  [
    "a function in a block",
    "var before = typeof late; if (input) { function late() {} } return before + typeof late;",
    "undefinedfunction",
  ],
  [
    "a function as a branch",
    "if (true) function one() { return 1; } else function two() {} return one();",
    1,
  ],
  ["a function in a block beside a let", "let f = 1; { function f() {} } return f;", 1],
  [
    "two functions of one name in blocks",
    "{ function f() { return 1; } } switch (1) { case 1: function f() { return 2; } } return f();",
    2,
  ],
  [
    "a var with the name of a caught error",
    "var one = input.title; return (function (a) { var c = 1; try { a(); } catch (c) { var c = 2; } return [c, one].join(); }).call();",
    "1,given",
  ],
  ["eval as a fallback", 'var input = 1, run = null || eval; return run("typeof input");', "undefined"],
  [
    "a call of a conditional",
    'input.m = function () { "use strict"; return typeof this; }; return (input == null ? void 0 : input.m)();',
    "undefined",
  ],
  [
    "delete of a conditional",
    "delete (input == null ? undefined : input.title); return input.title;",
    "given",
  ],
  ["eval under another name", 'var input = 1, run = eval; return run("typeof input");', "undefined"],
  [
    "defaults in a catch pattern",
    `var count = 0; input.read = function () { return count; };
     (function () { try { throw {}; } catch ({ a, b = 1, c = ++count }) {} }).call(null); return input.read();`,
    1,
  ],
  [
    "a computed key's conversion",
    'var seen = 0; var key = { toString() { seen++; return "k"; } }; var unused = { [key]: 1 }; return seen;',
    1,
  ],
  ["a private method in a computed key", works("class C { #m() {} [input.#m()] = 1; } input.C = C"), false],
  ["the raw text of a tagged template", "return String.raw`</script>`;", "</script>"],
  [
    "markup in text",
    'return "<!--" + input.title + `--> \\<!-- \\\\<!-- ${input.title}`;',
    "<!--given--> <!-- \\<!-- given",
  ],
  ["a shorthand __proto__", "var __proto__ = input; return Object.keys({ __proto__ }).join();", "__proto__"],
  ["an HTML comment", "var one = 1 <!-- it's a comment\nreturn one;", 1],
  ["letters like those that hide a name", 'return "\\ua14d" + "\ua24d" + Math.max(1);', "\ua14d\ua24d1"],
];

function resultOf(script) {
  const realm = vm.createContext({});
  vm.runInContext(WITHOUT_NEWER_GLOBALS + script, realm);
  return realm.check({ percent: "100%", title: "given" });
}

const minified = (assets, config) =>
  buildCleanly(
    { "index.js": "" },
    { mode: "production", performance: false, plugins: [emitting(assets)], ...config },
  );

for (const target of ["es2022", "es5"]) {
  test(`minifying for ${target} keeps the meaning of`, async (t) => {
    const scripts = CASES.map(([, body], index) => [
      `${index}.js`,
      `globalThis.check = function (input) { ${body} };`,
    ]);
    const { read } = await minified(scripts, { target: ["node", target] });
    for (const [index, [name, , expected]] of CASES.entries()) {
      await t.test(name, () => {
        const [file, script] = scripts[index];
        assert.equal(resultOf(script), expected);
        assert.equal(resultOf(read(file)), expected, read(file));
        assert.ok(read(file).length < script.length);
      });
    }
  });
}

const TEMPLATE = `module.exports = function (data) {
  var longOutput = "";
  with (data) { longOutput += greeting + "insideWith"; }
  return longOutput;
};`;

test("only the function that holds a with is left alone, and the map leads into it and past it", async () => {
  const files = {
    "index.js": `import render from "./template.js";
      export const text = render({ greeting: "hi " });
      export function double(longParameter) {
        if (true) return longParameter * 2 + Math.sign(longParameter, "<!--", "afterWith");
      }`,
    "template.js": TEMPLATE,
  };
  const result = await buildCleanly(files, { mode: "production", devtool: "source-map" });
  const code = result.read("main.js");
  assert.deepEqual([result.load().text, result.load().double(2)], ["hi insideWith", 5]);
  assert.doesNotMatch(code, /longParameter|__webpack_require__|if\(!0\)|if\(true\)|eval/);
  const map = JSON.parse(result.read("main.js.map"));
  const placeOf = (token) => {
    const { source, line, column } = lookUp(code, map, token);
    return [source.split("/").at(-1), line, column];
  };
  assert.deepEqual(placeOf("greeting+"), ["template.js", 2, 30]);
  assert.deepEqual(placeOf("`afterWith"), ["index.js", 3, 78]);
  assert.deepEqual(placeOf("Math.sign"), ["index.js", 3, 45]);
});

test("long comments shift nothing in the map of a large file", async () => {
  const comment = `/**\n * ${"Long documentation. ".repeat(400)}\n */`;
  const source = `${comment}\nglobalThis.a = 1; ${comment} globalThis.before = 2; ${comment}\n  globalThis.after = 3;`;
  const { read } = await buildCleanly({ "index.js": source }, { mode: "production", devtool: "source-map" });
  for (const token of ["globalThis.before", "globalThis.after"]) {
    const { line, column } = lookUp(read("main.js"), JSON.parse(read("main.js.map")), token);
    assert.deepEqual({ line, column }, positionOf(source, token));
  }
});

test("a module that is not parsed is guarded too", async () => {
  const files = {
    "index.js": 'exports.text = require("./t.js")({ greeting: 1, e: 2, t: 3 });',
    "t.js": TEMPLATE,
  };
  const result = await buildCleanly(files, { mode: "production", module: { noParse: /t\.js/ } });
  assert.equal(result.load().text, "1insideWith");
});

test("a with outside any function leaves the file's structure alone", async () => {
  const { read } = await minified([
    ["top.js", "var title = 1; with ({ title: 2 }) { var check = () => title; }"],
  ]);
  assert.equal(resultOf(read("top.js")), 2);
});

test("output is safe inside a script element", async () => {
  const script =
    'globalThis.check = (a) => [`<!--`, "-->", "</script>", /[</script>]/, a.n-- > 0, `</SCRIPT${a}`];';
  const { read } = await minified([["inline.js", script]]);
  assert.doesNotMatch(read("inline.js"), /<!--|-->|<\/script/i);
  assert.equal(resultOf(read("inline.js")).slice(0, 3).join(), "<!--,-->,</script>");
});

test("a chain of 5,000 operators is minified from its code alone, with no warning", async () => {
  const terms = Array.from({ length: 5000 }, () => 'input.title + "-"');
  const { read } = await minified([
    ["chain.js", `globalThis.check = function (input) { return ${terms.join("+")}; };`],
  ]);
  assert.equal(resultOf(read("chain.js")).length, 30_000);
  assert.doesNotMatch(read("chain.js"), /input/);
});

test("a script with an error that only a full check finds is not written as if it worked", async () => {
  const plugins = [
    emitting([["twice.js", "globalThis.f = function () {\n  let a = f(), a = f(); return [a, a]; };"]]),
  ];
  const { stats } = await build({ "index.js": "" }, { mode: "production", plugins });
  const [error] = stats.toJson().errors;
  assert.deepEqual([error.code, error.file, error.loc], ["cannot-minify", "twice.js", "2:15"]);
});
