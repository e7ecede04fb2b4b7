const assert = require("node:assert/strict");
const { test } = require("node:test");
const { RuleSetCompiler } = require("../../dist/make/rules/RuleSetCompiler");
const { ROOT, build, run } = require("../support/build");
const loader = require("../support/function-loader");

const typesFor = (rules, data) =>
  new RuleSetCompiler()
    .compile(rules)
    .exec(data)
    .map((effect) => effect.value);

test("conditions take strings, patterns, functions, lists, logic and globs", () => {
  const matches = (condition, resource) =>
    typesFor([{ resource: condition, type: "x" }], { resource }).length === 1;
  const cases = [
    ["/app/src", "/app/src/a.js", "/lib/app/src/a.js"],
    [/\.js$/g, "/a.js", "/a.json"],
    [(path) => path.length === 5, "/a.js", "/ab.js"],
    [[/a/, /b/], "/b", "/c"],
    [{ and: [/a/, /b/], not: /c/ }, "/ab", "/abc"],
    [{ glob: ["src/**/*.js", "!*.test.js"] }, "C:\\app\\src\\x\\a.js", "/app/src/a.test.js"],
  ];
  for (const [condition, yes, no] of cases) {
    assert.deepEqual(
      [matches(condition, yes), matches(condition, yes), matches(condition, no)],
      [true, true, false],
    );
  }
});

test("oneOf stops at the first match, nested rules do not, and absent data counts as empty", () => {
  const rules = [
    { test: /a/, oneOf: [false, { resourceQuery: /raw/, type: "raw" }, { type: "one" }, { type: "two" }] },
    { rules: [{ type: "three" }, { issuer: { not: /x/ }, type: "four" }, { issuer: /x/, type: "five" }] },
    { descriptionData: { "config.kind": "lib" }, with: { type: "text" }, type: "six" },
  ];
  assert.deepEqual(typesFor(rules, { resource: "/a" }), ["one", "three", "four"]);
  const described = {
    resource: "/b",
    descriptionData: { config: { kind: "lib" } },
    attributes: { type: "text" },
  };
  assert.deepEqual(typesFor(rules, described), ["three", "four", "six"]);
});

test("a contradictory rule is refused with its place", () => {
  assert.throws(
    () => typesFor([{ oneOf: [{ use: "a", loader: "b" }] }]),
    /ruleSet\[0\]\.oneOf\[0\] is not valid/,
  );
  assert.throws(() => typesFor([{ test: {} }]), /the condition is empty/);
});

const append = (letter) => loader.use((source) => source + letter);
const orderRules = [
  { test: /\.txt$/, enforce: "post", use: append("P") },
  { test: /\.txt$/, use: [append("2"), append("1")] },
  { test: /\.txt$/, enforce: "pre", use: append("p") },
  { test: /\.txt$/, type: "asset/source" },
  { test: /never/, use: { ...append("i"), ident: "inline" } },
];
const inline = `${append().loader}??inline`.replaceAll("\\", "/");

test("loaders run pre, normal, inline, post, and prefixes turn stages off", async () => {
  const requests = [
    "./a.txt",
    `${inline}!./a.txt`,
    `!${inline}!./a.txt`,
    `-!${inline}!./a.txt`,
    `x.txt!=!${inline}!./a.data`,
    `x.webpack[asset/source]!=!${inline}!./a.txt`,
  ];
  const files = {
    ...loader.files,
    "a.txt": ">",
    "a.data": ">",
    "index.js": `module.exports = [${requests.map((request) => `require(${JSON.stringify(request)})`)}];`,
  };
  const expected = [">p12P", ">p12iP", ">piP", ">iP", ">pi12P", ">i"];
  assert.deepEqual(await run(files, { module: { rules: orderRules } }), expected);
});

test("!! turns off the rules' type as well", async () => {
  const files = {
    ...loader.files,
    "a.txt": "module.exports = 4",
    "index.js": 'module.exports = require("!!./a.txt")',
  };
  assert.equal(await run(files, { module: { rules: orderRules } }), 4);
});

test("a use function may give each importer its own options", async () => {
  const use = ({ issuer }) => ({
    ...loader.use(),
    options: {
      issuer,
      normal() {
        return `module.exports = ${JSON.stringify(this.query.issuer)}`;
      },
    },
  });
  const files = {
    ...loader.files,
    "index.js": 'module.exports = [require("./who.x"), require("./other")]',
    "other.js": 'module.exports = require("./who.x")',
    "who.x": "",
  };
  const issuers = await run(files, { module: { rules: [{ test: /\.x$/, use }] } });
  assert.deepEqual(issuers, [`${ROOT}/index.js`, `${ROOT}/other.js`]);
});

test("a module is built once for each layer, and its imports inherit the layer", async () => {
  const files = {
    ...loader.files,
    "index.js": 'module.exports = [require("./a"), require("./a?dark")]',
    "a.js": 'module.exports = require("./theme")',
    "theme.js": 'module.exports = "light"',
  };
  const rules = [
    { resourceQuery: /dark/, layer: "dark" },
    { issuerLayer: "dark", use: loader.use((source) => source.replace("light", "dark")) },
  ];
  assert.deepEqual(await run(files, { module: { rules } }), ["light", "dark"]);
});

test("a rule's resolve options apply to the requests of the module that matches", async () => {
  const files = {
    "index.js": 'module.exports = require("./b")',
    "b.js": "exports.x = 1",
    "b.mine": "exports.x = 2",
  };
  const rules = [{ test: /index/, resolve: { extensions: [".mine", "..."] } }];
  assert.equal((await run(files, { module: { rules } })).x, 2);
});

test("sideEffects comes from package.json globs, and a rule overrides it", async () => {
  const names = ["pure.js", "deep/a.css.js", "setup/b.js", "forced.js"];
  const files = {
    "package.json": JSON.stringify({ sideEffects: ["*.css.js", "./setup/**"] }),
    "index.js": names.map((name) => `require("./${name}");`).join(""),
    ...Object.fromEntries(names.map((name) => [name, ""])),
  };
  const { compilation } = await build(files, { module: { rules: [{ test: /forced/, sideEffects: true }] } });
  const isFree = (name) => compilation.findModule(`${ROOT}/${name}`).factoryMeta.sideEffectFree;
  assert.deepEqual(names.map(isFree), [true, false, false, false]);
});

test("noParse leaves a module's code alone", async () => {
  const files = {
    "index.js": 'module.exports = require("./big")',
    "big.js": 'exports.sep = require("path").sep',
  };
  const { load, compilation } = await build(files, { module: { noParse: /big/ } });
  assert.equal(load().sep, "/");
  assert.equal(compilation.findModule(`${ROOT}/big.js`).dependencies.length, 0);
});

test("a loader with a sourceTest sees only the input that passes it", async () => {
  const files = {
    ...loader.files,
    "index.js": 'module.exports = [require("./a.txt"), require("./b.txt")]',
    "a.txt": "yes",
    "b.txt": "no",
  };
  const rules = [{ test: /\.txt$/, type: "asset/source", use: { ...append("!"), sourceTest: /yes/ } }];
  assert.deepEqual(await run(files, { module: { rules } }), ["yes!", "no"]);
});
