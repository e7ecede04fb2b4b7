const assert = require("node:assert/strict");
const fs = require("node:fs");
const { test } = require("node:test");
const { promisify } = require("node:util");
const mypack = require("../..");
const { ROOT, build, createCompiler, onCompilation, run, runCompiler } = require("../support/build");
const loader = require("../support/function-loader");
const { createProject } = require("../support/project");

const onFactory = (tap) => (compiler) =>
  compiler.hooks.normalModuleFactory.tap("test", ({ hooks }) => tap(hooks));
const nameOf = (module) => module?.resource?.replace(/.*[\\/]/, "");

test("the factory's hooks fire in order, and may redirect a request or add a loader", async () => {
  const calls = [];
  const plugin = onFactory((hooks) => {
    for (const name of ["module", "createModule", "afterResolve", "resolve", "factorize", "beforeResolve"]) {
      hooks[name].tap("log", () => void calls.push(name));
    }
    hooks.beforeResolve.tap("test", (data) => void (data.request = "./real.js"));
    hooks.afterResolve.tap(
      "test",
      ({ createData }) => void createData.loaders.push(loader.use((code) => `${code} + 1`)),
    );
  });
  assert.equal(await run({ "real.js": "module.exports = 1" }, { plugins: [plugin] }), 2);
  assert.deepEqual(calls, [
    "beforeResolve",
    "factorize",
    "resolve",
    "afterResolve",
    "createModule",
    "module",
  ]);
});

test("a plugin brings a module type of its own", async () => {
  class ShoutGenerator extends mypack.Generator {
    getTypes = () => new Set(["javascript"]);
    getSize = () => 1;
    generate(module, { runtimeRequirements }) {
      runtimeRequirements.add(mypack.RuntimeGlobals.module);
      return new mypack.sources.RawSource(`module.exports = "${module.buildInfo.text}";`);
    }
  }
  const plugin = onFactory((hooks) => {
    hooks.createParser.for("shout").tap("test", ({ ending }) => ({
      parse: (source, state) => void (state.module.buildInfo.text = source.toUpperCase() + ending),
    }));
    hooks.createGenerator.for("shout").tap("test", () => new ShoutGenerator());
  });
  const files = { "index.js": 'module.exports = require("./a.txt")', "a.txt": "hi" };
  const module = { parser: { shout: { ending: "!" } }, rules: [{ test: /\.txt$/, type: "shout" }] };
  assert.equal(await run(files, { module, plugins: [plugin] }), "HI!");
});

test("the order of modules and their issuers do not depend on which loader finishes first", async () => {
  const files = {
    ...loader.files,
    "index.js": 'require("./a"); require("./b");',
    "a.js": 'require("./c")',
    "b.js": 'require("./c")',
    "c.js": "",
  };
  let release;
  const cIsLoaded = new Promise((resolve) => (release = resolve));
  const use = loader.use(async function (source) {
    if (this.resourcePath.endsWith("c.js")) release();
    if (this.resourcePath.endsWith("a.js")) await cIsLoaded;
    return source;
  });
  const { compilation } = await build(files, { module: { rules: [{ use }] } });
  const modules = [...compilation.modules].filter(nameOf);
  const pairs = modules.map(
    (module) => `${nameOf(module)}<${nameOf(compilation.moduleGraph.getIssuer(module))}`,
  );
  assert.deepEqual(pairs, ["index.js<undefined", "a.js<index.js", "b.js<index.js", "c.js<a.js"]);
});

test("an entry may be a function, and a plugin may add to every entry", async () => {
  const files = {
    "index.js": "module.exports = globalThis.mypackTestMark",
    "mark.js": "globalThis.mypackTestMark = 7",
  };
  const plugins = [new mypack.EntryPlugin(ROOT, "./mark.js", { name: undefined })];
  assert.equal(await run(files, { entry: async () => "./index.js", plugins }), 7);
});

test("rebuildModule follows the module's new imports", async () => {
  let next = "./a";
  const plugin = onCompilation((compilation) => {
    compilation.hooks.finishModules.tapAsync("test", ([entry], done) => {
      next = "./b";
      compilation.rebuildModule(entry, (error) => done(error));
    });
  });
  const files = {
    ...loader.files,
    "index.js": "",
    "a.js": "module.exports = 1",
    "b.js": "module.exports = 2",
  };
  const rules = [{ test: /index/, use: loader.use(() => `module.exports = require("${next}")`) }];
  assert.equal(await run(files, { module: { rules }, plugins: [plugin] }), 2);
});

const builtIn = ({ modules, builtModules }) =>
  [...modules].filter((module) => builtModules.has(module)).map(nameOf);

test("a second run builds only what changed, unless the cache is off", async () => {
  const files = { "index.js": 'require("./a"); require("./b");', "a.js": "", "b.js": "" };
  for (const [cache, expected] of [
    [true, ["b.js"]],
    [false, ["index.js", "a.js", "b.js"]],
  ]) {
    const { compiler, fs: volume } = createCompiler(files, { cache });
    const compile = () => runCompiler(compiler);
    await compile();
    volume.writeFileSync(`${ROOT}/b.js`, "// edited");
    assert.deepEqual(builtIn((await compile()).compilation), expected);
  }
});

test("a watched rebuild resolves only what a change can affect", async (t) => {
  const project = createProject(t, {
    "index.js": 'require("./a"); require("./b");',
    "a.js": 'require("./c")',
    "b.json": "1",
    "c.js": "",
  });
  const requests = [];
  // A tap that does not say this is asked about the project's requests in every build.
  const tap = { name: "test", goesByRequestAlone: true };
  const plugins = [
    onFactory((hooks) => hooks.beforeResolve.tap(tap, ({ request }) => void requests.push(request))),
  ];
  const compiler = mypack({ mode: "development", context: project.root, entry: "./index.js", plugins });
  // The test stands in for the watcher, and so vouches that it names every change.
  compiler.watchMode = true;
  compiler.watching = { knowsEveryChange: true };
  const compile = async (modified = [], removed = []) => {
    compiler.modifiedFiles = new Set(modified.map(project.resolve));
    compiler.removedFiles = new Set(removed.map(project.resolve));
    compiler.purgeInputFileSystem();
    requests.length = 0;
    return promisify(compiler.compile.bind(compiler))();
  };
  await compile();

  project.write("a.js", 'require("./c"); // edited');
  const patched = await compile(["a.js"]);
  assert.deepEqual([builtIn(patched), requests], [["a.js"], []]);
  assert.ok(patched.missingDependencies.has(project.resolve("b.js")));

  project.write("a.js", 'require("./c"); require("./b");');
  const edited = await compile(["a.js"]);
  assert.deepEqual([builtIn(edited), requests], [["a.js"], ["./index.js", "./c", "./b"]]);
  assert.ok(edited.missingDependencies.has(project.resolve("b.js")));

  project.write("b.js", "");
  assert.deepEqual(builtIn(await compile(["b.js"])), ["b.js"]);

  fs.rmSync(project.resolve("c.js"));
  assert.match((await compile([], ["c.js"])).errors[0].message, /Can't resolve '\.\/c'/);
  project.write("c.js", "");
  assert.deepEqual((await compile(["c.js"])).errors, []);
});
