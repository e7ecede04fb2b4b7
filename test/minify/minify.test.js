const assert = require("node:assert/strict");
const { test } = require("node:test");
const { build } = require("../support/build");
const { emitting } = require("./support");

const production = (files, config) => build(files, { mode: "production", performance: false, ...config });

const ENTRY = {
  "index.js": "export function double(longParameter) {\n  // twice\n  return longParameter * 2;\n}",
};
const LOOSE = "globalThis.value   =   1;";

test("production output is minified and still works", async () => {
  const result = await production(ENTRY);
  assert.doesNotMatch(result.read("main.js"), /longParameter|twice/);
  assert.equal(result.load().double(4), 8);
  assert.equal(result.compilation.getAsset("main.js").info.minimized, true);
});

test("licence comments move to one file, once each", async () => {
  const result = await production(
    {
      "index.js": `/*! B licence */\nimport "./a.js";\n/* ordinary */\nglobalThis.b = 1;`,
      "a.js": `/** @license A */\nglobalThis.a = 1;\n/*! B licence */\nglobalThis.c = 1;`,
    },
    { output: { filename: "js/main.js?v=1" } },
  );
  assert.equal(result.read("js/main.js.LICENSE.txt"), "/*! B licence */\n\n/** @license A */\n");
  assert.match(
    result.read("js/main.js"),
    /^\/\*! For license information please see main\.js\.LICENSE\.txt\?v=1 \*\/\n[^/]/,
  );
});

test("every comment that webpack takes for a licence is kept", async () => {
  const licenses = ["/* @cc_on D */", "/* @lic L */", "/** @License E */", "/**! B */", "// @preserve line"];
  const code = `${licenses.join("\n")}\n/* plain */ globalThis.text = "/*! no comment */" + /\\/*!/.source;`;
  const { read } = await production({ "index.js": code });
  assert.equal(read("main.js.LICENSE.txt"), `${licenses.join("\n\n")}\n`);
});

test("minimizeOptions takes webpack's spelling of Terser's options", async () => {
  const javascript = { keepClassnames: true, compress: { dropConsole: true, globalDefs: { myFlag: 7 } } };
  const code =
    "class UserService {} console.log(1); globalThis.k = UserService; export const found = [globalThis.k.name, myFlag];";
  const result = await production(
    { "index.js": code },
    { optimization: { minimizeOptions: { javascript } } },
  );
  assert.deepEqual(result.load().found, ["UserService", 7]);
  assert.doesNotMatch(result.read("main.js"), /console/);
});

test("scripts that plugins add are minified, even late ones, unless they say that they already are", async () => {
  const plugins = [
    emitting([
      ["early.js", LOOSE],
      ["done.js", LOOSE, { minimized: true }],
      ["notes.txt", LOOSE],
    ]),
    emitting([["late.mjs", LOOSE]], 1000),
  ];
  const { read } = await production(ENTRY, { plugins });
  const minified = "globalThis.value=1;";
  assert.deepEqual(["early.js", "late.mjs", "done.js", "notes.txt"].map(read), [
    minified,
    minified,
    LOOSE,
    LOOSE,
  ]);
});

test("top-level names stay in a script, and are shortened in an ES module", async () => {
  const code = "var sharedName = Math.random(); console.log(sharedName, sharedName);";
  const plugins = [
    emitting([
      ["script.js", code],
      ["module.js", code, { javascriptModule: true }],
    ]),
  ];
  const { read } = await production(ENTRY, { plugins });
  assert.match(read("script.js"), /sharedName/);
  assert.doesNotMatch(read("module.js"), /sharedName/);
});

test("the minifier uses no syntax that the target lacks", async () => {
  const files = {
    "index.js": `exports.pick = function (a, b) { try { b() } catch (e) {} return a == null ? "no\\nvalue" : a; };`,
  };
  const [es5, es2015, newest] = await Promise.all(
    ["es5", "es2015", "es2022"].map((edition) => production(files, { target: ["node", edition] })),
  );
  assert.doesNotMatch(es5.read("main.js"), /`|=>|\?\?|catch\{|\b(let|const)\b/);
  assert.doesNotMatch(es2015.read("main.js"), /\?\?|catch\{/);
  assert.match(newest.read("main.js"), /\?\?/);
  for (const result of [es5, es2015, newest]) {
    assert.equal(
      result.load().pick(null, () => {}),
      "no\nvalue",
    );
  }
});

test("minimizeOptions passes terser's options on, turns scripts off and JSON on", async () => {
  const withOptions = (minimizeOptions) =>
    production(ENTRY, {
      optimization: { minimizeOptions },
      plugins: [emitting([["data.json", '{ "a b": [1, 2] }']])],
    });
  const unmangled = await withOptions({ javascript: { mangle: false } });
  assert.match(unmangled.read("main.js"), /\(longParameter\)\{return/);
  assert.equal(unmangled.read("data.json"), '{ "a b": [1, 2] }');
  const onlyJson = await withOptions({ javascript: false, json: true });
  assert.match(onlyJson.read("main.js"), /\/\/ twice/);
  assert.equal(onlyJson.read("data.json"), '{"a b":[1,2]}');
});

test("minimizeOptions.json leaves an asset alone whose line ends carry meaning", async () => {
  const assets = [
    ["tsconfig.json", '{\n  // a comment\n  "strict": true\n}'],
    ["lines.json", "1\n2\n"],
  ];
  const { read } = await production(ENTRY, {
    optimization: { minimizeOptions: { json: true } },
    plugins: [emitting(assets)],
  });
  for (const [name, text] of assets) assert.equal(read(name), text);
});

test("an invalid script is an error with its file and position", async () => {
  const { stats } = await production(ENTRY, { plugins: [emitting([["broken.js", "ok();\nlet = = 1;"]])] });
  const [error] = stats.toJson().errors;
  assert.deepEqual([error.code, error.file, error.loc], ["cannot-minify", "broken.js", "2:6"]);
  assert.match(error.message, /> 2 \| let = = 1;/);
});

test("code that crashes the minifier is written as it is, and the files beside it are minified", async () => {
  const deep = `globalThis.deep = ${"[".repeat(100_000)}${"]".repeat(100_000)};`;
  const large = `${LOOSE}\n`.repeat(1000);
  const { read, stats } = await production(ENTRY, {
    plugins: [
      emitting([
        ["deep.js", deep],
        ["large.js", large],
      ]),
    ],
  });
  const { errors, warnings } = stats.toJson();
  assert.deepEqual(
    [errors, warnings.map(({ code, file }) => [code, file])],
    [[], [["minifier-crashed", "deep.js"]]],
  );
  assert.equal(read("deep.js"), deep);
  assert.doesNotMatch(read("large.js"), / /);
});
