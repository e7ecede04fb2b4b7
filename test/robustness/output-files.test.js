// Output files that are more than a plain file of ours: links, mount points and files that are in use.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const { test } = require("node:test");
const { createProject } = require("../support/project");
const { POSIX_ONLY } = require("./support");

const APP = { "src/index.js": 'console.log("new");', "served/main.js": "old", "dist/.keep": "" };
const build = (project, ...flags) => project.mustBuild(["--mode", "none", ...flags]);
const namesIn = (project, folder) => fs.readdirSync(project.resolve(folder)).sort();

for (const [description, link, options] of [
  ["a symbolic link", (target, name) => fs.symlinkSync(target, name), POSIX_ONLY],
  ["a hard link", (target, name) => fs.linkSync(target, name), {}],
  ["a link to nothing", (target, name) => (fs.rmSync(target), fs.symlinkSync(target, name)), POSIX_ONLY],
]) {
  test(`an output file that is ${description} is written through, also with output.clean`, options, (t) => {
    const project = createProject(t, APP);
    link(project.resolve("served/main.js"), project.resolve("dist/main.js"));
    build(project);
    assert.match(project.read("served/main.js"), /"new"/);
    project.write("src/index.js", 'console.log("newer");');
    build(project, "--output-clean");
    assert.match(project.read("served/main.js"), /"newer"/);
    assert.deepEqual([namesIn(project, "dist"), namesIn(project, "served")], [["main.js"], ["main.js"]]);
  });
}

/** A configuration whose first `times` calls of `operation` on a path that matches `pattern` fail with `code`. */
const refusing = (operation, pattern, code, times = Infinity) => `let count = 0;
  module.exports = { plugins: [(compiler) => {
    const fs = compiler.outputFileSystem;
    const refuse = (...args) => ${pattern}.test(args[0]) && count++ < ${times}
      ? args.at(-1)(Object.assign(new Error("refused"), { code: "${code}" }))
      : fs.${operation}(...args);
    compiler.outputFileSystem = { ...fs, ${operation}: refuse };
  }] };`;

for (const [description, config, staysTheSameFile] of [
  ["that is a mount point is written in place", refusing("rename", /./, "EBUSY"), true],
  ["in a read-only folder is written in place", refusing("writeFile", /\.tmp$/, "EACCES"), true],
  ["that is open for a moment is replaced afterwards", refusing("rename", /./, "EPERM", 2), false],
]) {
  test(`an output file ${description}`, (t) => {
    const project = createProject(t, { ...APP, "dist/main.js": "old", "webpack.config.js": config });
    const inode = () => fs.statSync(project.resolve("dist/main.js"), { bigint: true }).ino;
    const before = inode();
    build(project);
    assert.match(project.read("dist/main.js"), /"new"/);
    assert.equal(inode() === before, staysTheSameFile);
    assert.deepEqual(namesIn(project, "dist"), [".keep", "main.js"]);
  });
}

test("an output file that a server keeps open gets the new content", (t) => {
  const project = createProject(t, { ...APP, "dist/main.js": "old" });
  const descriptor = fs.openSync(project.resolve("dist/main.js"), "r");
  try {
    build(project);
  } finally {
    fs.closeSync(descriptor);
  }
  assert.match(project.read("dist/main.js"), /"new"/);
});

test("an output file keeps its owner", { skip: process.getuid?.() !== 0 }, (t) => {
  const project = createProject(t, { ...APP, "dist/main.js": "old" });
  fs.chownSync(project.resolve("dist/main.js"), 1234, 1234);
  build(project);
  assert.match(project.read("dist/main.js"), /"new"/);
  assert.equal(fs.statSync(project.resolve("dist/main.js")).uid, 1234);
});
