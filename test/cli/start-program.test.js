const assert = require("node:assert/strict");
const fs = require("node:fs");
const { test } = require("node:test");
const { version } = require("../..");
const { createProject } = require("../support/project");

const WORDS = ["--help", "two words", "", "a&b", 'say "hi"', "C:\\end with\\", "--env=a,b"];
const TOOL = `#!/usr/bin/env node
  console.log(JSON.stringify([require("webpack").version, ...process.argv.slice(2)]));
  process.exit(7);`;

/** Each command is a script, with the batch file that npm writes beside it on Windows. */
function projectWithCommands(t, ...names) {
  const project = createProject(t, {});
  for (const name of names) {
    project.write(name, TOOL);
    project.write(`${name}.cmd`, '@node "%~dp0tool" %*\r\n');
    fs.chmodSync(project.resolve(name), 0o755);
  }
  return project;
}

for (const [description, command] of [
  ["a package's command", ["tool"]],
  ["a command whose path has a space", ["my tools/tool"]],
  ["a program by its whole path", [process.execPath, "my tools/tool"]],
]) {
  test(`exec runs ${description} with its words as they are`, (t) => {
    const project = projectWithCommands(t, "node_modules/.bin/tool", "my tools/tool");
    const { status, stdout, output } = project.mypack(["exec", ...command, ...WORDS]);
    assert.equal(status, 7, output);
    assert.deepEqual(JSON.parse(stdout), [version, ...WORDS]);
  });
}

test("exec names a program that is not there", (t) => {
  assert.match(createProject(t, {}).mypack(["exec", "no-such-tool"]).stderr, /Cannot run no-such-tool/);
});
