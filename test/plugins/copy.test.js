const assert = require("node:assert/strict");
const fs = require("node:fs");
const { test } = require("node:test");
const { CopyPlugin } = require("../..");
const { build, buildCleanly } = require("../support/build");
const { createProject } = require("../support/project");

const FILES = { "index.js": "", "public/a.txt": "a", "public/deep/b.js": "b", "public/.hidden/c": "c" };

async function copied(...copy) {
  const { assetNames } = await buildCleanly(FILES, { output: { copy } });

  return assetNames.filter((name) => name !== "main.js");
}

test("a folder, a file or a glob is copied with the paths below it", async () => {
  assert.deepEqual(await copied("public"), [".hidden/c", "a.txt", "deep/b.js"]);
  assert.deepEqual(await copied({ from: "public/deep/b.js", to: "lib" }), ["lib/b.js"]);
  assert.deepEqual(await copied("public/**/*.js"), ["deep/b.js"]);
  assert.deepEqual(await copied({ from: ["public/*.txt", "public/deep"], context: "." }), [
    "public/a.txt",
    "public/deep/b.js",
  ]);
});

test("globOptions and the ignore hook leave files out", async () => {
  assert.deepEqual(await copied({ from: "public", globOptions: { dot: false, ignore: ["**/deep"] } }), [
    "a.txt",
  ]);
  assert.deepEqual(await copied({ from: "public", globOptions: { deep: 1 } }), ["a.txt"]);
  const ignoring = (compiler) =>
    compiler.hooks.thisCompilation.tap("test", (compilation) => {
      CopyPlugin.getCompilationHooks(compilation).ignore.tap("test", (path) => !path.includes("deep"));
    });
  const { assetNames } = await build(FILES, {
    plugins: [ignoring, new CopyPlugin({ patterns: ["public"] })],
  });
  assert.deepEqual(assetNames, ["deep/b.js", "main.js"]);
});

test("a copy may be transformed, named by its content and given info", async () => {
  const transform = async (content) => content.toString().toUpperCase();
  const pattern = {
    from: "public/a.txt",
    filename: "[name].[contenthash:6][ext]",
    transform,
    info: { own: 1 },
  };
  const { assetNames, read, compilation } = await build(FILES, { output: { copy: [pattern] } });
  assert.match(assetNames[0], /^a\.[\da-f]{6}\.txt$/);
  const { immutable, sourceFilename, own } = compilation.getAsset(assetNames[0]).info;
  assert.deepEqual([read(assetNames[0]), immutable, sourceFilename, own], ["A", true, "public/a.txt", 1]);
  assert.ok(compilation.fileDependencies.has("/project/public/a.txt"));
});

test("nothing to copy is a warning, and a failure or a clash is an error", async () => {
  const failing = { from: "public/a.txt", transform: () => assert.fail("no good") };
  const { stats } = await build(FILES, {
    output: { copy: ["absent", failing, { from: "public/a.txt", filename: "main.js" }] },
  });
  const { warnings, errors } = stats.toJson();
  assert.deepEqual([warnings.map(({ code }) => code), errors.length], [["nothing-copied"], 2]);
  assert.equal(errors[0].message, "./public/a.txt cannot be copied: no good");
});

test(
  "on disk, a loop of links ends, and permissions and times can be kept",
  { skip: process.platform === "win32" },
  (t) => {
    const project = createProject(t, {
      "src/index.js": "",
      "bin/run.sh": "",
      "webpack.config.js": `module.exports = { mode: "none", output: { copy: [{ from: "bin", preservePermissions: true, preserveTimestamps: true }] } };`,
    });
    fs.symlinkSync(".", project.resolve("bin/loop"));
    fs.chmodSync(project.resolve("bin/run.sh"), 0o750);
    fs.utimesSync(project.resolve("bin/run.sh"), 1000, 2000);
    assert.equal(project.mypack().status, 0);
    const { mode, mtimeMs } = fs.statSync(project.resolve("dist/run.sh"));
    assert.deepEqual(
      [fs.readdirSync(project.resolve("dist")), mode & 0o777, mtimeMs],
      [["main.js", "run.sh"], 0o750, 2_000_000],
    );
  },
);
