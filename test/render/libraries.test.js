const assert = require("node:assert/strict");
const { describe, test } = require("node:test");
const { MODES, build } = require("../support/build");
const { runScript } = require("./support");

const SOURCES = {
  "index.js": `import { double } from "./math"; export const answer = double(21); export default { deep: { word: "found" } };`,
  "math.js": "export const double = (n) => n * 2;",
};

async function bundle(library, config = {}, files = SOURCES) {
  const result = await build(files, { target: "web", ...config, output: { library, ...config.output } });
  assert.deepEqual(result.errors, []);
  return result.read("main.js");
}

/** An AMD loader that runs each factory at once. */
function amdLoader(modules = {}) {
  const define = (...parameters) => {
    const factory = parameters.pop();
    define.requests = [...(parameters.find(Array.isArray) ?? [])];
    define.moduleName = parameters.find((parameter) => typeof parameter === "string");
    define.exports = factory(...define.requests.map((request) => modules[request]));
  };
  return Object.assign(define, { amd: true });
}

for (const mode of MODES) {
  describe(mode, () => {
    for (const type of ["var", "assign", "assign-properties", "this", "window", "self", "global", "umd"]) {
      test(`${type} publishes under a path with a placeholder`, async () => {
        const code = await bundle({ type, name: ["Shop", "odd name", "[name]"] }, { mode });
        assert.equal(runScript(code).Shop["odd name"].main.answer, 42);
        assert.equal(runScript(code, { Shop: { kept: 1 } }).Shop.kept, 1);
      });
    }

    test("an unnamed library copies its exports onto the object", async () => {
      assert.equal(runScript(await bundle({ type: "window" }, { mode })).answer, 42);
      assert.equal(runScript(await bundle({ type: "umd" }, { mode })).answer, 42);
      const { exports } = runScript(await bundle({ type: "commonjs" }, { mode }), { exports: { kept: 1 } });
      assert.deepEqual([exports.kept, exports.answer, exports.__esModule], [1, 42, true]);
    });

    test("library.export picks a path, in each family of types", async () => {
      const library = { name: "Shop", export: ["default", "deep", "word"] };
      assert.equal(runScript(await bundle({ ...library, type: "var" }, { mode })).Shop, "found");
      assert.equal(runScript(await bundle({ ...library, type: "umd" }, { mode })).Shop, "found");
    });

    test("an entry may declare the names that the library's own code uses", async () => {
      const files = {
        "index.js": "const Shop = 1, window = 2, module = 3; export const sum = Shop + window + module;",
      };
      assert.equal(runScript(await bundle({ type: "var", name: "Shop" }, { mode }, files)).Shop.sum, 6);
      assert.equal(runScript(await bundle({ type: "window", name: "A" }, { mode }, files)).A.sum, 6);
      assert.equal(
        runScript(await bundle({ type: "commonjs2" }, { mode }, files), { module: {} }).module.exports.sum,
        6,
      );
    });
  });
}

test("umd finds its externals in each module system", async () => {
  const files = { "index.js": `module.exports = require("base") + 1;` };
  const externals = { base: { root: ["Vendor", "base"], commonjs: "cjs", commonjs2: "cjs2", amd: "amd" } };
  const name = { root: "Root", amd: "amd-name", commonjs: "cjs-name" };
  const code = await bundle(
    { type: "umd", name, umdNamedDefine: true, auxiliaryComment: "two\nlines" },
    { externals },
    files,
  );
  const require = (request) => ({ cjs: 10, cjs2: 20 })[request];

  assert.equal(runScript(code, { Vendor: { base: 1 } }).Root, 2);
  assert.equal(runScript(code, { require, exports: {} }).exports["cjs-name"], 11);
  assert.equal(runScript(code, { require, exports: {}, module: {} }).module.exports, 21);
  const { define } = runScript(code, { define: amdLoader({ amd: 30 }) });
  assert.deepEqual([define.moduleName, define.exports], ["amd-name", 31]);
});

test("umd does without an optional external", async () => {
  const files = {
    "index.js": `try { module.exports = require("maybe"); } catch (error) { module.exports = error.code; }`,
  };
  const code = await bundle({ type: "umd", name: "Shop" }, { externals: ["maybe"] }, files);
  assert.equal(
    runScript(code, { require: assert.fail, exports: {}, module: {} }).module.exports,
    "MODULE_NOT_FOUND",
  );
  assert.deepEqual(runScript(code, { define: amdLoader() }).define.requests, []);
  assert.equal(runScript(code, { maybe: "here" }).Shop, "here");
});

test("amd keeps apart externals whose names differ only in punctuation", async () => {
  const files = { "index.js": `module.exports = require("a-b") + require("a_b") + require("a.b");` };
  const code = await bundle(
    { type: "amd", name: "shop", amdContainer: "loader" },
    { externals: /^a.b$/ },
    files,
  );
  const { loader } = runScript(code, { loader: { define: amdLoader({ "a-b": "1", a_b: "2", "a.b": "3" }) } });
  assert.deepEqual([loader.define.moduleName, loader.define.exports], ["shop", "123"]);
  assert.equal(
    runScript(await bundle({ type: "amd-require" }), { require: amdLoader() }).require.exports.answer,
    42,
  );
});

test("system registers a module whose imports stay live", async () => {
  const files = { "index.js": `import { count } from "counter"; export const read = () => count;` };
  let exports, declaration;
  const register = (name, requests, declare) => {
    assert.deepEqual([name, ...requests], ["shop", "counter"]);
    declaration = declare((value) => (exports = value), {});
  };
  runScript(await bundle({ type: "system", name: "shop" }, { externals: ["counter"] }, files), {
    System: { register },
  });
  declaration.setters[0]({ count: 1 });
  declaration.execute();
  declaration.setters[0]({ count: 2 });
  assert.equal(exports.read(), 2);
});

test("jsonp calls the function of its name", async () => {
  const received = [];
  runScript(await bundle({ type: "jsonp", name: "receive" }), {
    receive: (exports) => received.push(exports.answer),
  });
  assert.deepEqual(received, [42]);
});

test("a library works from an entry whose runtime is in another file", async () => {
  const optimization = { runtimeChunk: "single" };
  const web = await build(SOURCES, {
    target: "web",
    optimization,
    output: { library: { type: "umd", name: "Shop" } },
  });
  assert.equal(runScript(web.read("runtime.js") + web.read("main.js")).Shop.answer, 42);
  assert.equal((await build(SOURCES, { optimization })).load().answer, 42);
});

test("a name that does not suit the type is an error that says what would", async () => {
  for (const type of ["var", "assign", "jsonp"]) {
    const { errors } = await build(SOURCES, { output: { library: { type, name: "my-shop" } } });
    assert.match(errors.join(), /Library name must be a valid identifier/);
  }
  assert.equal(runScript(await bundle({ type: "var", name: "Café" })).Café.answer, 42);
  await assert.rejects(
    build(SOURCES, { output: { library: { type: "var" } } }),
    /Library name must be a string/,
  );
  await assert.rejects(
    build(SOURCES, { output: { library: { type: "cjs" } } }),
    /no library type "cjs"[^]*commonjs2/,
  );
});

test('entryExports: "all" publishes the exports of every module of the entry', async () => {
  const files = {
    "a.js": `export const a = 1, clash = {}; export default "only";`,
    "b.js": `export const b = 2, clash = {}; export { a } from "./a.js";`,
  };
  for (const mode of ["development", "production"]) {
    const library = { type: "commonjs2", entryExports: "all" };
    const { load, warnings } = await build(files, { mode, entry: ["./a", "./b"], output: { library } });
    assert.deepEqual({ ...load() }, { a: 1, b: 2, default: "only" });
    assert.equal(warnings.length, 1);
    assert.match(warnings[0], /clash/);
  }
});

test("output.iife: false is reported for a UMD library", async () => {
  const { warnings } = await build({ "index.js": "" }, { output: { iife: false, library: { type: "umd" } } });
  assert.match(warnings[0], /output\.iife/);
});
