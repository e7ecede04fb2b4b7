// Projects on the real disk, for tests that go through the command line or need Node to load a loader.
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");

const BIN = path.join(__dirname, "../../bin/mypack.js");

/** Writes `files` into a temporary folder that is removed when test `t` ends. */
function createProject(t, files) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "mypack-test-")));
  t.after(() => fs.rmSync(root, { recursive: true, force: true, maxRetries: 3 }));
  const resolve = (name) => path.join(root, name);
  const write = (name, content) => {
    fs.mkdirSync(path.dirname(resolve(name)), { recursive: true });
    fs.writeFileSync(resolve(name), content);
  };
  const node = (args, options) => {
    const result = spawnSync(process.execPath, args, {
      cwd: root,
      encoding: "utf8",
      maxBuffer: 2 ** 28,
      ...options,
    });
    return {
      status: result.status,
      stdout: result.stdout,
      stderr: result.stderr,
      output: result.stdout + result.stderr,
    };
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  return {
    root,
    resolve,
    write,
    node,
    read: (name) => fs.readFileSync(resolve(name), "utf8"),
    exists: (name) => fs.existsSync(resolve(name)),
    mypack: (args = [], options) => node([BIN, ...args], options),
  };
}

module.exports = { BIN, createProject };
