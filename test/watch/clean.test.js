const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const { CleanPlugin, sources } = require("../..");
const { OUTPUT, ROOT, build, createCompiler, runCompiler } = require("../support/build");
const { createProject } = require("../support/project");

const FILES = { "index.js": "", "dist/old.js": "", "dist/kept/a.txt": "", "dist/gone/deep/b.txt": "" };

async function filesAfter(clean, plugins = []) {
  const result = await build(FILES, { output: { clean }, plugins });
  assert.deepEqual(result.errors, []);
  return result.fs.readdirSync(OUTPUT, { recursive: true }).sort();
}

test("clean removes what the build does not emit", async () => {
  assert.deepEqual(await filesAfter(true), ["main.js"]);
});

test("keep may be a prefix, a RegExp, a glob, a function or a hook", async () => {
  const expected = ["kept", "kept/a.txt", "main.js"];
  for (const keep of ["kept/", /a\.txt$/, { glob: "kept/*.txt" }, (name) => name === "kept"]) {
    assert.deepEqual(await filesAfter({ keep }), expected, String(keep));
  }
  const plugin = (compiler) =>
    compiler.hooks.compilation.tap("test", (compilation) => {
      CleanPlugin.getCompilationHooks(compilation).keep.tap(
        "test",
        (name) => name === "kept/a.txt" || undefined,
      );
    });
  assert.deepEqual(await filesAfter(true, [plugin]), expected);
});

test("dry only tells what it would remove", async () => {
  const result = await build(FILES, { output: { clean: { dry: true } } });
  assert.ok(result.fs.existsSync(`${OUTPUT}/old.js`));
  assert.match(result.stats.toString({ logging: "info" }), /old\.js would be removed/);
});

test("a rebuild removes its own outdated assets", async () => {
  const output = { clean: true, filename: "[contenthash]/main.js" };
  const { compiler, fs: memory } = createCompiler({ "index.js": "exports.a = 1" }, { output });
  await runCompiler(compiler);
  memory.writeFileSync(`${ROOT}/index.js`, "exports.a = 2");
  const { compilation } = await runCompiler(compiler);
  assert.deepEqual(
    memory.readdirSync(OUTPUT).map((name) => `${name}/main.js`),
    Object.keys(compilation.assets),
  );
});

for (const [what, folder, held] of [
  ["the project", "__dirname", /the project/],
  ["a link to the project", `__dirname + "/link"`, /the project/],
  ["the sources", `__dirname + "/src"`, /the source file .*index\.js/],
]) {
  test(`clean refuses a folder that is ${what}`, (t) => {
    const project = createProject(t, {
      "src/index.js": "",
      "src/notes.txt": "",
      "webpack.config.js": `module.exports = { mode: "none", output: { clean: true, path: ${folder} } };`,
    });
    fs.symlinkSync(project.root, project.resolve("link"), "junction");
    const { status, output } = project.mypack();
    assert.equal(status, 1, output);
    assert.match(output, held);
    assert.ok(["src/index.js", "src/notes.txt", "webpack.config.js"].every(project.exists));
  });
}

test("clean removes a link and not what it points to", (t) => {
  const project = createProject(t, { "src/index.js": "", "photos/a.jpg": "", "dist/old.js": "" });
  fs.symlinkSync(project.resolve("photos"), project.resolve("dist/photos"), "junction");
  assert.equal(project.mypack(["--mode", "none", "--output-clean"]).status, 0);
  assert.deepEqual(fs.readdirSync(project.resolve("dist")), ["main.js"]);
  assert.ok(project.exists("photos/a.jpg"));
});

test("an old file where a folder must go, and an old folder where a file must go, make way", (t) => {
  const project = createProject(t, {
    "src/index.js": 'import(/* webpackChunkName: "parts/lazy" */ "./lazy.js");',
    "src/lazy.js": "",
    "dist/main.js/inner/old.txt": "",
    "dist/parts": "",
    "dist/MAIN.JS.txt": "",
  });
  project.mustBuild(["--mode", "none", "--output-clean"]);
  const left = fs.readdirSync(project.resolve("dist"), { recursive: true }).sort();
  assert.deepEqual(left, ["main.js", "parts", path.join("parts", "lazy.js")]);
});

test("what plugins add or write after the clean stays, and they hear of assets in a clean folder", async () => {
  let seen;
  const plugin = (compiler) => {
    compiler.hooks.emit.tap({ name: "test", stage: 200 }, (compilation) => {
      compilation.emitAsset("old.js", new sources.RawSource(""));
      compiler.outputFileSystem.writeFileSync(`${OUTPUT}/kept/a.txt`, "written by a plugin");
    });
    compiler.hooks.assetEmitted.tap("test", () => (seen = compiler.outputFileSystem.readdirSync(OUTPUT)));
  };
  assert.deepEqual(await filesAfter(true, [plugin]), ["kept", "kept/a.txt", "main.js", "old.js"]);
  assert.deepEqual(seen.sort(), ["kept", "main.js", "old.js"]);
});
