const assert = require("node:assert/strict");
const path = require("node:path");
const { test } = require("node:test");
const mypack = require("../..");
const { MODES, build, run } = require("../support/build");

const { ModuleDependency } = mypack.dependencies;

/** Replaces the word INJECTED in index.js with an export of ./dep.js. */
function injecting(exportName) {
  class Injected extends ModuleDependency {}
  const template = {
    apply(dependency, source, context) {
      const { runtimeTemplate, moduleGraph, module: originModule } = context;
      const options = {
        ...context,
        originModule,
        module: moduleGraph.getModule(dependency),
        importVar: "dep",
      };
      source.insert(0, runtimeTemplate.importStatement(options).join(""));
      const code = runtimeTemplate.exportFromImport({ ...options, exportName, defaultInterop: true });
      const start = originModule.originalSource().source().indexOf("INJECTED");
      source.replace(start, start + "INJECTED".length - 1, code);
    },
  };
  return (compiler) =>
    compiler.hooks.compilation.tap("inject", (compilation, { normalModuleFactory }) => {
      compilation.dependencyFactories.set(Injected, normalModuleFactory);
      compilation.dependencyTemplates.set(Injected, template);
      compilation.hooks.succeedModule.tap("inject", (module) => {
        if (module.resource.endsWith("index.js")) module.addDependency(new Injected("./dep.js"));
      });
    });
}

for (const mode of MODES) {
  test(`a plugin's template imports through the runtime template (${mode})`, async () => {
    const read = (dep, name) =>
      run({ "index.js": "module.exports = INJECTED;", "dep.js": dep }, { mode, plugins: [injecting(name)] });
    assert.equal(await read("export const named = 1;", "named"), 1);
    assert.equal(await read("export default { a: 2 };", ["default", "a"]), 2);
    assert.equal(await read("module.exports = 3;", "default"), 3);
  });
}

test("buildInfo tells a module's hash, and whether it is in a cycle", async () => {
  const { compilation } = await build({
    "index.js": `import "./a.js"; import "./c.js"; import "./d.js"; import("./lazy.js");`,
    "a.js": `import "./b.js";`,
    "b.js": `require("./a.js");`,
    "c.js": "1;",
    "d.js": "1;",
    "lazy.js": `import "./index.js";`,
  });
  const modules = [...compilation.modules].filter(({ resource }) => resource);
  const info = Object.fromEntries(
    modules.map((each) => [path.basename(each.resource, ".js"), each.buildInfo]),
  );
  assert.deepEqual(
    Object.keys(info)
      .filter((name) => info[name].isCircular)
      .sort(),
    ["a", "b"],
  );
  assert.equal(info.c.hash, info.d.hash);
  assert.notEqual(info.a.hash, info.b.hash);
});

test("the debug hash ends with what was hashed", () => {
  const digest = mypack.util.createHash("debug").update("one").update(Buffer.from("two")).digest();
  assert.equal(digest.subarray(16).toString(), "onetwo");
});

test("a plugin can render the chunks itself", async () => {
  const plugin = (compiler) =>
    compiler.hooks.compilation.tap("render", (compilation) => {
      compilation.hooks.shouldGenerateChunkAssets.tap("render", () => false);
      compilation.hooks.additionalAssets.tapAsync("render", (done) => compilation.createChunkAssets(done));
    });
  assert.equal(await run({ "index.js": "module.exports = 1;" }, { plugins: [plugin] }), 1);
});

test("an export tells where it finally comes from, and a module takes a pushed warning", async () => {
  const plugin = (compiler) =>
    compiler.hooks.compilation.tap("warn", ({ hooks }) =>
      hooks.succeedModule.tap("warn", (module) => {
        if (module.resource.endsWith("b.js")) module.warnings.push(new mypack.WebpackError("pushed"));
      }),
    );
  const files = {
    "index.js": `export { middle as outer } from "./a.js";`,
    "a.js": `export { inner as middle } from "./b.js";`,
    "b.js": "export const inner = {};",
  };
  const { compilation, warnings } = await build(files, { plugins: [plugin] });
  const { moduleGraph, entries } = compilation;
  const entry = moduleGraph.getModule(entries.get("main").dependencies[0]);
  const target = moduleGraph.getExportInfo(entry, "outer").getTarget(moduleGraph);
  assert.deepEqual([path.basename(target.module.resource), target.export], ["b.js", ["inner"]]);
  assert.deepEqual(warnings, ["pushed"]);
});

test("versions are ordered as npm orders them", () => {
  const { versionLt } = mypack.sharing.semver;
  assert.deepEqual([versionLt("1.9.0", "1.10.0"), versionLt("1.0.0", "1.0.0-rc.1")], [true, false]);
});

test("a resolver plugin can repeat a step once it has deleted that from the stack", async () => {
  const repeating = {
    apply(resolver) {
      const hook = resolver.ensureHook("raw-module");
      hook.tapAsync("test", (request, context, done) => {
        if (request.isRepeated) return done();
        assert.equal(context.stack.delete([...context.stack].pop()), true);
        resolver.doResolve(hook, { ...request, isRepeated: true }, null, context, done);
      });
    },
  };
  const files = {
    "index.js": 'module.exports = require("a");',
    "node_modules/a/index.js": "module.exports = 1;",
  };
  assert.equal(await run(files, { resolve: { plugins: [repeating] } }), 1);
});

test("CommonJS stays CommonJS when a loader appends import.meta.webpackHot to it", async () => {
  const files = {
    "index.js": "exports.canUpdate = Boolean(import.meta.webpackHot); import.meta.webpackHot.accept();",
  };
  assert.deepEqual(await run(files, { plugins: [new mypack.HotModuleReplacementPlugin()] }), {
    canUpdate: true,
  });
});

test("what webpack 4 had as arrays and as fields of a module can still be read and set", async () => {
  const files = Object.fromEntries(Array.from({ length: 12 }, (_, index) => [`parts/${index}.js`, ""]));
  const { compilation } = await build({ ...files, "index.js": `require.context("./parts")` });
  const { modules, moduleGraph } = compilation;
  assert.deepEqual(
    Array.from({ length: modules.length }, (_, index) => modules[index]),
    [...modules],
  );
  assert.throws(() => modules.pop(), /is a Set now/);
  modules[0].index = 70;
  assert.equal(moduleGraph.getPreOrderIndex(modules[0]), 70);
});
