const assert = require("node:assert/strict");
const { test } = require("node:test");
const { Volume, createFsFromVolume } = require("memfs");
const { Dependency, Module, ModuleGraphConnection, sources } = require("../..");
const { loadDeepPath } = require("../../dist/compat/deep-paths");
const { MODES, build, onCompilation, run } = require("../support/build");

/** Answers the request "made-up" with a module of `ModuleClass`. */
function provide(ModuleClass) {
  return onCompilation((compilation, { normalModuleFactory }) => {
    normalModuleFactory.hooks.factorize.tap({ name: "test", stage: -1 }, ({ request }) =>
      request === "made-up" ? new ModuleClass("javascript/dynamic") : undefined,
    );
  });
}

class BareModule extends Module {
  identifier = () => "made-up";
  size = () => 1;

  build(options, compilation, resolver, fs, callback) {
    this.buildInfo = {};
    this.buildMeta = {};
    callback();
  }
}

for (const mode of MODES) {
  test(`a module class with source() and no codeGeneration() is rendered in ${mode}`, async () => {
    class OldModule extends BareModule {
      source = () => new sources.RawSource("module.exports = 7;");
    }
    const files = { "index.js": 'module.exports = require("made-up") * 6;' };
    assert.equal(await run(files, { mode, plugins: [provide(OldModule)] }), 42);
  });
}

test("a module class with no code at all is left to its plugin", async () => {
  const config = { entry: ["made-up", "./index.js"], plugins: [provide(BareModule)] };
  assert.equal(await run({ "index.js": "module.exports = 1;" }, config), 1);
});

test("files from renderManifest come before the chunk's script", async () => {
  const addNotes = onCompilation((compilation) =>
    compilation.hooks.renderManifest.tap("test", (entries) => [
      ...entries,
      { identifier: "notes", filename: "notes.txt", render: () => new sources.RawSource("") },
    ]),
  );
  const { compilation } = await build({ "index.js": "" }, { plugins: [addNotes] });
  assert.deepEqual([...compilation.namedChunks.get("main").files], ["notes.txt", "main.js"]);
});

test("ChunkHelpers lists an entry point's chunks with those that it depends on", async () => {
  const entry = { a: "./a.js", b: { import: "./b.js", dependOn: "a" } };
  const { compilation } = await build({ "a.js": "", "b.js": "" }, { entry });
  const { getAllChunks } = loadDeepPath("javascript/ChunkHelpers");
  const names = (...excluded) =>
    [...getAllChunks(compilation.entrypoints.get("b"), ...excluded)].map((chunk) => chunk.name);
  assert.deepEqual(names(), ["a", "b"]);
  assert.deepEqual(names(compilation.namedChunks.get("b")), ["a"]);
});

test("the small helpers of webpack/lib/util", async () => {
  assert.deepEqual(loadDeepPath("util/extractUrlAndGlobal")("app@/v@2/a.js"), ["/v@2/a.js", "app"]);

  const { parseRange, satisfy } = loadDeepPath("util/semver");
  assert.deepEqual(
    ["1.4.0", "2.0.0"].map((version) => satisfy(parseRange("^1.2"), version)),
    [true, false],
  );

  let calls = 0;
  const once = loadDeepPath("util/memoize")(() => ++calls);
  assert.deepEqual([once(), once()], [1, 1]);

  const fs = createFsFromVolume(Volume.fromJSON({ "/a/b.json": "[1]" }));
  const { join, readJson } = loadDeepPath("util/fs");
  const json = await new Promise((resolve) =>
    readJson(fs, join(fs, "/a", "b.json"), (_, value) => resolve(value)),
  );
  assert.deepEqual(json, [1]);
});

test("a module whose dependencies are transitive only brings them in, in order, and stays out", async () => {
  class Sheet extends BareModule {
    identifier = () => this.name;
  }
  class SheetDependency extends Dependency {
    getResourceIdentifier = () => this.name;
    getModuleEvaluationSideEffectsState = () => ModuleGraphConnection.TRANSITIVE_ONLY;
  }
  const addSheets = onCompilation((compilation) => {
    compilation.dependencyTemplates.set(SheetDependency, { apply() {} });
    compilation.dependencyFactories.set(SheetDependency, {
      create: ({ dependencies: [{ name }] }, callback) =>
        callback(null, { module: Object.assign(new Sheet("sheet"), { name }) }),
    });
    compilation.hooks.succeedModule.tap("test", (module) => {
      const name = /(\w+)\.stub\.js$/.exec(module.resource)?.[1];
      if (name) module.addDependency(Object.assign(new SheetDependency(), { name }));
    });
  });
  const files = {
    "index.js": 'import "./b.stub.js"; export { className } from "./a.stub.js"; import "./c.stub.js";',
    "a.stub.js": 'export const className = ["a"];',
    "b.stub.js": "export {};",
    "c.stub.js": "export {};",
  };
  const config = { mode: "production", optimization: { concatenateModules: false }, plugins: [addSheets] };
  const { compilation, errors, load } = await build(files, config);
  assert.deepEqual(errors, []);
  assert.deepEqual(load().className, ["a"]);

  const group = compilation.entrypoints.get("main");
  const names = compilation.chunkGraph
    .getChunkModules(group.chunks[0])
    .filter((module) => module.type !== "runtime")
    .sort((a, b) => group.getModulePostOrderIndex(a) - group.getModulePostOrderIndex(b))
    .map((module) => module.name ?? module.rawRequest);
  assert.deepEqual(names, ["b", "a", "./a.stub.js", "c", "./index.js"]);
});
