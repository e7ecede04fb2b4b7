// The loader here stands where babel-loader would, since only loaders known to be portable leave the main thread.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const { test } = require("node:test");
const { BIN, createProject } = require("../support/project");

const COUNT = 80;

/** The main thread holds its second call until a worker has made one, so that some calls surely run there. */
const LOADER = `
  const fs = require("fs");
  const { isMainThread } = require("worker_threads");
  let calls = 0;
  module.exports = async function (source) {
    const { factor, mark, waits, fault } = this.getOptions();
    if (!isMainThread) fs.writeFileSync(mark, "");
    const isHeld = isMainThread && waits && calls++ > 0;
    while (isHeld && !fs.existsSync(mark)) await require("timers/promises").setTimeout(5);
    this.addDependency(this.resourcePath + ".extra");
    if (fault === "warns") this.emitWarning("from " + source);
    if (fault === "reads" && this.pluginData.factor !== 2) throw new Error("wrong data");
    if (fault === "hangs" && !isMainThread) await new Promise(() => {});
    if (fault === "exits" && !isMainThread) process.exit(1);
    return "module.exports = " + source * factor;
  };`;

function buildWith(t, threads, fault) {
  const numbers = Array.from({ length: COUNT }, (_, index) => index);
  const project = createProject(t, {
    ...Object.fromEntries(numbers.map((index) => [`src/${index}.n`, `${index}`])),
    "src/index.js": `console.log(${numbers.map((index) => `require("./${index}.n")`).join(" + ")});`,
    "node_modules/babel-loader/index.js": LOADER,
    "webpack.config.js": `
      const options = { factor: 2, mark: __dirname + "/mark", waits: ${threads > 0}, fault: "${fault}" };
      module.exports = {
        mode: "production",
        mypack: { threads: ${threads} },
        loader: { pluginData: { factor: 2 } },
        module: { rules: [{ test: /\\.n$/, loader: "babel-loader", options }] },
        plugins: [(compiler) => compiler.hooks.done.tap("test", ({ compilation }) => {
          const extras = [...compilation.fileDependencies].filter((file) => file.endsWith(".extra"));
          console.log("counts", extras.length, compilation.warnings.length);
        })],
      };`,
  });
  const output = project.mustBuild();
  assert.equal(project.node(["dist/main.js"]).output, `${COUNT * (COUNT - 1)}\n`);
  return { usedThread: project.exists("mark"), counts: /counts (.*)/.exec(output)[1] };
}

test("threads share a portable loader's calls, unless they are turned off", (t) => {
  assert.deepEqual(buildWith(t, 1), { usedThread: true, counts: `${COUNT} 0` });
  assert.deepEqual(buildWith(t, 0), { usedThread: false, counts: `${COUNT} 0` });
});

for (const fault of ["warns", "reads", "hangs", "exits"]) {
  test(`a call that ${fault} in a worker is made again on the main thread`, (t) => {
    const warnings = fault === "warns" ? COUNT : 0;
    assert.deepEqual(buildWith(t, 1, fault), { usedThread: true, counts: `${COUNT} ${warnings}` });
  });
}

test("in a large project the main thread never loads the loader, even for the first module", (t) => {
  const numbers = Array.from({ length: COUNT }, (_, index) => index);
  const project = createProject(t, {
    ...Object.fromEntries(
      numbers.map((index) => [`src/parts/${index}.js`, `export default ${index} * FACTOR;`]),
    ),
    "src/index.js": 'import seven from "./parts/7"; console.log(seven, FACTOR);',
    "node_modules/babel-loader/index.js": `
      if (require("worker_threads").isMainThread) console.log("loaded on the main thread");
      const { DefinePlugin } = require("webpack");
      module.exports = (source) => source.replaceAll("FACTOR", DefinePlugin.name.length);`,
    "webpack.config.js": `module.exports = {
      mode: "development",
      mypack: { threads: 1 },
      module: { rules: [{ test: /\\.js$/, loader: "babel-loader" }] },
    };`,
  });
  assert.doesNotMatch(project.mustBuild(), /loaded on the main thread/);
  assert.equal(project.node(["dist/main.js"]).output, "84 12\n");
});

/** Builds files through a stand-in for babel-loader that gives each the value of `expression`. */
function valuesInLoaders(t, expression, { config = "", files, flags = [] } = {}) {
  const numbers = Array.from({ length: COUNT }, (_, index) => index);
  const project = createProject(t, {
    ...Object.fromEntries(numbers.map((index) => [`src/${index}.n`, ""])),
    "src/index.js": `console.log(JSON.stringify([${numbers.map((index) => `require("./${index}.n")`)}]));`,
    "node_modules/babel-loader/index.js": `
      const { isMainThread } = require("worker_threads");
      module.exports = async function () {
        return "module.exports = " + JSON.stringify({ isMainThread, value: await (${expression}) });
      };`,
    "webpack.config.js": `${config}
      module.exports = { mode: "none", mypack: { threads: 1 }, module: { rules: [{ test: /\\.n$/, loader: "babel-loader" }] } };`,
    ...files,
  });
  project.mustBuild(flags);
  const results = JSON.parse(project.node(["dist/main.js"]).output);
  const values = [...new Set(results.map(({ value }) => JSON.stringify(value)))].map((text) =>
    JSON.parse(text),
  );
  return { values, usedThread: results.some(({ isMainThread }) => !isMainThread), project };
}

test("a worker sees the main thread's command line, environment, main module and plain globals", (t) => {
  const { values, usedThread, project } = valuesInLoaders(
    t,
    "[process.argv, process.execArgv, process.env.SET, process.cwd(), require.main.filename, global.__stage]",
    {
      config: `process.env.SET = "late"; process.argv.push("added"); global.__stage = { name: "beta" };`,
      flags: ["--env", "a"],
    },
  );
  const argv = [process.execPath, BIN, "--env", "a", "added"];
  assert.deepEqual(values, [[argv, [], "late", project.root, BIN, { name: "beta" }]]);
  assert.ok(usedThread);
});

test("a loader that needs a function or a module of the config's stays on the main thread", (t) => {
  const viaGlobal = valuesInLoaders(t, `typeof global.findStage`, { config: "global.findStage = () => {};" });
  assert.deepEqual(viaGlobal.values, ["function"]);
  const viaModule = valuesInLoaders(t, `require("../../state").stage`, {
    config: `require("./state").stage = "beta";`,
    files: { "state.js": `exports.stage = "unset";` },
  });
  assert.deepEqual(viaModule.values, ["beta"]);
});

test("a worker has what babel-loader's cacheDirectory asks of the compilation", (t) => {
  const { values, usedThread, project } = valuesInLoaders(
    t,
    `new Promise((resolve) => this._compilation.fileSystemInfo.getFileTimestamp(__filename, (_, { timestamp }) =>
      resolve([this._compilation.outputOptions.hashFunction, timestamp])))`,
  );
  assert.deepEqual(values, [
    ["md4", fs.statSync(project.resolve("node_modules/babel-loader/index.js")).mtimeMs],
  ]);
  assert.ok(usedThread);
});
