const assert = require("node:assert/strict");
const { test } = require("node:test");
const { Volume, createFsFromVolume } = require("memfs");
const mypack = require("../..");
const { closeCompiler, runCompiler } = require("../support/build");
const { createProject } = require("../support/project");

/** `events` gets "+name" when a build starts and "-name" when it is done. */
function createCompilers(descriptions, parallelism) {
  const events = [];
  const configs = descriptions.map(({ name, dependencies, plugin }) => {
    const record = ({ hooks }) => {
      hooks.compile.tap("test", () => events.push(`+${name}`));
      hooks.done.tap("test", () => events.push(`-${name}`));
    };
    const output = { path: `/project/dist/${name}` };
    return {
      name,
      dependencies,
      output,
      mode: "none",
      cache: false,
      context: "/project",
      entry: "./a.js",
      plugins: [record, plugin],
    };
  });
  const compiler = mypack(Object.assign(configs, { parallelism }));
  const fs = createFsFromVolume(Volume.fromJSON({ "/project/a.js": "console.log(1)" }));
  compiler.inputFileSystem = fs;
  compiler.outputFileSystem = fs;
  compiler.watchFileSystem = { watch: () => ({ close() {}, pause() {} }) };
  return { compiler, events, fs, run: () => runCompiler(compiler) };
}

const namesOf = (multiStats) => multiStats.stats.map((stats) => stats.compilation.name);

test("builds wait for their dependencies, and stats keep the order of the array", async () => {
  const { compiler, events, fs, run } = createCompilers([
    { name: "app", dependencies: ["lib"] },
    { name: "lib" },
  ]);
  compiler.hooks.done.tap("test", (stats) => events.push(`all ${namesOf(stats)}`));
  assert.deepEqual(namesOf(await run()), ["app", "lib"]);
  assert.deepEqual(events, ["+lib", "-lib", "+app", "-app", "all app,lib"]);
  assert.match(fs.readFileSync("/project/dist/app/main.js", "utf8"), /console\.log\(1\)/);
  assert.equal(compiler.outputPath, "/project/dist");
});

test("builds overlap unless `parallelism` forbids it", async () => {
  const together = createCompilers([{ name: "a" }, { name: "b" }]);
  const inTurn = createCompilers([{ name: "a" }, { name: "b" }], 1);
  await Promise.all([together.run(), inTurn.run()]);
  assert.deepEqual(together.events.slice(0, 2), ["+a", "+b"]);
  assert.deepEqual(inTurn.events, ["+a", "-a", "+b", "-b"]);
});

test("impossible dependencies are errors", async () => {
  await assert.rejects(createCompilers([{ name: "a", dependencies: ["x"] }]).run(), /depends on "x"/);
  const circle = [{ name: "a", dependencies: ["b"] }, { name: "b", dependencies: ["a"] }, { name: "c" }];
  await assert.rejects(createCompilers(circle).run(), /between the configurations a, b\./);
});

test("after a fatal error the dependents do not start", async () => {
  const plugin = (compiler) =>
    compiler.hooks.make.tapPromise("test", () => Promise.reject(new Error("broken")));
  const { events, run } = createCompilers([
    { name: "lib", plugin },
    { name: "app", dependencies: ["lib"] },
  ]);
  await assert.rejects(run(), /broken/);
  assert.deepEqual(events, ["+lib"]);
});

test("watching rebuilds what changed and what depends on it", async () => {
  const { compiler, events } = createCompilers([
    { name: "app", dependencies: ["lib"] },
    { name: "lib" },
    { name: "other" },
  ]);
  let report;
  const nextReport = () => new Promise((resolve) => (report = resolve));
  const watching = compiler.watch({}, (error, stats) => report(error ?? namesOf(stats)));
  assert.deepEqual(await nextReport(), ["app", "lib", "other"]);

  events.length = 0;
  watching.watchings[1].invalidate();
  assert.deepEqual(await nextReport(), ["app", "lib"]);
  assert.deepEqual(events, ["+lib", "-lib", "+app", "-app"]);

  await closeCompiler(compiler);
  assert.equal(compiler.running, false);
});

test("two configurations with one cache name get a warning", async (t) => {
  const { root, resolve } = createProject(t, { "a.js": "" });
  const configs = ["same", "other", "same"].map((name, index) => ({
    mode: "none",
    context: root,
    entry: "./a.js",
    cache: { type: "filesystem", name, cacheDirectory: resolve("cache") },
    output: { path: resolve(`dist/${index}`) },
  }));
  const compiler = mypack(configs);
  const { stats } = await runCompiler(compiler);
  await closeCompiler(compiler);
  assert.deepEqual(
    stats.map((each) => each.hasWarnings()),
    [false, false, true],
  );
});
