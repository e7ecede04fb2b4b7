const assert = require("node:assert/strict");
const path = require("node:path");
const { test } = require("node:test");
const { pathToFileURL } = require("node:url");
const { DefinePlugin } = require("../..");
const { MODES, OUTPUT, ROOT, build, buildCleanly, run } = require("../support/build");

for (const mode of MODES) {
  test(`one source in several places gets the values of each (${mode})`, async () => {
    const source = `export default [__resourceQuery, __resourceFragment, __webpack_layer__, __dirname, __filename,
      __resourceQuery === "?b" ? require("./only-b") : require("../shared" + __resourceQuery)];`;
    const files = {
      "index.js":
        'export { default as a } from "./a/same.js?a#top"; export { default as b } from "./b/same.js?b";',
      "a/same.js": source,
      "b/same.js": source,
      "b/only-b.js": 'module.exports = "b";',
      "shared.js": "module.exports = __resourceQuery;",
    };
    const { a, b } = await run(files, {
      mode,
      node: { __dirname: true, __filename: true },
      module: { rules: [{ resourceQuery: /b/, layer: "server" }] },
    });
    assert.deepEqual(a, ["?a", "#top", null, "a", "a/same.js", "?a"]);
    assert.deepEqual(b, ["?b", "", "server", "b", "b/same.js", "b"]);
  });

  test(`import.meta has its fields, alone, destructured and as an object (${mode})`, async () => {
    const source = `import { isMain } from "./other.js";
      const __dirname = import.meta.dirname;
      const { url, webpack, unknown } = import.meta;
      import.meta.custom = 1;
      export default [url, webpack, unknown, import.meta.main, isMain, __dirname, import.meta.custom, Object.keys(import.meta),
        import.meta.env.MODE, import.meta.env.NONE, { ...import.meta.env }.OWN];`;
    const files = { "index.js": source, "other.js": "export const isMain = import.meta.main;" };
    const { default: values } = await run(files, {
      mode,
      plugins: [new DefinePlugin({ "import.meta.env.OWN": "7" })],
    });
    const url = pathToFileURL(path.join(ROOT, "index.js")).href;
    assert.deepEqual(values, [
      url,
      5,
      undefined,
      true,
      false,
      OUTPUT,
      1,
      ["url", "webpack", "main", "env", "custom"],
      mode,
      undefined,
      7,
    ]);
  });
}

test("the runtime's variables can be read, and some assigned", async () => {
  const source = `__webpack_public_path__ = "/cdn/"; require("./present");
    module.exports = { hash: __webpack_hash__, path: __webpack_require__.p, name: __webpack_chunkname__, runtime: __webpack_runtime_id__,
      id: __webpack_module__.id, native: __non_webpack_require__("node:os").EOL, hot: module.hot,
      included: [__webpack_is_included__("./present"), __webpack_is_included__("./absent"), __webpack_is_included__("./missing")] };`;
  const result = await buildCleanly({ "index.js": source, "present.js": "", "absent.js": "" });
  const expected = {
    path: "/cdn/",
    name: "main",
    runtime: "main",
    id: "./index.js",
    hot: undefined,
    included: [true, false, false],
  };
  assert.deepEqual(result.load(), {
    ...expected,
    hash: result.compilation.hash,
    native: require("node:os").EOL,
  });
  assert.match((await build({ "index.js": "__webpack_hash__ = 1;" })).errors.join(), /must not be assigned/);
});

test("the node option mocks Node's variables, with a warning if asked", async () => {
  const files = {
    "index.js": "var globalThis = global; module.exports = [{ __dirname }, __filename, globalThis.Math];",
  };
  const result = await build(files, { target: "web", node: { __filename: "warn-mock" } });
  assert.deepEqual(result.load(), [{ __dirname: "/" }, "/index.js", Math]);
  assert.deepEqual(
    result.warnings.map((message) => message.split(" ")[0]),
    ["__filename"],
  );
  assert.deepEqual((await run(files)).slice(0, 2), [{ __dirname: OUTPUT }, path.join(OUTPUT, "main.js")]);
});

test("importMeta says which fields are left to the platform", async () => {
  const outputOf = async (importMeta) => {
    const files = { "index.js": "use(import.meta.url, import.meta.webpack, import.meta.other);" };
    return (await build(files, { module: { parser: { javascript: { importMeta } } } }))
      .read("main.js")
      .match(/import\.meta\.\w+/g);
  };
  assert.equal(await outputOf(true), null);
  assert.deepEqual(await outputOf("preserve-unknown"), ["import.meta.other"]);
  assert.deepEqual(await outputOf({ url: false }), ["import.meta.url", "import.meta.other"]);
  assert.equal((await outputOf(false)).length, 3);
});

test("a script that module output would break is reported", async () => {
  const problemsOf = async (source, strictModeViolations) => {
    const config = {
      output: { module: true, library: { type: "module" } },
      module: { parser: { javascript: { strictModeViolations } } },
    };
    const { errors, warnings } = await build({ "index.js": source }, config);
    return [errors.length, warnings.length];
  };
  assert.deepEqual(await problemsOf("with (a) {}"), [0, 1]);
  assert.deepEqual(await problemsOf("function f() { NaN = 1; return arguments.callee; }", "error"), [2, 0]);
  assert.deepEqual(await problemsOf("with (a) {}", false), [0, 0]);
  assert.deepEqual(await problemsOf("if (a) return; exports.b = 1;"), [0, 0]);
});

test("typeof tells the truth about the base URI and the nonce", async () => {
  const result = await build({
    "index.js": "module.exports = [typeof __webpack_base_uri__, typeof __webpack_nonce__];",
  });
  assert.deepEqual(await result.load(), ["object", "undefined"]);
});
