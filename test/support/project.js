// Projects on the real disk, for tests that go through the command line or need Node to load a loader.
const assert = require("node:assert/strict");
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");

const BIN = path.join(__dirname, "../../bin/mypack.js");
const BUILD_TIMEOUT_MS = 120_000;

/** Reads and writes the files below `root`, by relative names. */
function folderAt(root) {
  const resolve = (name) => path.join(root, name);
  return {
    root,
    resolve,
    read: (name) => fs.readFileSync(resolve(name), "utf8"),
    exists: (name) => fs.existsSync(resolve(name)),
    write(name, content) {
      fs.mkdirSync(path.dirname(resolve(name)), { recursive: true });
      fs.writeFileSync(resolve(name), content);
    },
  };
}

/** Makes a folder whose name starts with `prefix`, and removes it when test `t` ends. */
function temporaryFolder(t, prefix) {
  const root = fs.realpathSync(fs.mkdtempSync(prefix));
  t.after(() => fs.rmSync(root, { recursive: true, force: true, maxRetries: 3 }));
  return folderAt(root);
}

/** For a child whose output is read. Node's test runner marks its children, and the mark changes what they print. */
function childEnvironment(added) {
  return { ...process.env, NODE_TEST_CONTEXT: undefined, NO_COLOR: "1", ...added };
}

/** Writes `files` into a temporary folder. `options` of the functions that run Node are those of `spawnSync`. */
function createProject(t, files) {
  const folder = temporaryFolder(t, path.join(os.tmpdir(), "mypack-test-"));
  for (const [name, content] of Object.entries(files)) folder.write(name, content);
  const node = (args, options) => {
    const settings = { cwd: folder.root, encoding: "utf8", maxBuffer: 2 ** 28, ...options };
    const { status, stdout, stderr } = spawnSync(process.execPath, args, settings);
    return { status, stdout, stderr, output: stdout + stderr };
  };
  const mypack = (args = [], options) => node([BIN, ...args], options);
  /** Runs mypack, insists that it succeeds, and returns what it printed. */
  const mustBuild = (args, options) => {
    const { status, output } = mypack(args, { timeout: BUILD_TIMEOUT_MS, ...options });
    assert.equal(status, 0, output);
    return output;
  };
  return { ...folder, node, mypack, mustBuild };
}

module.exports = { BIN, childEnvironment, createProject, temporaryFolder };
