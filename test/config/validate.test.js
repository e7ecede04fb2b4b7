const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const mypack = require("../..");
const { UNSUPPORTED_OPTIONS } = require("../../dist/config/unsupported");
const { build } = require("../support/build");

for (const [config, expected] of [
  [{ ouptut: {} }, "configuration.ouptut is not an option. Did you mean output?"],
  [
    { output: { fileName: "a.js" } },
    "configuration.output.fileName is not an option. Did you mean filename?",
  ],
  [{ rules: [] }, "configuration.rules is not an option. Did you mean module.rules?"],
  [
    { mode: "prodution" },
    'must be "development", "production" or "none", not "prodution". Did you mean "production"?',
  ],
  [{ context: "src" }, "configuration.context must be an absolute path"],
  [{ output: { filename: "/a.js" } }, "configuration.output.filename must be a relative path"],
  [{ entry: { a: { dependOn: "b" } } }, "configuration.entry.a.import is missing."],
  [
    { entry: { a: undefined } },
    "configuration.entry.a must be an array, a string or an object, not undefined.",
  ],
  [{ entry: [] }, "configuration.entry must not be empty."],
  [{ parallelism: 0 }, "configuration.parallelism must be at least 1, not 0."],
  [{ devtool: "source-mapp" }, 'configuration.devtool must be "eval" or'],
  [{ cache: { type: "filesystem", maxAge: "1" } }, "configuration.cache.maxAge must be a number"],
  [{ plugins: [{}] }, "configuration.plugins[0].apply is missing."],
  [
    { module: { rules: [{ oneOf: [{ use: [{ loadr: "a" }] }] }] } },
    "rules[0].oneOf[0].use[0].loadr is not an option. Did you mean loader?",
  ],
  [
    { module: { generator: { "asset/inline": { emit: true } } } },
    'generator["asset/inline"].emit is not an option',
  ],
  [[{}, { bail: 1 }], "configuration[1].bail must be a boolean, not 1."],
  [null, "configuration must be an object, not null."],
]) {
  test(`refuses with: ${expected}`, () => {
    assert.throws(
      () => mypack(config),
      (error) => error instanceof mypack.ValidationError && error.message.includes(expected),
    );
  });
}

test("every problem is listed at once", () => {
  assert.throws(
    () => mypack.validate({ bail: 1, watch: "yes" }),
    ({ errors }) => errors.map((problem) => problem.path).join() === "configuration.bail,configuration.watch",
  );
});

test("falsy plugins, rules and loaders are accepted and dropped", () => {
  const falsy = [false, null, undefined, 0, ""];
  const { options } = mypack({
    plugins: falsy,
    module: { rules: [...falsy, { use: falsy }] },
    optimization: { minimizer: falsy },
  });
  assert.deepEqual([options.plugins, options.optimization.minimizer], [[], []]);
});

test("with a callback, a bad configuration is an argument and not an exception", async () => {
  const error = await new Promise((resolve) => assert.equal(mypack({ bail: 1 }, resolve), null));
  assert.equal(error.name, "ValidationError");
});

test("an option that is not honoured gives one warning", async () => {
  const { warnings } = await build({ "index.js": "" }, { optimization: { mangleWasmImports: true } });
  assert.equal(warnings.length, 1);
  assert.match(warnings[0], /does not honour the option optimization\.mangleWasmImports/);
});

test("the manual names every option that is not honoured", () => {
  const manual = fs.readFileSync(path.join(__dirname, "../../docs/compatibility.md"), "utf8");
  const unlisted = UNSUPPORTED_OPTIONS.map((option) => option.path).filter(
    (name) => !manual.includes(name.split(".").at(-1)),
  );
  assert.deepEqual(unlisted, []);
});
