const assert = require("node:assert/strict");
const { test } = require("node:test");
const { MODES, build, run } = require("../support/build");

for (const mode of MODES) {
  test(`every kind of JSON value survives, as does a __proto__ key (${mode})`, async () => {
    const texts = [
      "null",
      '"it\'s \\\\ \u2028"',
      "0",
      '{"__proto__":1}',
      '{"__proto__":{"a":"\'\\"__proto__\\":"},"long":[1,2,3]}',
    ];
    const files = Object.fromEntries(texts.map((text, index) => [`${index}.json`, text]));
    files["index.js"] = `module.exports = [${texts.map((_text, index) => `require("./${index}.json")`)}]`;
    for (const JSONParse of [true, false]) {
      const values = await run(files, { mode, module: { generator: { json: { JSONParse } } } });
      assert.deepEqual(
        values,
        texts.map((text) => JSON.parse(text)),
      );
    }
  });
}

test("unused keys are left out and used ones shortened, at any depth", async () => {
  const data = {
    outerName: { innerName: 1, secret: "dropped" },
    list: ["dropped", "kept"],
    all: [1, 2],
    whole: { stays: 3 },
  };
  const code =
    'import d from "./d.json"; export default [d.outerName.innerName, d.list[1], d.all.length, d.all.map(String), d.whole];';
  const { load, read } = await build(
    { "index.js": code, "d.json": JSON.stringify(data) },
    { mode: "production" },
  );
  assert.deepEqual(load().default, [1, "kept", 2, ["1", "2"], { stays: 3 }]);
  assert.doesNotMatch(read("main.js"), /dropped|outerName|innerName/);
});

test("methods that reach every key keep them all", async () => {
  const code = 'import d from "./d.json"; export default [d.first, d.hasOwnProperty("second")];';
  const exported = await run(
    { "index.js": code, "d.json": '{ "first": 1, "second": 2 }' },
    { mode: "production" },
  );
  assert.deepEqual(exported.default, [1, true]);
});

test("a syntax error has its line and column", async () => {
  for (const [text, line, column] of [
    ['{\n  "a": 1,\n}', 3, 0],
    ['{\n  "a": nope\n}', 2, 8],
    ["[1,\n", 2, 0],
  ]) {
    const { compilation } = await build({ "index.js": 'require("./a.json")', "a.json": text });
    const [error] = compilation.errors;
    assert.deepEqual([error.diagnostic.code, error.loc.start], ["invalid-json", { line, column }]);
  }
});

test("a rule may bring its own parse function", async () => {
  const rules = [{ test: /\.csv$/, type: "json", parser: { parse: (text) => text.split(",") } }];
  assert.deepEqual(
    await run({ "index.js": 'module.exports = require("./a.csv")', "a.csv": "a,b" }, { module: { rules } }),
    ["a", "b"],
  );
});
