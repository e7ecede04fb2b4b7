// `cache.type: "filesystem"` through the command line: what it keeps, and each way in which it must not go stale.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const { test } = require("node:test");
const { createProject } = require("../support/project");

const FILES = {
  "package.json": "{}",
  "webpack.config.js": `
    const word = require("./word");
    module.exports = {
      mode: "none",
      target: "node",
      devtool: "source-map",
      cache: { type: "filesystem" },
      module: { rules: [{ test: /\\.txt$/, loader: "text-loader", options: { word: () => word, mark: process.env.MARK } }] },
    };`,
  "word.js": `module.exports = "word";`,
  "src/index.js": `console.log(require("./a.txt"), require("library"));`,
  "src/a.txt": "text",
  "node_modules/library/package.json": `{ "name": "library", "version": "1.0.0", "main": "main.txt" }`,
  "node_modules/library/main.txt": "library",
  "node_modules/helper/index.js": `module.exports = "helper";`,
  // Like Babel and others, it looks for settings without telling the bundler.
  "node_modules/text-loader/index.js": `
    const fs = require("fs");
    const settingsIn = (file) => (fs.existsSync(file) ? fs.readFileSync(file, "utf8") : "");
    module.exports = function (text) {
      console.log("computed");
      const { word, mark } = this.getOptions();
      const settings = [".babelrc", "src/.postcssrc", ".browserslistrc", "base.json"].map(settingsIn).join("");
      this.emitFile(text + ".emitted", text);
      const code = "module.exports = " + JSON.stringify([text, word(), mark, require("helper"), "loader", settings].join());
      this.callback(null, code, { version: 3, sources: [this.resourcePath], sourcesContent: [text], names: [], mappings: "AAAA" });
    };`,
  "tsconfig.json": `{ "extends": "./base.json" }`,
  "base.json": "{}",
};

function build(project, env) {
  fs.rmSync(project.resolve("dist"), { recursive: true, force: true });
  const output = project.mustBuild(["--profile"], { env: { ...process.env, ...env } });
  const names = fs.readdirSync(project.resolve("dist"));
  const dist = Object.fromEntries(names.map((name) => [name, project.read(`dist/${name}`)]));
  return { output, dist, runs: output.split("computed").length - 1 };
}

test("loaders do not run again, also after the checkout moves, and the output is the same", (t) => {
  const project = createProject(t, FILES);
  const cold = build(project);
  assert.equal(cold.runs, 2);
  assert.equal(cold.dist["text.emitted"], "text");
  const moved = createProject(t, {});
  fs.cpSync(project.root, moved.root, { recursive: true });
  for (const warm of [build(project), build(moved)]) {
    assert.equal(warm.runs, 0, warm.output);
    assert.deepEqual(warm.dist, cold.dist);
  }
});

for (const compression of ["gzip", "brotli"]) {
  test(`a cache that is compressed with ${compression} is small, and is read again`, (t) => {
    const config = FILES["webpack.config.js"].replace(
      '"filesystem"',
      `"filesystem", compression: "${compression}"`,
    );
    const project = createProject(t, {
      ...FILES,
      "webpack.config.js": config,
      "word.js": 'module.exports = "word".repeat(25_000);',
    });
    const [cold, warm] = [build(project), build(project)];
    assert.doesNotMatch(cold.output, /unsupported-option/);
    assert.deepEqual([warm.runs, warm.dist], [0, cold.dist]);
    const cache = "node_modules/.cache/mypack";
    const packs = fs
      .readdirSync(project.resolve(cache), { recursive: true })
      .filter((name) => name.includes(compression) && name.endsWith(".pack"));
    assert.equal(packs.length, 1);
    assert.ok(fs.statSync(project.resolve(`${cache}/${packs[0]}`)).size < 20_000);
  });
}

const replaceIn = (name, from, to) => (project) => project.write(name, project.read(name).replace(from, to));
const create = (name, content) => (project) => project.write(name, content);

function editKeepingSizeAndTime(project) {
  project.write("src/a.txt", "NEW!");
  fs.utimesSync(project.resolve("src/a.txt"), 1000, 1000);
}

const CHANGES = {
  "the config": [replaceIn("webpack.config.js", `require("./word")`, `"NEW"`), /webpack\.config\.js changed/],
  "a file that the config imports": [create("word.js", `module.exports = "NEW";`), /word\.js changed/],
  "a loader's options": [() => ({ MARK: "NEW" }), /a loader's options changed/],
  "a loader's code": [
    replaceIn("node_modules/text-loader/index.js", `"loader",`, `"NEW",`),
    /text-loader.index\.js changed|an input/,
  ],
  "a package that a loader uses": [
    create("node_modules/helper/index.js", `module.exports = "NEW";`),
    /helper.index\.js changed/,
  ],
  "Babel's settings": [create(".babelrc", "NEW"), /settings changed/],
  "PostCSS's settings, in a folder below": [create("src/.postcssrc", "NEW"), /settings changed/],
  "browserslist's settings": [create(".browserslistrc", "# NEW\nnode 20"), /settings changed/],
  "the base of TypeScript's settings": [create("base.json", `{ "NEW": 1 }`), /settings changed/],
  "a package patched in place": [create("node_modules/library/main.txt", "NEW"), /an input changed/],
  "a file whose size and mtime were kept": [editKeepingSizeAndTime, /an input changed/],
};

for (const [what, [change, reason]] of Object.entries(CHANGES)) {
  test(`a change to ${what} is noticed, and --profile says so`, (t) => {
    const project = createProject(t, FILES);
    fs.utimesSync(project.resolve("src/a.txt"), 1000, 1000);
    build(project);
    const { output, dist } = build(project, change(project));
    assert.match(dist["main.js"], /NEW/);
    assert.match(output, reason);
  });
}

test("a change to what an ES module config imports is noticed", (t) => {
  const { "webpack.config.js": config, ...files } = FILES;
  const project = createProject(t, {
    ...files,
    "webpack.config.mjs": config
      .replace(/const word.*/, `import word from "./word.mjs";`)
      .replace("module.exports =", "export default"),
    "word.mjs": `export default "word";`,
  });
  build(project);
  assert.equal(build(project).runs, 0);
  project.write("word.mjs", `export default "NEW";`);
  assert.match(build(project).dist["main.js"], /NEW/);
});

for (const [what, statement] of Object.entries({
  "is not cacheable": "this.cacheable(false);",
  "reports a warning": `this.emitWarning(new Error("careful"));`,
  "taps the compilation": `this._compilation.hooks.processAssets.tap("checker", () => {});`,
})) {
  test(`a loader that ${what} runs in every build`, (t) => {
    const project = createProject(t, FILES);
    replaceIn("node_modules/text-loader/index.js", "this.emitFile", `${statement} this.emitFile`)(project);
    build(project);
    assert.equal(build(project).runs, 2);
  });
}

test("a plugin's entry of plain data and Sources outlives the process", (t) => {
  const project = createProject(t, {
    "package.json": "{}",
    "src/index.js": "",
    "webpack.config.js": `
      const plugin = (compiler) => compiler.hooks.thisCompilation.tap("test", (compilation) => {
        compilation.hooks.processAssets.tapPromise("test", async () => {
          const { source, names } = await compilation.getCache("test").providePromise("id", process.env.ETAG, () => {
            console.log("computed");
            return { source: new compiler.webpack.sources.RawSource(process.env.ETAG), names: new Set(["a.txt"]) };
          });
          for (const name of names) compilation.emitAsset(name, source);
        });
      });
      module.exports = { mode: "none", cache: { type: "filesystem" }, plugins: [plugin] };`,
  });
  const outcomes = ["1", "1", "2"].map((ETAG) => build(project, { ETAG }));
  assert.deepEqual(
    outcomes.map(({ runs, dist }) => [runs, dist["a.txt"]]),
    [
      [1, "1"],
      [0, "1"],
      [1, "2"],
    ],
  );
});

test("a change to code that a loader loaded only on a worker thread is noticed", (t) => {
  const names = Array.from({ length: 60 }, (_, index) => `./${index}.txt`);
  const project = createProject(t, {
    ...Object.fromEntries(names.map((name) => [`src/${name}`, ""])),
    "package.json": "{}",
    "src/index.js": names.map((name) => `require("${name}");`).join(""),
    "webpack.config.js": `module.exports = { mode: "none", cache: { type: "filesystem" }, mypack: { threads: 1 },
      module: { rules: [{ test: /\\.txt$/, loader: "babel-loader" }] } };`,
    // The main thread holds its second call until a worker has had a call.
    "node_modules/babel-loader/index.js": `
      const fs = require("fs");
      let calls = 0;
      module.exports = async function () {
        if (!require("worker_threads").isMainThread) {
          fs.writeFileSync("worker-ran", "");
          return require("preset");
        }
        const isHeld = calls++ > 0;
        while (isHeld && !fs.existsSync("worker-ran")) await require("timers/promises").setTimeout(5);
        return "";
      };`,
    "node_modules/preset/index.js": `module.exports = "'from a worker'";`,
  });
  assert.match(build(project).dist["main.js"], /from a worker/);
  fs.rmSync(project.resolve("worker-ran"));
  project.write("node_modules/preset/index.js", `module.exports = "'NEW'";`);
  const { dist, output } = build(project);
  assert.doesNotMatch(dist["main.js"], /from a worker/);
  assert.match(output, /preset.index\.js changed/);
});

test("a loader runs again when settings appear around a module that it ran", (t) => {
  const project = createProject(t, {
    "package.json": "{}",
    "webpack.config.js": `module.exports = { mode: "none", cache: { type: "filesystem" } };`,
    "src/index.js": `console.log(require("../run-loader!./index.js"));`,
    "run-loader.js": `module.exports = async function () {
      return "module.exports = " + JSON.stringify(await this.importModule("../settings-loader!../theme/a.txt"));
    };`,
    "settings-loader.js": `module.exports = function () {
      const isSet = require("fs").existsSync(this.context + "/.postcssrc");
      return "module.exports = " + JSON.stringify(isSet ? "own settings" : "no settings");
    };`,
    "theme/a.txt": "",
  });
  build(project);
  assert.match(build(project).output, /loader results: 1 of 1 from the cache/);
  fs.writeFileSync(project.resolve("theme/.postcssrc"), "{}");
  assert.match(build(project).dist["main.js"], /own settings/);
});
