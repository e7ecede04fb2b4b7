const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const { KNOWN_TOOLS } = require("../../dist/cli/known-tools");
const { BIN, createProject } = require("../support/project");

const FILES = {
  "src/index.js": "",
  "build.js": 'require("webpack")({ mode: "development" }, () => {});',
  "runner.js": 'require("child_process").execFileSync(process.execPath, ["build.js"]);',
  "next.js": 'require("webpack"); console.log(process.env.NEXT_PRIVATE_LOCAL_WEBPACK); process.exitCode = 3;',
};

test("exec is silent when a process below the command has compiled", (t) => {
  const project = createProject(t, FILES);
  for (const words of [["runner.js"], [BIN, "exec", process.execPath, "build.js"]]) {
    const { status, output } = project.mypack(["exec", process.execPath, ...words]);
    assert.deepEqual([status, output], [0, ""]);
  }
});

test("exec sets a known tool's variables, and warns with its advice when nothing was compiled", (t) => {
  const { status, stdout, stderr } = createProject(t, FILES).mypack(["exec", process.execPath, "next.js"]);
  assert.deepEqual([status, stdout], [3, "1\n"]);
  assert.match(stderr, /\[nothing-compiled\].* mypack compiled nothing\.\n.*Turbopack/);
});

test("docs/cli.md has a row for each known tool, with its variables", () => {
  const rows = fs.readFileSync(path.join(__dirname, "../../docs/cli.md"), "utf8").split("\n");
  for (const { command, environment = {} } of KNOWN_TOOLS) {
    const row = rows.find((each) => each.startsWith(`| \`${command}\` `));
    assert.ok(row, command);
    for (const [name, value] of Object.entries(environment))
      assert.ok(row.includes(`${name}=${value}`), name);
  }
});
