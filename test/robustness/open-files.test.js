// A process may hold only so many files open.
const assert = require("node:assert/strict");
const { spawnSync } = require("node:child_process");
const { test } = require("node:test");
const { BIN, createProject } = require("../support/project");
const { POSIX_ONLY } = require("./support");

function buildWithFewFiles(t, hook, work) {
  const config = `const { promisify } = require("node:util");
    module.exports = { mode: "none", plugins: [(compiler) => compiler.hooks.${hook}.tapPromise("Many", async () => {
      const read = promisify(compiler.inputFileSystem.readFile);
      const write = promisify(compiler.outputFileSystem.writeFile);
      ${work}
    })] };`;
  const project = createProject(t, { "src/index.js": "", "data/a": "text", "webpack.config.js": config });
  const command = ["-c", 'ulimit -n 128 && exec "$@"', "sh", process.execPath, BIN];
  const { status, stdout, stderr } = spawnSync("sh", command, { cwd: project.root, encoding: "utf8" });
  assert.equal(status, 0, stdout + stderr);
  return stdout.split("\n")[0];
}

test("a plugin may write and read more files at once than can be open", POSIX_ONLY, (t) => {
  const work = `const names = Array.from({ length: 600 }, (_, index) => __dirname + "/data/" + index);
    await Promise.all(names.map((name) => write(name, "ab")));
    console.log((await Promise.all(names.map((name) => read(name)))).join("").length);`;
  assert.equal(buildWithFewFiles(t, "make", work), "1200");
});

test("a read waits while other code has used up the open files", POSIX_ONLY, (t) => {
  const work = `const fs = require("node:fs");
    const held = [];
    try { for (;;) held.push(fs.openSync(__filename, "r")); } catch {}
    const text = read(__dirname + "/data/a");
    setTimeout(() => held.forEach((descriptor) => fs.closeSync(descriptor)), 50);
    console.log(String(await text));`;
  assert.equal(buildWithFewFiles(t, "afterEmit", work), "text");
});

test("folders whose 64-bit inodes round to one number are told apart", (t) => {
  const { identityOf } = require("../../dist/support/disk");
  const { resolve } = createProject(t, { "a/file": "", "b/file": "" });
  const identity = (name) => identityOf(resolve(name), 2 ** 60);
  assert.notEqual(identity("a"), identity("b"));
  assert.equal(identity("a"), identity("b/../a"));
});
