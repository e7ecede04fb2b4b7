const assert = require("node:assert/strict");
const { describe, test } = require("node:test");
const mypack = require("../..");
const { MODES, ROOT, build, run } = require("../support/build");
const { newerSyntaxIn, runScript } = require("./support");

const SCRIPT = { target: "web", output: { library: undefined } };

test("a program of ES modules ships no runtime in production", async () => {
  const files = {
    "index.js": `import { word } from "./word"; self.result = word;`,
    "word.js": `export const word = self.name;`,
  };
  const { read } = await build(files, { ...SCRIPT, mode: "production" });
  assert.ok(read("main.js").length < 70, read("main.js"));
  assert.equal(runScript(read("main.js"), { name: "small" }).result, "small");
});

test("only the helpers that are called ship", async () => {
  const { compilation } = await build({ "index.js": "module.exports = __webpack_public_path__;" });
  const names = [...compilation.modules]
    .filter((module) => module.type === "runtime")
    .map((module) => module.name);
  assert.deepEqual(names, ["publicPath"]);
});

for (const mode of MODES) {
  describe(mode, () => {
    test("an inlined entry hides no global from other modules or from the runtime", async () => {
      const files = {
        "index.js": `const name = "entry", Object = null; self.result = [name, Object, require("./other").read()];`,
        "other.js": "export const read = () => name;",
      };
      const { read } = await build(files, { ...SCRIPT, mode });
      assert.deepEqual([...runScript(read("main.js"), { name: "global" }).result], ["entry", null, "global"]);
    });

    test("entry modules run in order, each in its own scope and its own strictness", async () => {
      const files = {
        "a.js": `var own = "a"; self.log = [own, (function () { return this === undefined; })()];`,
        "b.js": `export const own = "b"; log.push(own, (function () { return this === undefined; })());`,
        "c.js": "log.push(typeof own);",
      };
      const { read } = await build(files, { ...SCRIPT, mode, entry: ["./a.js", "./b.js", "./c.js"] });
      assert.equal(runScript(read("main.js")).log.join(), "a,false,b,true,undefined");
    });

    test("an entry that another module requires runs once", async () => {
      const files = {
        "index.js": `exports.runs = (exports.runs || 0) + 1; exports.same = require("./back") === exports;`,
        "back.js": `module.exports = require("./index");`,
      };
      assert.deepEqual(await run(files, { mode }), { runs: 1, same: true });
    });

    test("an ES5 target gets ES5 from every helper", async () => {
      const files = {
        "index.js": `import a from "./a"; export default [a, global, import(/* webpackPrefetch: true */ "./lazy"), new URL("./a.js", import.meta.url)];`,
        "a.js": "module.exports = module.id;",
        "lazy.js": `module.exports = import(/* webpackPreload: true */ "./later");`,
        "later.js": "",
      };
      const output = {
        library: { type: "umd" },
        trustedTypes: true,
        chunkRetry: true,
        strictModuleErrorHandling: true,
      };
      const optimization = { runtimeChunk: "single" };
      const { assetNames, errors, read } = await build(files, {
        mode,
        target: ["web", "es5"],
        output,
        optimization,
      });
      assert.deepEqual(errors, []);
      for (const name of assetNames) assert.deepEqual(newerSyntaxIn(read(name)), [], name);
    });
  });
}

test("what a module that threw does when it is required again", async () => {
  const files = {
    "index.js": `const attempt = () => { try { require("./bad"); return "passed"; } catch (error) { return error.message; } };
      module.exports = [attempt(), attempt()];`,
    "bad.js": `const state = require("./state"); throw new Error("run " + ++state.runs);`,
    "state.js": "exports.runs = 0;",
  };
  assert.deepEqual(await run(files), ["run 1", "passed"]);
  assert.deepEqual(await run(files, { output: { strictModuleErrorHandling: true } }), ["run 1", "run 1"]);
  assert.deepEqual(await run(files, { output: { strictModuleExceptionHandling: true } }), ["run 1", "run 2"]);
});

test("modules may have ids that every object has as properties", async () => {
  const ids = { "a.js": "__proto__", "b.js": "constructor", "c.js": "toString" };
  const assignIds = (compiler) =>
    compiler.hooks.compilation.tap("ids", (compilation) =>
      compilation.hooks.beforeModuleIds.tap("ids", (modules) => {
        for (const module of modules) {
          const id = ids[module.resource.slice(-4)];
          if (id) compilation.chunkGraph.setModuleId(module, id);
        }
      }),
    );
  const files = {
    "index.js": `module.exports = Promise.all([import("./a"), require("./b"), import("./c")]);`,
    ...Object.fromEntries(Object.keys(ids).map((file) => [file, `exports.file = "${file}";`])),
  };
  assert.deepEqual(
    (await run(files, { plugins: [assignIds] })).map(({ file }) => file),
    Object.keys(ids),
  );
});

test("paths that look like code stay text in ids and comments", async () => {
  const folder = "a*/`${b}`'\u2028";
  const files = {
    "index.js": `module.exports = import(${JSON.stringify(`./${folder}/c.js`)});`,
    [`${folder}/c.js`]: "export default 1;",
  };
  assert.equal((await run(files, { output: { pathinfo: "verbose" } })).default, 1);
});

test("plugins add runtime modules, intercept modules and change what is rendered", async () => {
  class Counter extends mypack.RuntimeModule {
    generate() {
      return "__webpack_require__.count = 0; __webpack_require__.i.push(() => __webpack_require__.count++);";
    }
  }
  const plugin = (compiler) =>
    compiler.hooks.compilation.tap("test", (compilation) => {
      compilation.hooks.additionalTreeRuntimeRequirements.tap(
        "test",
        (_chunk, requirements) => void requirements.add("counter"),
      );
      compilation.hooks.runtimeRequirementInTree.for("counter").tap("test", (chunk, requirements) => {
        requirements.add(mypack.RuntimeGlobals.interceptModuleExecution);
        compilation.addRuntimeModule(chunk, new Counter("counter"));
      });
      const hooks = mypack.javascript.JavascriptModulesPlugin.getCompilationHooks(compilation);
      hooks.renderModuleContent.tap(
        "test",
        (source) => new mypack.sources.ConcatSource("var added = 'module';", source),
      );
      hooks.render.tap("test", (source) => new mypack.sources.ConcatSource("var outer = 'chunk';", source));
      compilation.mainTemplate.hooks.localVars.tap("test", (code) => `${code}var local = "legacy";`);
    });
  const files = {
    "index.js": `require("./a"); module.exports = [__webpack_require__.count, added, outer, local];`,
    "a.js": "",
  };
  assert.deepEqual(await run(files, { plugins: [plugin] }), [2, "module", "chunk", "legacy"]);
});

test("two chunks with one filename are an error with a fix", async () => {
  const { errors } = await build(
    { "a.js": "1", "b.js": "2" },
    { entry: { a: "./a.js", b: "./b.js" }, output: { filename: "same.js" } },
  );
  assert.match(errors.join(), /would both be written to same\.js[^]*\[name\]/);
});

test("output.allowOutside decides where a name may lead", async () => {
  const buildWith = (allowOutside) =>
    build({ "index.js": "exports.a = 1;" }, { output: { filename: "../server/main.js", allowOutside } });
  for (const allowed of [undefined, true, [`${ROOT}/server`]]) {
    assert.equal((await buildWith(allowed)).load("../server/main.js").a, 1);
  }
  for (const refused of [false, [`${ROOT}/serve`]]) {
    await assert.rejects(buildWith(refused), /outside output\.path/);
  }
});

test("the syntax helpers of runtimeTemplate write code that means the same for old and new targets", async () => {
  for (const target of ["es5", "es2022"]) {
    const { compilation } = await build({ "index.js": "" }, { target: ["web", target] });
    const write = compilation.runtimeTemplate;
    const code = `var none, total = 0, box = { ${write.method("twice", "n", "return n * 2;")} };
      ${write.destructureArray(["first"], "[5]")} ${write.destructureObject(["twice"], "box")}
      ${write.forEach("n", "[1, 2]", "total += n;")}
      var result = [${write.optionalChaining("none", "a")}, ${write.optionalChaining("twice", "(first)")},
        ${write.assignOr("none", "total")}, ${write.objectHasOwn("box", '"twice"')},
        ${write.iife("", "return 7;")}, ${write.concatenation({ expr: "1" }, { expr: "2" }, "!")}].join();`;
    assert.equal(runScript(code).result, ",10,3,true,7,12!");
    if (target === "es5") assert.deepEqual(newerSyntaxIn(code), []);
  }
});
