const assert = require("node:assert/strict");
const { test } = require("node:test");
const { createProject } = require("../support/project");
const { ROOT, build } = require("../support/build");

const FILES = {
  "src/Button.js": "",
  "src/theme.scss": "",
  "src/widgets/index.js": "",
  "node_modules/lodash/index.js": "",
  "node_modules/lodash/debounce.js": "",
  "yarn.lock": "",
};

const ADVICE = [
  ["./src/Buton", 'Did you mean "./src/Button"?'],
  ["./Src/button.js", 'Did you mean "./src/Button.js"? The letter case differs.'],
  ["./src/Button.jsx", 'Did you mean "./src/Button.js"?'],
  [
    "./src/theme",
    'Did you mean "./src/theme.scss"? To leave the extension out, add ".scss" to resolve.extensions.',
  ],
  ["src/widgets", 'Did you mean "./src/widgets"? Without "./", a request names a package.'],
  ["lodahs/debounce", 'Did you mean "lodash/debounce"? To install the package: yarn add lodahs'],
  ["lodash/debonce", 'Did you mean "lodash/debounce"?'],
  ["@scope/absent/deep", "To install the package: yarn add @scope/absent"],
  ["absent-loader!./src/Button", "To install the package: yarn add -D absent-loader"],
  ["./src/nothing-like-it", undefined],
];

for (const [request, fix] of ADVICE) {
  test(`the advice for a missing "${request}"`, async () => {
    const { compilation } = await build({ ...FILES, "index.js": `\n  require("${request}");` });
    const [error, ...others] = compilation.errors;
    assert.deepEqual(others, []);
    assert.equal(error.name, "ModuleNotFoundError");
    assert.match(error.message, /^Module not found: Error: Can't resolve '/);
    assert.equal(error.diagnostic.fix, fix);
    assert.deepEqual([error.module.resource, error.loc.start.line], [`${ROOT}/index.js`, 2]);
  });
}

test("a strict ES module is told the whole name", async () => {
  const { errors } = await build(
    { ...FILES, "a.mjs": 'import "./src/widgets"; import "./src/Button";' },
    { entry: "./a.mjs" },
  );
  assert.match(errors[0], /Did you mean "\.\/src\/widgets\/index\.js"\? A strict ES module/);
  assert.match(errors[1], /Did you mean "\.\/src\/Button\.js"\?/);
});

test("a Node built-in on the web points to resolve.fallback, which mends it", async () => {
  const files = { "index.js": 'module.exports = require("fs");' };
  assert.match((await build(files, { target: "web" })).errors[0], /resolve\.fallback: \{ "fs": false \}/);
  assert.deepEqual((await build(files, { target: "web", resolve: { fallback: { fs: false } } })).load(), {});
});

test("a missing module in a try block is a warning, and throws at run time", async () => {
  const { errors, warnings, load } = await build({
    "index.js": 'try { require("./x"); } catch (e) { module.exports = e.code; }',
  });
  assert.deepEqual([errors.length, warnings.length, load()], [0, 1, "MODULE_NOT_FOUND"]);
});

test("a file of an unknown type is told the rule to add", async () => {
  const files = {
    "index.js": 'require("./a.png"); require("./b.scss");',
    "a.png": Buffer.from([0x89, 0, 0xff]),
    "b.scss": "\n.a { b: c }",
  };
  const { compilation, errors, warnings } = await build(files);
  assert.match(
    errors[0],
    /not text\.\nNo rule handles \.png files.*\{ test: \/\\\.png\$\/, type: "asset" \}/,
  );
  assert.match(errors[1], /"sass-loader"/);
  assert.equal(compilation.errors[1].loc.start.line, 2);
  assert.deepEqual(warnings, []);
});

test("an unknown module type and an unknown scheme are named", async () => {
  const files = { "index.js": 'require("./a.x"); require("gopher:hole");', "a.x": "" };
  const { errors } = await build(files, { module: { rules: [{ test: /\.x$/, type: "x" }] } });
  assert.match(errors.join("\n"), /no module type "x"/);
  assert.match(errors.join("\n"), /no plugin handles "gopher:" URLs/);
});

test("bail ends the build at the first error", async () => {
  await assert.rejects(build({ "index.js": 'require("./x")' }, { bail: true }), /Can't resolve '\.\/x'/);
  await assert.rejects(build({ "index.js": "let let" }, { bail: true }), { name: "ModuleParseError" });
});

test("each of the modules that import one missing file gets its own error", (t) => {
  const project = createProject(t, {
    "src/index.js": 'import "./a"; import "./b";',
    "src/a.js": 'import "./gone";',
    "src/b.js": 'import "./gone";',
  });
  const { status, output } = project.mypack(["--mode", "development"]);
  assert.equal(status, 1, output);
  assert.deepEqual(output.match(/ERROR in \S+?\.js/g), ["ERROR in ./src/a.js", "ERROR in ./src/b.js"]);
});
